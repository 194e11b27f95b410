/**
 * Spots at which the American unit put needs no rollback, being worth its exercise value exactly or very nearly. Both
 * limits come from ceilings of the form C·s^{−β}; docs/method.md has the arguments.
 */
import { hasNegativeWeights, reachOf, type Lattice } from './lattice';
import { cumulant, minimise } from './random-walk';

/** The log of the most that one step back can multiply s^power by. */
function logGain(lattice: Lattice, power: number): number {
  const { move, upProbability, jumpSpacing, weights, discount } = lattice;
  const brownian = cumulant([1 - upProbability, upProbability], 2 * power * move) - power * move;
  return (
    Math.log(discount) + brownian + cumulant(weights, power * jumpSpacing) - power * reachOf(lattice) * jumpSpacing
  );
}

const [LEAST_POWER, GREATEST_POWER] = [1e-3, 1e5];
const HALVINGS = 9;

/** A spot up to which the uncut lattice exercises at every step, or 0 if none is known. */
export function exercisedBelow(lattice: Lattice): number {
  if (hasNegativeWeights(lattice) || logGain(lattice, 0) > 0 || logGain(lattice, -LEAST_POWER) > 0) return 0;
  let [holds, fails] = [LEAST_POWER, GREATEST_POWER];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = Math.sqrt(holds * fails);
    if (logGain(lattice, -middle) <= 0) holds = middle;
    else fails = middle;
  }
  return holds / (holds + 1);
}

/** A spot, at least the strike, above which counting the put as worthless costs at most `budget`. */
export function worthlessAbove(lattice: Lattice, logSpot: number, budget: number): number {
  const logLimit = (power: number) => {
    const growth = lattice.steps * Math.max(logGain(lattice, power), logGain(lattice, -power), 0);
    return (growth + power * logSpot - Math.log1p(power) - Math.log(budget)) / (2 * power);
  };
  return Math.exp(Math.max(logLimit(minimise(logLimit, 4, GREATEST_POWER)), 0));
}
