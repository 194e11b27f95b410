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

/** Where the terms vary slowly with the count of jumps, every `stride`-th has the same sum, as in the trapezoid rule. */
function seriesTerms(market: PutMarket, time: number): { expected: number; stride: number } {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const expected = jumpIntensity * (1 + meanJump(market)) * time;
  const variance = volatility ** 2 * time + expected * jumpVolatility ** 2;
  const slope = Math.abs(meanLogJump) + jumpVolatility ** 2;
  return { expected, stride: Math.floor(0.5 / Math.sqrt(1 / expected + slope ** 2 / variance)) || 1 };
}

/** Roughly what a strip of calls costs, as a multiple of the rest of a time step. Few terms are near any one spot. */
export function callEffort(market: PutMarket): number {
  const { expected, stride } = seriesTerms(market, 1);
  const terms = (10 * Math.sqrt(expected)) / stride;
  return Math.min(terms, 25) / 10 + terms / 400;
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
  const negligible = Math.max(tolerance / Math.max(assetDiscount, 1), 1e-30);
  const { expected, stride } = seriesTerms(market, time);
  const total = visitPoisson(expected, negligible, stride, () => {});
  const drift = logDrift(market) * time;
  const scale = Math.exp(offset);
  visitPoisson(expected, negligible, stride, (jumps, weight) => {
    const variance = volatility ** 2 * time + jumps * jumpVolatility ** 2;
    const shift = drift + jumps * meanLogJump + variance;
    const asset = (assetDiscount * weight) / total;
    const cash = asset * Math.exp(Math.min(variance / 2 - shift, 600));
    const deviation = Math.max(Math.sqrt(variance), 1e-100);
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
