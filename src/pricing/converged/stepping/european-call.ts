import type { Workspace } from '../../kernels/workspace';
import { logDrift, meanJump } from '../../model/contract';
import { visitPoisson } from '../../model/poisson';
import type { PutMarket } from '../put-market';

/** Positions in the heap of three arrays with an entry for each spot. The spots ascend, and `count` is even. */
export interface Strip {
  readonly logSpots: number;
  readonly spots: number;
  readonly values: number;
  readonly count: number;
  /** Each entry stands for a log spot this far above its own. */
  readonly offset: number;
}

/** Of the range over which the terms vary. The trapezoid rule's error at this spacing is e^(−2π²/0.5²), or 1e-34. */
const TERM_SPACING = 0.5;
/** Keeps the series finite when next to nothing may be dropped. */
const LEAST_WEIGHT = 1e-30;
/** Stands for a deviation of 0, which then needs no case of its own. */
const LEAST_DEVIATION = 1e-100;
/** Keeps the strike's leg finite. Where this binds, its probability is 0. */
const GREATEST_EXPONENT = 600;
/** The series spans about this many standard deviations of the count of jumps. */
const SERIES_DEVIATIONS = 10;
/** Few terms are near any one spot. Beside the rest of a time step, each of those costs a tenth, and any other 1/400. */
const [NEAR_TERMS, NEAR_TERM_EFFORT, FAR_TERM_EFFORT] = [25, 1 / 10, 1 / 400];

/** Where the terms vary slowly with the count of jumps, every `stride`-th has the same sum, as in the trapezoid rule. */
function seriesTerms(market: PutMarket, time: number): { expected: number; stride: number } {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const expected = jumpIntensity * (1 + meanJump(market)) * time;
  const variance = volatility ** 2 * time + expected * jumpVolatility ** 2;
  const slope = Math.abs(meanLogJump) + jumpVolatility ** 2;
  return { expected, stride: Math.floor(TERM_SPACING / Math.sqrt(1 / expected + slope ** 2 / variance)) || 1 };
}

/** Roughly what a strip of calls costs, as a multiple of the rest of a time step. */
export function callEffort(market: PutMarket): number {
  const { expected, stride } = seriesTerms(market, 1);
  const terms = (SERIES_DEVIATIONS * Math.sqrt(expected)) / stride;
  return Math.min(terms, NEAR_TERMS) * NEAR_TERM_EFFORT + terms * FAR_TERM_EFFORT;
}

/**
 * Subtracts from each value of the strip the European call with strike 1 and `time` to expiry: Merton's series for
 * many spots at once, dropping what is below `tolerance` of the spot.
 */
export function subtractCalls(
  { kernels }: Workspace,
  { logSpots, spots, values, count, offset }: Strip,
  market: PutMarket,
  time: number,
  tolerance: number,
): void {
  const { dividendYield, volatility, meanLogJump, jumpVolatility } = market;
  const assetDiscount = Math.exp(-dividendYield * time);
  const negligible = Math.max(tolerance / Math.max(assetDiscount, 1), LEAST_WEIGHT);
  const { expected, stride } = seriesTerms(market, time);
  const total = visitPoisson(expected, negligible, stride, () => {});
  const drift = logDrift(market) * time;
  const scale = Math.exp(offset);
  const diffusionVariance = volatility * volatility * time;
  const jumpVariance = jumpVolatility * jumpVolatility;
  visitPoisson(expected, negligible, stride, (jumps, weight) => {
    const variance = diffusionVariance + jumps * jumpVariance;
    const shift = drift + jumps * meanLogJump + variance;
    const asset = (assetDiscount * weight) / total;
    const cash = asset * Math.exp(Math.min(variance / 2 - shift, GREATEST_EXPONENT));
    const deviation = Math.max(Math.sqrt(variance), LEAST_DEVIATION);
    kernels.subtractCall(
      values,
      logSpots,
      spots,
      count,
      asset * scale,
      cash,
      shift + offset,
      deviation,
      negligible / weight,
    );
  });
}
