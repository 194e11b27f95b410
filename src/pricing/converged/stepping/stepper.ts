import { StepRecord } from '../../kernels/assembly/layouts';
import type { Workspace } from '../../kernels/workspace';
import type { JumpMatrices } from '../jumps/matrices';
import { cellOf } from '../mesh/nodes';
import type { PutMarket } from '../put-market';
import type { Discretisation } from './discretisation';
import { writeObstacle } from './obstacle';
import { writeStepArrays, type StepArrays } from './step-arrays';
import type { TimeStep } from './time-steps';

/** One end of the exercise region. */
export interface Edge {
  /** The outermost node that is exercised. */
  readonly node: number;
  /** Where the boundary lies, between that node and the next. */
  readonly logSpot: number;
}

/** Nodes above the last boundary at which the obstacle is known: enough for the next, and at the end for stencils. */
const [NODES_ABOVE, LAST_NODES_ABOVE] = [7, 10];
/** A sweep starts this many nodes below the last boundary, which seldom falls by more than one or two in a step. */
const NODES_BELOW = 6;
/** Keeps the premium's far tail clear of denormal numbers, which are slow. */
const LEAST_SOURCE = 1e-120;

/**
 * The premium, American less European, on its way from expiry to time 1. It obeys the same equation as the price but
 * starts from 0, so the payoff's kink never meets the mesh and every error is in proportion to the premium. The
 * diffusion is implicit, and the jumps act on values extrapolated from the last two steps.
 */
export class Stepper {
  /** Null if no node is exercised. */
  upper: Edge | null = null;
  /** Null too if the region has no lower end. */
  lower: Edge | null = null;

  private time = 0;
  private readonly at: StepArrays;

  /** It takes `stepHeapSize` entries of the heap from `start` on, which must be 0. */
  constructor(
    private readonly workspace: Workspace,
    start: number,
    private readonly market: PutMarket,
    private readonly discretisation: Discretisation,
    private readonly nodes: Float64Array,
    private readonly jumps: JumpMatrices | null,
  ) {
    this.at = writeStepArrays(workspace.heap, start, nodes, market, discretisation);
  }

  advance(step: TimeStep): void {
    const { workspace, market, discretisation, nodes, at } = this;
    const { speed, ceiling, implicitShare } = discretisation;
    const offset = speed * (1 - step.time);
    // The region only shrinks, so the obstacle is needed no further up than the last boundary.
    const previous = this.upper ? this.upper.logSpot + Math.max(speed, 0) * (step.time - this.time) : Infinity;
    const highest = cellOf(nodes, Math.min(previous, ceiling - offset));
    const count = Math.min(highest + (step.time < 1 ? NODES_ABOVE : LAST_NODES_ABOVE), nodes.length - 1) & ~1;
    writeObstacle(
      workspace,
      { logSpots: at.nodes, spots: at.spots, values: at.obstacle, count, offset },
      market,
      step.time,
    );
    workspace.heap[this.at.record + StepRecord.Constrained] = count;
    this.writeSource(step);
    const overwritten = at.older;
    at.older = at.newer;
    at.newer = overwritten;
    this.solve(step.current + market.rate + implicitShare * market.jumpIntensity);
    this.time = step.time;
  }

  premium(): Float64Array {
    return this.workspace.heap.slice(this.at.newer, this.at.newer + this.nodes.length);
  }

  /** The premium less the obstacle, up to a few nodes above the exercise region. */
  timeValue(): Float64Array {
    const { heap } = this.workspace;
    const values = new Float64Array(heap[this.at.record + StepRecord.Constrained]);
    for (let i = 0; i < values.length; i++) values[i] = heap[this.at.newer + i] - heap[this.at.obstacle + i];
    return values;
  }

  private writeSource({ current, history, extrapolation }: TimeStep): void {
    const { jumps } = this;
    const { kernels } = this.workspace;
    const { source, newer, older, spare, sampled, zeros } = this.at;
    const even = (this.nodes.length + 1) & ~1;
    // The explicit share of the jump term's −λ·premium.
    const loss = (1 - this.discretisation.implicitShare) * this.market.jumpIntensity;
    const newerWeight = current + history - loss * (1 + extrapolation);
    kernels.combine(source, even, newerWeight, newer, loss * extrapolation - history, older, LEAST_SOURCE);
    if (!jumps) return;
    kernels.combine(spare, even, 1 + extrapolation, newer, -extrapolation, older, 0);
    kernels.multiplyBanded(sampled, spare, jumps.integrals, jumps.samples, zeros);
    kernels.multiplyBanded(source, sampled, jumps.interpolation, this.nodes.length, source);
  }

  /** With a negative rate the region has two ends, and each needs a sweep of its own. */
  private solve(diagonal: number): void {
    const { heap } = this.workspace;
    const { newer, spare, obstacle } = this.at;
    const twoEnds = this.market.rate < 0;
    const start =
      this.upper && !twoEnds
        ? Math.min(this.upper.node, heap[this.at.record + StepRecord.Constrained]) - NODES_BELOW
        : 0;
    this.upper = start > 1 ? this.sweep(newer, diagonal, 1, start) : null;
    // A sweep from part way up is sound only if it starts well inside the region.
    if (!this.upper || this.upper.node < start + 2) this.upper = this.sweep(newer, diagonal, 1, 0);
    this.lower = this.upper && twoEnds ? this.sweep(spare, diagonal, -1, this.nodes.length - 1) : null;
    if (!this.upper || (twoEnds && !this.lower)) return;
    const first = this.lower?.node ?? 0;
    if (first > 0) heap.copyWithin(newer, spare, spare + first);
    heap.copyWithin(newer + first, obstacle + first, obstacle + this.upper.node);
  }

  /** Sweeps from the node `start`, and returns the far edge of the exercise region. `values` is right from there on. */
  private sweep(values: number, diagonal: number, side: 1 | -1, start: number): Edge | null {
    const { heap, kernels } = this.workspace;
    const { obstacle } = this.at;
    heap[values] = Math.max(heap[obstacle], 0);
    heap[values + this.nodes.length - 1] = 0;
    if (side > 0 && start > 0) {
      heap[values + start - 1] = heap[obstacle + start - 1];
      heap[values + start] = heap[obstacle + start];
    }
    const node = kernels.sweep(this.at.record, values, diagonal, side, start);
    return node < 0 ? null : { node, logSpot: heap[this.at.record + StepRecord.Boundary] };
  }
}
