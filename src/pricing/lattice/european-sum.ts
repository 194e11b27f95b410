import type { Work } from '../work';
import { forwardPass } from './forward-pass';
import { reachOf, type Lattice } from './lattice';
import { sum } from './random-walk';
import type { Cut } from './settings';
import { kinkCorrection, type UnitPut } from './unit-put';

/** Beside the likeliest count of up moves, a count this unlikely is lost in rounding. */
const NEGLIGIBLE = 1e-30;

/** By the count of up moves. It is reused from one price to the next, since allocating it would double a price's time. */
let scratch = new Float64Array(0);

/** Writes P(j), the probability of j up moves, relative to the likeliest count, and returns the range that matters. */
function writeBinomial(terms: Float64Array, { steps, upProbability }: Lattice): { first: number; last: number } {
  const odds = upProbability / (1 - upProbability);
  const mode = Math.min(Math.floor((steps + 1) * upProbability), steps);
  let [first, last] = [mode, mode];
  terms[mode] = 1;
  for (let term = 1; first > 0 && term > NEGLIGIBLE; first--) {
    terms[first - 1] = term *= first / ((steps - first + 1) * odds);
  }
  for (let term = 1; last < steps && term > NEGLIGIBLE; last++) {
    terms[last + 1] = term *= ((steps - last) * odds) / (last + 1);
  }
  return { first, last };
}

/**
 * The unit put's mean payoff over the Brownian nodes, as a function of the log spot that the jumps alone lead to. The
 * function holds until the next call of this one.
 */
function brownianPayoff(lattice: Lattice, put: UnitPut): (logSpot: number) => number {
  const { steps, move } = lattice;
  // After the terms come, over the nodes up to each one: their sum, and their sum weighted by spot over that node's.
  const [mass, spots] = [steps + 1, 2 * (steps + 1)];
  if (scratch.length < 3 * (steps + 1)) scratch = new Float64Array(3 * (steps + 1));
  const table = scratch;
  const { first, last } = writeBinomial(table, lattice);
  const gap = 2 * move;
  const shrink = Math.exp(-gap);
  for (let j = first, total = 0, weighted = 0; j <= last; j++) {
    table[mass + j] = total += table[j];
    table[spots + j] = weighted = weighted * shrink + table[j];
  }

  return (logSpot) => {
    const lowest = logSpot + (2 * first - steps) * move;
    if (lowest >= 0) return 0;
    const j = Math.min(first + Math.floor(-lowest / gap), last);
    const below = lowest + (j - first) * gap;
    const smoothing =
      table[j] * kinkCorrection(put, below) + (j < last ? table[j + 1] * kinkCorrection(put, below + gap) : 0);
    return (table[mass + j] - Math.exp(below) * table[spots + j] + smoothing) / table[mass + last];
  };
}

/**
 * The paper's V^{TT}: the discounted payoff of the paths that stay within the cut. With `creditExits`, a path that
 * leaves is not dropped but stops jumping. The bound is the same and the error far smaller: at the numeric rule's
 * levels V^{TT} misses the fourth decimal of the paper's own Table 1.
 */
export function* europeanSum(lattice: Lattice, put: UnitPut, cut: Cut, creditExits: boolean): Work<number> {
  const total = sum(lattice.weights);
  const shares = lattice.weights.map((weight) => weight / total);
  const { ending, below, above } = yield* forwardPass(shares, lattice.steps, cut);
  const payoff = brownianPayoff(lattice, put);
  /** Over the levels from `level` on, going in `direction`. */
  const sumOver = (weights: Float64Array, level: number, direction: 1 | -1) => {
    let part = 0;
    for (let i = 0; i < weights.length; i++, level += direction) {
      if (weights[i] !== 0) part += weights[i] * payoff(put.logSpot + level * lattice.jumpSpacing);
    }
    return part;
  };
  const exits = creditExits ? sumOver(below, -cut.lower - 1, -1) + sumOver(above, cut.upper + 1, 1) : 0;
  const value = sumOver(ending, -cut.lower, 1) + exits;
  return value * (lattice.discount * total) ** lattice.steps;
}

/** The nodes that the sum rests on: the jump levels at each step, and the Brownian nodes at expiry. */
export function europeanNodes(lattice: Lattice, cut: Cut): number {
  const { steps } = lattice;
  const reach = reachOf(lattice);
  /** Σ min(level, N·step): the levels on one side grow by N a step until they fill the cut. */
  const side = (level: number) => {
    const growing = reach === 0 ? steps : Math.min(Math.floor(level / reach), steps);
    return (reach * growing * (growing + 1)) / 2 + level * (steps - growing);
  };
  return 2 * (steps + 1) + side(cut.upper) + side(cut.lower);
}
