import type { Work } from '../../work';

/** Three are usual. Beyond this many, the bracketing search is the better bet. */
const MAX_PRICES = 12;
/** The first step only assumes its slope, so it must be this many times smaller to be the last. */
const FIRST_STEP_CAUTION = 100;

export interface SecantSearch {
  readonly price: number;
  readonly priceAt: (volatility: number) => Work<number>;
  /** The σ² at which a simpler model gives a price, or NaN if there is none. */
  readonly simplerVariance: (price: number) => number;
  /** The search ends at a step of this share of σ². The error that is left is far smaller. */
  readonly lastStep: number;
  readonly highest: number;
}

/**
 * The quick search. A price is far from linear in σ, but the σ² that a simpler model reads from it is close to the
 * true σ² plus a constant, so the secant method on that needs few prices. NaN where it does not settle.
 */
export function* secantSearch({ price, priceAt, simplerVariance, lastStep, highest }: SecantSearch): Work<number> {
  const goal = simplerVariance(price);
  let [variance, lastVariance, lastMiss] = [goal, NaN, NaN];
  for (let prices = 0; prices < MAX_PRICES && variance > 0 && variance <= highest ** 2; prices++) {
    const miss = simplerVariance(yield* priceAt(Math.sqrt(variance))) - goal;
    const slope = prices === 0 ? 1 : (miss - lastMiss) / (variance - lastVariance);
    if (!(slope > 0)) break;
    const step = -miss / slope;
    const small = (prices === 0 ? lastStep / FIRST_STEP_CAUTION : lastStep) * variance;
    if (Math.max(Math.abs(step), Math.abs(miss)) <= small) return Math.sqrt(variance + step);
    [lastVariance, lastMiss] = [variance, miss];
    // The first step can overshoot 0. A later one means that the price may be out of reach, where solves are slow.
    variance = prices === 0 ? Math.max(variance + step, variance / 16) : variance + step;
  }
  return NaN;
}
