/** What is believed of a stretch's parameters before its quotes are seen: their range, and that they change gently. */
import type { Box, Point } from '../../../numerics/least-squares';
import { diffusionUnit, PER_KIND, type Stretch } from './stretch';

interface Belief {
  /** A usual value, and how far from it a parameter may well be. */
  readonly usual: number;
  readonly width: number;
  /** How far it may well move while the total variance grows by a factor of e. */
  readonly drift: number;
}

/** The second kind's share is expected below its bound of 0, so it stays there until the quotes pull it off. */
const BELIEFS: readonly Belief[] = [
  { usual: 0.4, width: 1, drift: 0.3 },
  { usual: 0.6, width: 1, drift: 0.5 },
  { usual: -0.5, width: 1.5, drift: 0.4 },
  { usual: 0.7, width: 1, drift: 0.3 },
  { usual: -1, width: 1.5, drift: 0.5 },
  { usual: -1, width: 3, drift: 0.8 },
  { usual: 1.5, width: 1.5, drift: 0.5 },
];

/** A mean jump and its deviation, in deviations at the money. Beyond these, quotes cannot tell a size from a frequency. */
const [LEAST_MEAN, MOST_MEAN, LEAST_DEVIATION, MOST_DEVIATION] = [-7, 4, 0.3, 4.5];
/** A crash may still go this many times as far as the lowest strike, if that is further. */
const BEYOND_STRIKES = 5;
/** The limits in ln S, which bind at long expiries. Larger jumps would make the rollback's grid very wide. */
const [LARGEST_FALL, LARGEST_RISE, WIDEST] = [-1.8, 0.5, 0.9];
const MOST_SHARE = 20;
/** However close two expiries are, their stretches count as this far apart in the logarithm of total variance. */
const LEAST_GAP = 0.03;
/** A vague smile borrows from its neighbours, by counting as up to this share nearer to them. */
const BORROWING = 0.8;

/** This much of the earnings that the term structure shows stays out of the jumps, which would not come on their date. */
const LEAST_EARNINGS = 0.9;

/** Guesses at a stretch's parameters, by the number of kinds. They range from an index's skew to an even smile. */
export const STARTS: readonly (readonly Point[])[] = [
  [[1]],
  [
    [0.4, 1, -1, 0.8],
    [0.6, 0.6, 0, 1.5],
    [0.4, 0.8, 0.5, 0.6],
  ],
  [
    [0.15, 0.6, -0.7, 1, 0.8, -3, 3.5],
    [0.2, 0.6, -2, 0.4, 0.8, -3, 3.5],
    [0.3, 0.5, 0.2, 0.5, 0.5, -1, 1.5],
  ],
];

/** The lowest mean of a stretch's jumps and their greatest deviation, in ln S. */
export function largestJumps({ deviation, smile: { expiry, options } }: Stretch): { lowest: number; widest: number } {
  const beyondStrikes = BEYOND_STRIKES * Math.log(options[0].strike / expiry.forward);
  return {
    lowest: Math.max(Math.min(LEAST_MEAN * deviation, beyondStrikes), LARGEST_FALL),
    widest: Math.min(MOST_DEVIATION * deviation, WIDEST),
  };
}

export function boxOf(stretch: Stretch, kinds: number): Box {
  const { deviation, duration, floor, blankEarnings } = stretch;
  const { lowest, widest } = largestJumps(stretch);
  const each = (bounds: Point) => Array.from({ length: kinds }, () => bounds).flat();
  return {
    lower: [
      (floor ** 2 * duration + LEAST_EARNINGS * blankEarnings) / diffusionUnit(stretch),
      ...each([0, lowest / deviation, Math.min(LEAST_DEVIATION, widest / deviation)]),
    ],
    upper: [MOST_SHARE, ...each([MOST_SHARE, Math.min(MOST_MEAN, LARGEST_RISE / deviation), widest / deviation])],
    units: BELIEFS.slice(0, 1 + PER_KIND * kinds).map(({ drift }) => drift),
  };
}

/** The stretch's length in the logarithm of total variance. That of the first is 1. */
const lengthOf = ({ gain, deviation }: Stretch): number => Math.min(gain / deviation ** 2, 1);

/** How strongly a parameter is drawn to its usual value, and to the one of the stretch `before`, as inverse deviations. */
export function pullsOn(axis: number, stretch: Stretch, before?: Stretch) {
  const { usual, width, drift } = BELIEFS[axis];
  const toUsual = Math.sqrt(lengthOf(stretch)) / width;
  // Earnings that are to be fitted hide in the diffusion's share.
  if (!before || (axis === 0 && stretch.blankEarnings + before.blankEarnings > 0))
    return { usual, toUsual, toBefore: 0 };
  const gap = Math.max((lengthOf(stretch) + lengthOf(before)) / 2, LEAST_GAP);
  const nearness = 1 - BORROWING * Math.max(stretch.vagueness, before.vagueness);
  return { usual, toUsual, toBefore: 1 / (drift * Math.sqrt(nearness * gap)) };
}
