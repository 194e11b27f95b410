import type { Work } from '../work';
import { forwardPass, levelCount, reachable } from './forward-pass';
import { reachOf, type Lattice } from './lattice';
import { sum } from './random-walk';
import type { Cut } from './settings';
import { kinkCorrection, type UnitPut } from './unit-put';

/** Beside the likeliest count of up moves, a count this unlikely is lost in rounding. */
const NEGLIGIBLE = 1e-30;

/** P(j), the probability of j up moves, for j from `first` on. */
function binomial({ steps, upProbability }: Lattice): { first: number; probabilities: number[] } {
  const odds = upProbability / (1 - upProbability);
  const mode = Math.min(Math.floor((steps + 1) * upProbability), steps);
  const terms: number[] = [];
  for (let j = mode, term = 1; j >= 0 && term > NEGLIGIBLE; term *= j / (steps - j + 1) / odds, j--) terms.push(term);
  const first = mode - terms.length + 1;
  terms.reverse();
  for (let j = mode + 1, term = 1; j <= steps && term > NEGLIGIBLE; j++) {
    term *= ((steps - j + 1) / j) * odds;
    terms.push(term);
  }
  const total = sum(terms);
  return { first, probabilities: terms.map((term) => term / total) };
}

/** The unit put's mean payoff over the Brownian nodes, as a function of the log spot that the jumps alone lead to. */
function brownianPayoff(lattice: Lattice, put: UnitPut): (logSpot: number) => number {
  const { first, probabilities } = binomial(lattice);
  const gap = 2 * lattice.move;
  // Over the nodes up to each one: their probability, and their mean spot relative to that node's.
  const mass: number[] = [];
  const spots: number[] = [];
  const shrink = Math.exp(-gap);
  probabilities.forEach((probability, i) => {
    mass.push(probability + (i > 0 ? mass[i - 1] : 0));
    spots.push(probability + (i > 0 ? spots[i - 1] * shrink : 0));
  });

  return (logSpot) => {
    const lowest = logSpot + (2 * first - lattice.steps) * lattice.move;
    if (lowest >= 0) return 0;
    const last = Math.min(Math.floor(-lowest / gap), probabilities.length - 1);
    const below = lowest + last * gap;
    return (
      mass[last] -
      Math.exp(below) * spots[last] +
      probabilities[last] * kinkCorrection(put, below) +
      (last + 1 < probabilities.length ? probabilities[last + 1] * kinkCorrection(put, below + gap) : 0)
    );
  };
}

/**
 * The paper's V^{TT}: the discounted payoff of the paths that stay within the cut. With `keepLeavers`, a path that
 * leaves is not dropped but stops jumping. The bound is the same and the error far smaller: at the numeric rule's
 * levels V^{TT} misses the fourth decimal of the paper's own Table 1.
 */
export function* europeanSum(lattice: Lattice, put: UnitPut, cut: Cut, keepLeavers: boolean): Work<number> {
  const total = sum(lattice.weights);
  const shares = lattice.weights.map((weight) => weight / total);
  const { ending, below, above } = yield* forwardPass(shares, lattice.steps, cut);
  const payoff = brownianPayoff(lattice, put);
  let value = 0;
  const add = (weight: number, level: number) => {
    if (weight !== 0) value += weight * payoff(put.logSpot + level * lattice.jumpSpacing);
  };
  ending.forEach((weight, i) => add(weight, i - cut.lower));
  if (keepLeavers) {
    below.forEach((weight, i) => add(weight, -cut.lower - 1 - i));
    above.forEach((weight, i) => add(weight, cut.upper + 1 + i));
  }
  return value * (lattice.discount * total) ** lattice.steps;
}

/** The nodes that the sum rests on: the jump levels at each step, and the Brownian nodes at expiry. */
export function europeanNodes(lattice: Lattice, cut: Cut): number {
  let nodes = lattice.steps + 1;
  for (let step = 0; step <= lattice.steps; step++) nodes += levelCount(reachable(cut, reachOf(lattice), step));
  return nodes;
}
