/**
 * Merton's series multiplies in length with each kind of jump. A Fourier integral does not, but it needs a smooth law,
 * and a path is sharp if sigma is small and it has no jump, or only jumps of a fixed size. So the series takes the paths
 * that have only the sharpest kinds, or none, and the integral takes the rest.
 */
import { inAssetMeasure, jumpCount, type Jumps } from '../../model/jumps';
import { Refusal } from '../../refusal';
import { largestJump, NEGLIGIBLE, rangeOf, varianceOf, type Move, type Range } from './move';
import { DEVIATIONS, seriesOf } from './series';

export interface Split {
  readonly move: Move;
  /** The series has the paths whose jumps are all of these kinds. */
  readonly summed: readonly Jumps[];
  /** Absent if the series has them all. */
  readonly rest?: Rest;
}

/** The paths with at least one jump of these kinds. */
export interface Rest {
  readonly jumps: readonly Jumps[];
  readonly range: Range;
  /** The highest frequency in their law. */
  readonly highest: number;
  /** The deviation by which they are blurred, because they are too sharp even so. It is nearly always 0. */
  readonly blur: number;
}

/** With no more frequencies than the first, the series is not lengthened to save any. The second is the limit. */
const [FEW_FREQUENCIES, MOST_FREQUENCIES] = [4000, 60_000];
const MOST_TERMS = 8192;
/** Each kind costs work at every frequency, and a Greek takes the series once for each, so many kinds lower the limits. */
const [FREQUENCIES_BY_KINDS, TERMS_BY_KINDS] = [2e7, 50_000];

/** The jumps that a frequency does not see, as it is too fine for their spread of sizes. */
const fadedAt = (jumps: readonly Jumps[], frequency: number): number =>
  jumps.reduce((sum, kind) => sum - kind.count * Math.expm1(-((kind.jumpVolatility * frequency) ** 2) / 2), 0);

/** Where the rest's characteristic function is negligible even if every path's phase agrees. At most `limit`. */
function highestOf(move: Move, summed: readonly Jumps[], rest: readonly Jumps[], limit: number): number {
  const noJump = Math.exp(-jumpCount(rest));
  let frequency = DEVIATIONS / Math.sqrt(varianceOf(move) + largestJump(move) ** 2);
  for (; frequency < limit; frequency *= 1.25) {
    const others = Math.exp((-move.variance * frequency ** 2) / 2 - fadedAt(summed, frequency));
    if (others * (Math.exp(-fadedAt(rest, frequency)) - noJump) < NEGLIGIBLE) return frequency;
  }
  return limit;
}

/** `kinds` counts the kinds of jump that a figure will take the series for, if they are more than the move's own. */
export function splitOf(move: Move, kinds = move.jumps.length): Split {
  if (move.jumps.length <= 1) return { move, summed: move.jumps };
  const sorted = [...move.jumps].sort((a, b) => a.jumpVolatility - b.jumpVolatility || b.count - a.count);
  const range = rangeOf(move);
  const step = (2 * Math.PI) / (range.high - range.low);
  const limit = step * Math.min(MOST_FREQUENCIES, FREQUENCIES_BY_KINDS / kinds);
  const mostTerms = Math.min(MOST_TERMS, TERMS_BY_KINDS / kinds);
  const isShort = (jumps: readonly Jumps[]) => seriesOf({ ...move, jumps }, mostTerms).length <= mostTerms;

  let best = { taken: 0, highest: highestOf(move, [], sorted, limit) };
  for (let taken = 1; best.highest > step * FEW_FREQUENCIES; taken++) {
    const summed = sorted.slice(0, taken);
    if (!isShort(summed) || !isShort(inAssetMeasure(summed))) break;
    if (taken === sorted.length) return { move, summed };
    const highest = highestOf(move, summed, sorted.slice(taken), limit);
    if (highest < best.highest || highest === limit) best = { taken, highest };
  }
  const { taken, highest } = best;
  const blur = highest === limit ? DEVIATIONS / limit : 0;
  return { move, summed: sorted.slice(0, taken), rest: { jumps: sorted.slice(taken), range, highest, blur } };
}

export const tooSharp = (figure: string): Refusal =>
  new Refusal(
    `sigma is near 0 and the jumps have nearly fixed sizes, so the spot ends on too many separate values for ${figure} ` +
      'to be found. Use a larger sigma or delta.',
  );

/**
 * The figure that `build` makes of a split. Where that is blurred, the figure is found again with twice the blur, and is
 * refused if the two differ by more than `tolerance` allows.
 */
export function resolved<Point extends number[]>(
  split: Split,
  name: string,
  build: (split: Split) => (...point: Point) => number,
  tolerance: (value: number, ...point: Point) => number,
): (...point: Point) => number {
  const { rest } = split;
  const figure = build(split);
  if (!rest?.blur) return figure;
  const coarser = build({ ...split, rest: { ...rest, highest: rest.highest / 2, blur: 2 * rest.blur } });
  return (...point) => {
    const value = figure(...point);
    if (Math.abs(value - coarser(...point)) > tolerance(value, ...point)) throw tooSharp(name);
    return value;
  };
}
