import type { Workspace } from '../kernels/workspace';
import { intrinsicValue, putLogSpot, putUnit, type Contract } from '../model/contract';
import { mertonPrice } from '../european/merton';
import { europeanEquivalent } from '../model/schedule-contract';
import { subtractCalls } from '../converged/stepping/european-call';
import { putMarket } from '../converged/put-market';
import { hasTooManyJumps, type Dynamics } from './parameters';
import type { Quote } from './types';

const NO_DYNAMICS: Dynamics = { volatility: 0, jumpIntensity: 0, meanLogJump: 0, jumpVolatility: 0 };

export const contractOf = (quote: Quote, dynamics = NO_DYNAMICS): Contract => ({ ...quote, ...dynamics });

/** Merton's European price with the contract's forward and total variance, which is what the searches fit. */
export const seriesPrice = (contract: Contract): number => mertonPrice(europeanEquivalent(contract));

/** The positions of the chosen quotes, in groups that differ only in spot and strike and so share a solve. */
export function groupByMarket(quotes: readonly Quote[], chosen: (quote: Quote) => boolean): number[][] {
  const groups = new Map<string, number[]>();
  quotes.forEach((quote, i) => {
    if (!chosen(quote)) return;
    const key = [quote.type, quote.style, quote.rate, quote.dividendYield, quote.expiry].join();
    groups.set(key, groups.get(key) ?? []);
    groups.get(key)!.push(i);
  });
  return [...groups.values()];
}

/** The heap that `europeanPricer` needs. */
export const pricerHeapSize = (quotes: readonly Quote[]): number => 3 * (quotes.length + 1);

/**
 * Prices every quote as European, a whole expiry at a time in the SIMD kernel: ten times as fast as one by one, which
 * pays for a wide search. Where the jumps are too many to price, the prices are infinite.
 */
export function europeanPricer(workspace: Workspace, quotes: readonly Quote[]): (dynamics: Dynamics) => Float64Array {
  const { heap } = workspace;
  const contracts = quotes.map((quote) => europeanEquivalent(contractOf(quote)));
  const logSpots = contracts.map(putLogSpot);
  const spots = logSpots.map(Math.exp);
  const groups = groupByMarket(quotes, ({ expiry }) => expiry > 0);
  for (const group of groups) group.sort((i, j) => logSpots[i] - logSpots[j]);
  const intrinsic = Float64Array.from(contracts, intrinsicValue);

  return (dynamics) => {
    const prices = intrinsic.slice();
    for (const group of groups) {
      // The contract's own volatility is that of its earnings.
      const first = contracts[group[0]];
      const contract = { ...first, ...dynamics, volatility: Math.hypot(dynamics.volatility, first.volatility) };
      if (hasTooManyJumps(dynamics, contract.expiry)) return prices.fill(Infinity);
      const market = putMarket(contract);
      const count = (group.length + 1) & ~1;
      const strip = { logSpots: 0, spots: count, values: 2 * count, count, offset: 0 };
      const cashDiscount = Math.exp(-market.rate);
      const assetDiscount = Math.exp(-market.dividendYield);
      for (let k = 0; k < count; k++) {
        const i = group[Math.min(k, group.length - 1)];
        heap[strip.logSpots + k] = logSpots[i];
        heap[strip.spots + k] = spots[i];
        heap[strip.values + k] = assetDiscount * spots[i] - cashDiscount;
      }
      // The forward less the call is minus the put.
      subtractCalls(workspace, strip, market, 1, 1e-14);
      group.forEach((i, k) => (prices[i] = -putUnit(contracts[i]) * heap[strip.values + k]));
    }
    return prices;
  };
}
