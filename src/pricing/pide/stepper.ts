import type { Workspace } from '../kernels/workspace';
import { logDrift } from '../model/contract';
import { differenceWeights } from './differences';
import type { JumpMatrix } from './jump-matrix';
import { cellOf } from './mesh';
import { writeObstacle } from './obstacle';
import type { Plan } from './plan';
import { largestCarry, type PutMarket } from './put-market';
import { sweep, type Edge, type StepProblem } from './sweep';
import type { TimeStep } from './time-steps';

/** Nodes above the exercise region at which the obstacle is known, for stencils that start at the boundary. */
const OVERHANG = 10;
/** Keeps the premium's far tail clear of denormal numbers, which are slow. */
const LEAST_SOURCE = 1e-120;
/** Arrays in the heap with an entry for each node, and one spare for the kernels' last pair. */
const NODE_ARRAYS = 6;

/**
 * The premium, American less European, on its way from expiry to time 1. It obeys the same equation as the price but
 * starts from 0, so the payoff's kink never meets the mesh and every error is in proportion to the premium. The
 * diffusion is implicit, and the jumps act on values extrapolated from the last two steps.
 */
export class Stepper {
  premium: Float64Array;
  /** Null if no node is exercised. */
  upper: Edge | null = null;
  /** Null too if the region has no lower end. */
  lower: Edge | null = null;

  private time = 0;
  private older: Float64Array;
  private readonly spare: Float64Array;
  private readonly problem: StepProblem;
  private readonly at: Record<
    'logSpots' | 'spots' | 'obstacle' | 'predicted' | 'sampled' | 'jumped' | 'sample' | 'spread',
    number
  >;

  static heapSize(nodes: Float64Array, jumps: JumpMatrix): number {
    return NODE_ARRAYS * (nodes.length + 1) + jumps.sample.length + jumps.spread.length;
  }

  constructor(
    private readonly workspace: Workspace,
    private readonly market: PutMarket,
    private readonly plan: Plan,
    nodes: Float64Array,
    private readonly jumps: JumpMatrix,
  ) {
    const { heap } = workspace;
    const count = nodes.length;
    const [logSpots, spots, obstacle, predicted, sampled, jumped, sample] = Array.from(
      { length: NODE_ARRAYS + 1 },
      (_, k) => k * (count + 1),
    );
    this.at = { logSpots, spots, obstacle, predicted, sampled, jumped, sample, spread: sample + jumps.sample.length };
    heap.set(nodes, logSpots);
    for (let i = 0; i < count; i++) heap[spots + i] = Math.exp(Math.min(nodes[i], 300));
    heap.set(jumps.sample, sample);
    heap.set(jumps.spread, this.at.spread);
    this.premium = new Float64Array(count);
    this.older = new Float64Array(count);
    this.spare = new Float64Array(count);
    this.problem = {
      nodes,
      differences: differenceWeights(nodes, market.volatility ** 2 / 2, logDrift(market) - plan.speed, plan.upwinding),
      source: new Float64Array(count),
      obstacle: heap.subarray(obstacle, obstacle + count),
      constrained: 0,
      carry: largestCarry(market),
      factors: new Float64Array(3 * count),
    };
  }

  advance(step: TimeStep): void {
    const { market, plan, problem } = this;
    const { nodes } = problem;
    const offset = plan.speed * (1 - step.time);
    // The region only shrinks, so the obstacle is needed no further up than the last boundary.
    const previous = this.upper ? this.upper.logSpot + Math.max(plan.speed, 0) * (step.time - this.time) : Infinity;
    const highest = cellOf(nodes, Math.min(previous, plan.ceiling - offset));
    problem.constrained = Math.min(highest + OVERHANG, nodes.length - 1) & ~1;
    const { logSpots, spots, obstacle: values } = this.at;
    writeObstacle(this.workspace, { logSpots, spots, values, count: problem.constrained, offset }, market, step.time);
    this.writeSource(step);
    [this.premium, this.older] = [this.older, this.premium];
    this.solve(step.current + market.rate + plan.damping * market.jumpIntensity);
    this.time = step.time;
  }

  /** The premium less the obstacle, up to a few nodes above the exercise region. */
  timeValue(): Float64Array {
    return this.problem.obstacle.subarray(0, this.problem.constrained).map((value, i) => this.premium[i] - value);
  }

  private writeSource({ current, history, extrapolation }: TimeStep): void {
    const { premium, older } = this;
    const { heap, kernels } = this.workspace;
    const { predicted, sampled, jumped, sample, spread } = this.at;
    const { source } = this.problem;
    const arrivals = this.market.jumpIntensity;
    const departures = (1 - this.plan.damping) * arrivals;
    for (let i = 0; i < premium.length; i++) {
      const change = premium[i] - older[i];
      const prediction = premium[i] + extrapolation * change;
      heap[predicted + i] = prediction;
      source[i] = current * premium[i] + history * change - departures * prediction + LEAST_SOURCE;
    }
    if (arrivals === 0) return;
    kernels.multiplyBanded(sampled, predicted, sample, this.jumps.samples);
    kernels.multiplyBanded(jumped, sampled, spread, premium.length);
    for (let i = 0; i < premium.length; i++) source[i] += arrivals * heap[jumped + i];
  }

  /** With a negative rate the region has two ends, and each needs a sweep of its own. */
  private solve(diagonal: number): void {
    const { premium, problem, spare } = this;
    const twoEnds = this.market.rate < 0;
    this.upper = sweep(problem, diagonal, 1, premium);
    this.lower = this.upper && twoEnds ? sweep(problem, diagonal, -1, spare) : null;
    if (!this.upper || (twoEnds && !this.lower)) return;
    const first = this.lower?.node ?? 0;
    for (let i = 0; i < first; i++) premium[i] = spare[i];
    for (let i = first; i < this.upper.node; i++) premium[i] = problem.obstacle[i];
  }
}
