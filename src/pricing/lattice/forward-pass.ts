import { withWorkspace } from '../kernels/workspace';
import { pacer, type Work } from '../work';
import { memo } from './memo';
import type { Cut } from './settings';

export interface ForwardPass {
  /** Q^T: the weight of ending at each level from −l̄ up, never having left the cut. */
  readonly ending: Float64Array;
  /** The weight that first leaves the cut at each step, the first step being index 0. */
  readonly leaving: Float64Array;
  readonly totalLeaving: number;
  /** The same weight by the level that it leaves to: 1, 2, … N levels below the cut, and above it. */
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** How many levels of the cut `step` steps of at most `reach` levels can get to. */
export function reachableLevels({ upper, lower }: Cut, reach: number, step: number): number {
  return Math.min(upper, reach * step) + Math.min(lower, reach * step) + 1;
}

export const levelCount = ({ upper, lower }: Cut): number => upper + lower + 1;

function carryForward(weights: readonly number[], steps: number, cut: Cut): Work<ForwardPass> {
  const taps = weights.length;
  const reach = taps >> 1;
  const length = levelCount(cut) + 4 * reach;
  return withWorkspace(taps + 2 * length, function* ({ heap, kernels }) {
    const pauseAfter = pacer();
    const leaving = new Float64Array(steps);
    const [below, above] = [new Float64Array(reach), new Float64Array(reach)];
    heap.set([...weights].reverse());
    // Where level 0 is in each of the two slices.
    let from = taps + 2 * reach + cut.lower;
    let to = from + length;
    heap[from] = 1;
    for (let step = 0; step < steps; step++) {
      const lower = Math.min(cut.lower, reach * step) + reach;
      const upper = Math.min(cut.upper, reach * step) + reach;
      kernels.correlate(to - lower, from - lower - reach, lower + upper + 1, 0, taps);
      let left = 0;
      for (let at = to - lower; at < to - cut.lower; at++) {
        below[to - cut.lower - 1 - at] += heap[at];
        left += heap[at];
        heap[at] = 0;
      }
      for (let at = to + upper; at > to + cut.upper; at--) {
        above[at - to - cut.upper - 1] += heap[at];
        left += heap[at];
        heap[at] = 0;
      }
      leaving[step] = left;
      const filled = to;
      to = from;
      from = filled;
      if (pauseAfter((lower + upper) * taps)) yield;
    }
    const totalLeaving = leaving.reduce((total, weight) => total + weight, 0);
    return { ending: heap.slice(from - cut.lower, from + cut.upper + 1), leaving, totalLeaving, below, above };
  });
}

const remembered = memo<ForwardPass>(({ ending, leaving }) => ending.byteLength + leaving.byteLength);

/** Carries the weight of each jump level forward from level 0, dropping the paths that leave the cut. */
export function forwardPass(weights: readonly number[], steps: number, cut: Cut): Work<ForwardPass> {
  return remembered([steps, cut.upper, cut.lower, ...weights], () => carryForward(weights, steps, cut));
}
