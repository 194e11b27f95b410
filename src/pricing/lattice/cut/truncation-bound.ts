/**
 * How far a cut can move the unit put's price. A path that leaves the cut is given a substitute value, so the price
 * errs by at most the weight of such paths times how wrong the substitute can be. Taking the weights' absolute values
 * makes this hold when some are negative. docs/method.md has the argument in full.
 */
import type { Work } from '../../work';
import { forwardPass } from '../forward-pass';
import { farthestLevel, hasNegativeWeights, type Lattice } from '../lattice';
import { absoluteSum, band, type Band } from '../random-walk';
import type { Cut } from '../settings';

/** The log of the most that one step back can multiply a value by. */
const logGain = ({ discount, weights }: Lattice): number => Math.log(discount * absoluteSum(weights));

/** With negative weights a true value can be negative, which doubles its greatest distance from the substitute. */
const errorFactor = (lattice: Lattice): number => (hasNegativeWeights(lattice) ? 2 : 1);

/** The bound for cutting the jump levels. */
export function* jumpCutBound(lattice: Lattice, cut: Cut, american: boolean): Work<number> {
  if (Math.min(cut.upper, cut.lower) >= farthestLevel(lattice)) return 0;
  const { steps, weights } = lattice;
  const total = absoluteSum(weights);
  const shares = weights.map((weight) => Math.abs(weight) / total);
  const { leaving, totalLeaving } = yield* forwardPass(shares, steps, cut);

  // Values shrink towards today when the gain is below 1, but an American one can be exercised where it leaves.
  const gain = logGain(lattice);
  if (!american || gain >= 0) return errorFactor(lattice) * Math.exp(Math.log(totalLeaving) + steps * gain);
  const ratio = Math.exp(gain);
  let weight = 0;
  for (let step = steps - 1; step >= 0; step--) weight = (weight + leaving[step]) * ratio;
  return errorFactor(lattice) * weight;
}

/** The Brownian nodes to keep so that dropping the others costs at most `budget`. A budget of 0 keeps them all. */
export function brownianBand(lattice: Lattice, budget: number): Band {
  const logGreatestError = Math.log(errorFactor(lattice)) + Math.max(lattice.steps * logGain(lattice), 0);
  const logOdds = Math.max(logGreatestError - Math.log(budget), 1);
  return band([1 - lattice.upProbability, lattice.upProbability], lattice.steps, logOdds);
}
