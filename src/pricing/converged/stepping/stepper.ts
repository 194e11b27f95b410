import type { Workspace } from '../../kernels/workspace';
import { logDrift } from '../../model/contract';
import { differenceWeights, STENCIL } from './differences';
import type { JumpMatrices } from '../jumps/matrices';
import { cellOf } from '../mesh/nodes';
import { writeObstacle } from './obstacle';
import type { Discretisation } from './discretisation';
import { largestCarry, type PutMarket } from '../put-market';
import { sweep, type Edge, type StepProblem } from './sweep';
import type { TimeStep } from './time-steps';

/** Nodes above the last boundary at which the obstacle is known: enough for the next, and at the end for stencils. */
const OVERHANG = 7;
const LAST_OVERHANG = 10;
/** Keeps the premium's far tail clear of denormal numbers, which are slow. */
const LEAST_SOURCE = 1e-120;
/** Entries of the heap for each node: eight arrays, three factors and a stencil. */
const ENTRIES = 11 + STENCIL;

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
  private readonly problem: StepProblem;
  /** Positions in the heap. `spare` holds the prediction, then the jump term, then the downward sweep. */
  private readonly at: Record<'spots' | 'newer' | 'older' | 'spare' | 'sampled', number>;

  /** The kernels work in pairs, so each array has one entry to spare. */
  static heapSize(nodes: Float64Array): number {
    return ENTRIES * (nodes.length + 1);
  }

  /** It takes `heapSize` entries of the heap from `start` on. */
  constructor(
    private readonly workspace: Workspace,
    start: number,
    private readonly market: PutMarket,
    private readonly discretisation: Discretisation,
    private readonly nodes: Float64Array,
    private readonly jumps: JumpMatrices | null,
  ) {
    const { heap } = workspace;
    const count = nodes.length;
    const take = (entries = 1) => (start += entries * (count + 1)) - entries * (count + 1);
    this.at = { spots: take(), newer: take(), older: take(), spare: take(), sampled: take() };
    this.problem = {
      count,
      nodes: take(),
      differences: take(STENCIL),
      source: take(),
      obstacle: take(),
      constrained: 0,
      carry: largestCarry(market),
      factors: take(3),
    };
    heap.set(nodes, this.problem.nodes);
    for (let i = 0; i < count; i++) heap[this.at.spots + i] = Math.exp(Math.min(nodes[i], 300));
    const drift = logDrift(market) - discretisation.speed;
    heap.set(
      differenceWeights(nodes, market.volatility ** 2 / 2, drift, discretisation.upwinding),
      this.problem.differences,
    );
  }

  advance(step: TimeStep): void {
    const { market, discretisation, problem, at } = this;
    const offset = discretisation.speed * (1 - step.time);
    // The region only shrinks, so the obstacle is needed no further up than the last boundary.
    const previous = this.upper
      ? this.upper.logSpot + Math.max(discretisation.speed, 0) * (step.time - this.time)
      : Infinity;
    const highest = cellOf(this.nodes, Math.min(previous, discretisation.ceiling - offset));
    const count = Math.min(highest + (step.time < 1 ? OVERHANG : LAST_OVERHANG), problem.count - 1) & ~1;
    const strip = { logSpots: problem.nodes, spots: at.spots, values: problem.obstacle, count, offset };
    writeObstacle(this.workspace, strip, market, step.time);
    problem.constrained = count;
    this.writeSource(step);
    const overwritten = at.older;
    at.older = at.newer;
    at.newer = overwritten;
    this.solve(step.current + market.rate + discretisation.damping * market.jumpIntensity);
    this.time = step.time;
  }

  premium(): Float64Array {
    return this.workspace.heap.slice(this.at.newer, this.at.newer + this.problem.count);
  }

  /** The premium less the obstacle, up to a few nodes above the exercise region. */
  timeValue(): Float64Array {
    const { heap } = this.workspace;
    const { obstacle, constrained } = this.problem;
    return heap.subarray(obstacle, obstacle + constrained).map((value, i) => heap[this.at.newer + i] - value);
  }

  private writeSource({ current, history, extrapolation }: TimeStep): void {
    const { jumps } = this;
    const { kernels } = this.workspace;
    const { newer, older, spare, sampled } = this.at;
    const { source, count } = this.problem;
    const even = (count + 1) & ~1;
    kernels.combine(source, even, current + history, newer, -history, older, LEAST_SOURCE);
    if (!jumps) return;
    const { jumpIntensity } = this.market;
    kernels.combine(spare, even, 1 + extrapolation, newer, -extrapolation, older, 0);
    kernels.combine(source, even, 1, source, (this.discretisation.damping - 1) * jumpIntensity, spare, 0);
    kernels.multiplyBanded(sampled, spare, jumps.sample, jumps.samples);
    kernels.multiplyBanded(spare, sampled, jumps.spread, count);
    kernels.combine(source, even, 1, source, jumpIntensity, spare, 0);
  }

  /** With a negative rate the region has two ends, and each needs a sweep of its own. */
  private solve(diagonal: number): void {
    const { workspace, problem } = this;
    const { newer, spare } = this.at;
    const twoEnds = this.market.rate < 0;
    this.upper = sweep(workspace, problem, diagonal, 1, newer);
    this.lower = this.upper && twoEnds ? sweep(workspace, problem, diagonal, -1, spare) : null;
    if (!this.upper || (twoEnds && !this.lower)) return;
    const first = this.lower?.node ?? 0;
    workspace.heap.copyWithin(newer, spare, spare + first);
    workspace.heap.copyWithin(newer + first, problem.obstacle + first, problem.obstacle + this.upper.node);
  }
}
