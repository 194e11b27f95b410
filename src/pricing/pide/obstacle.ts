import type { Workspace } from '../kernels/workspace';
import { logDrift, meanJump } from '../model/contract';
import { visitPoisson } from '../model/poisson';
import { largestCarry, type PutMarket } from './put-market';

/** Positions in the heap of three arrays, each with an entry for every node. */
export interface ObstacleArrays {
  readonly logSpots: number;
  readonly spots: number;
  readonly obstacle: number;
}

/** The share of the premium's own size that the series may drop. */
const TOLERANCE = 4e-8;

/** Where the terms vary slowly with the count of jumps, every `stride`-th has the same sum, as in the trapezoid rule. */
function seriesTerms(market: PutMarket, time: number): { expected: number; stride: number } {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const expected = jumpIntensity * (1 + meanJump(market)) * time;
  const variance = volatility ** 2 * time + expected * jumpVolatility ** 2;
  const slope = Math.abs(meanLogJump) + jumpVolatility ** 2;
  return { expected, stride: Math.floor(0.5 / Math.sqrt(1 / expected + slope ** 2 / variance)) || 1 };
}

/** Roughly what the obstacle costs, as a multiple of the rest of a step. Only so many terms are ever near one node. */
export function obstacleEffort(market: PutMarket): number {
  const { expected, stride } = seriesTerms(market, 1);
  const terms = (10 * Math.sqrt(expected)) / stride;
  return Math.min(terms, 25) / 10 + terms / 400;
}

/**
 * Writes, at the first `count` nodes (an even number), what exercising gains over keeping the European put: 1 − S less
 * its price, `time` before expiry. By parity that is the carry less the European call, which keeps its relative
 * accuracy deep in the money. Each node stands for an x that is `offset` above its own.
 */
export function writeObstacle(
  { heap, kernels }: Workspace,
  { logSpots, spots, obstacle }: ObstacleArrays,
  count: number,
  market: PutMarket,
  time: number,
  offset: number,
): void {
  const { rate, dividendYield, volatility, meanLogJump, jumpVolatility } = market;
  const interest = -Math.expm1(-rate * time);
  const scale = Math.exp(offset);
  const dividends = -Math.expm1(-dividendYield * time) * scale;
  for (let i = 0; i < count; i++) heap[obstacle + i] = interest - dividends * heap[spots + i];

  const assetDiscount = Math.exp(-dividendYield * time);
  const negligible = Math.max((TOLERANCE * Math.min(largestCarry(market), 0.1)) / Math.max(assetDiscount, 1), 1e-30);
  const { expected, stride } = seriesTerms(market, time);
  const total = visitPoisson(expected, negligible, stride, () => {});
  const drift = logDrift(market) * time;
  visitPoisson(expected, negligible, stride, (jumps, weight) => {
    const variance = volatility ** 2 * time + jumps * jumpVolatility ** 2;
    const shift = drift + jumps * meanLogJump + variance;
    const asset = (assetDiscount * weight) / total;
    const cash = asset * Math.exp(Math.min(variance / 2 - shift, 600));
    const cut = Math.sqrt(2 * Math.log(weight / negligible));
    const deviation = Math.max(Math.sqrt(variance), 1e-100);
    kernels.subtractCall(obstacle, logSpots, spots, count, asset * scale, cash, shift + offset, deviation, cut);
  });
}
