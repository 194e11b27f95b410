/**
 * The spots at which the American unit put needs rolling back. Elsewhere it is worth its exercise value, exactly or very
 * nearly. Both limits come from upper bounds of the form C·s^{−β}; docs/method.md has the arguments.
 */
import { minimise } from '../random-walk';

/** What the limits need to know of a lattice. */
export interface Walk {
  readonly steps: number;
  readonly hasNegativeWeights: boolean;
  /** The log of the most that one step back can multiply s^power by. */
  readonly logGain: (power: number) => number;
}

/** The spots above `low` and up to `high`. */
export interface SpotRange {
  readonly low: number;
  readonly high: number;
}

export const ALL_SPOTS: SpotRange = { low: 0, high: Infinity };

/** The powers β that are tried. Any gives a valid limit, so a search to within a few percent is enough. */
const [LEAST_POWER, USUAL_POWER, GREATEST_POWER] = [1e-3, 4, 1e5];
const HALVINGS = 9;

/** A spot up to which the uncut lattice exercises at every step, or 0 if none is known. */
function exercisedBelow({ hasNegativeWeights, logGain }: Walk): number {
  if (hasNegativeWeights || logGain(0) > 0 || logGain(-LEAST_POWER) > 0) return 0;
  let [holds, fails] = [LEAST_POWER, GREATEST_POWER];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = Math.sqrt(holds * fails);
    if (logGain(-middle) <= 0) holds = middle;
    else fails = middle;
  }
  return holds / (holds + 1);
}

/** A spot, at least the strike, above which counting the put as worthless costs at most `budget`. */
function worthlessAbove({ steps, logGain }: Walk, logSpot: number, budget: number): number {
  const logLimit = (power: number) => {
    const growth = steps * Math.max(logGain(power), logGain(-power), 0);
    return (growth + power * logSpot - Math.log1p(power) - Math.log(budget)) / (2 * power);
  };
  return Math.exp(Math.max(logLimit(minimise(logLimit, USUAL_POWER, GREATEST_POWER)), 0));
}

export function spotRange(walk: Walk, logSpot: number, budget: number): SpotRange {
  return { low: exercisedBelow(walk), high: worthlessAbove(walk, logSpot, budget) };
}
