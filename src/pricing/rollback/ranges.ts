import { hasJumps, meanJump, type Market } from '../model/contract';
import type { Period } from '../model/periods';

/** Spots, as ln(S/K). */
export interface Range {
  readonly low: number;
  readonly high: number;
}

/** A grid ends where Chernoff's bound on the chance of getting there is this. The true chance is ten times smaller. */
const TAIL = 3e-6;
/** The exponents tried in that bound, from a spot that ranges over hundreds of log units to one that hardly moves. */
const EXPONENTS = Array.from({ length: 48 }, (_, i) => 2 ** (i / 3 - 4));
/** Where a dividend may take the whole spot, the grid goes down to this share of the strike. Below, a line will do. */
const LOG_LEAST_SPOT = Math.log(2e-5);

/** How far ln S can get from its forward, down (`side` −1) or up (1), at any time within a duration and a variance. */
export function reachOf(market: Market, side: number): (duration: number, variance: number) => number {
  const { jumpIntensity, meanLogJump, jumpVolatility } = market;
  const jumpRates = EXPONENTS.map((size) => {
    const growth = Math.expm1(side * size * meanLogJump + (size * jumpVolatility) ** 2 / 2);
    return hasJumps(market) ? jumpIntensity * (growth - side * size * meanJump(market)) : 0;
  });
  return (duration, variance) => {
    let reach = Infinity;
    for (let i = 0; i < EXPONENTS.length; i++) {
      const size = EXPONENTS[i];
      const cumulant = (variance * size * (size - side)) / 2 + duration * jumpRates[i];
      const bound = (Math.max(cumulant, 0) - Math.log(TAIL)) / size;
      if (bound < reach) reach = bound;
    }
    return reach;
  };
}

/** Where spots that start in `served` can be at the end of each period, before its dividend. */
export function reachableRanges(market: Market, periods: readonly Period[], served: Range): Range[] {
  const [reachDown, reachUp] = [reachOf(market, -1), reachOf(market, 1)];
  let { low, high } = served;
  let [variance, down, up] = [0, 0, 0];
  return periods.map((period) => {
    variance += period.variance;
    const [nextDown, nextUp] = [reachDown(period.end, variance), reachUp(period.end, variance)];
    low += period.interest - period.payout - (nextDown - down);
    // A range narrower than the spot's reach would wrap round in the Fourier transform.
    high = Math.max(high + period.interest - period.payout + (nextUp - up), low + nextDown + nextUp);
    [down, up] = [nextDown, nextUp];
    const range = { low, high };
    const { dividendShare = 0, dividend = 0 } = period.condition ?? {};
    if (dividendShare > 0 || dividend > 0) {
      const paid = (x: number) => Math.log(Math.max(Math.exp(x) * (1 - dividendShare) - dividend, 0));
      low = Math.max(paid(low), Math.min(low, LOG_LEAST_SPOT));
      high = Math.max(paid(high), low);
    }
    return range;
  });
}

/** The spots near the strike that share a solve reach this share as far as the spot itself can, within limits. */
const [SERVED_SHARE, LEAST_SERVED, MOST_SERVED] = [0.35, 0.01, 1.5];
const WIDEST_BAND = 3;

/** Half the width of the band of spots round the strike. */
export function centralHalfWidth(market: Market, periods: readonly Period[]): number {
  const variance = periods.reduce((sum, period) => sum + period.variance, 0);
  const reach = Math.max(...[-1, 1].map((side) => reachOf(market, side)(periods.at(-1)!.end, variance)));
  return Math.min(Math.max(SERVED_SHARE * reach, LEAST_SERVED), MOST_SERVED);
}

/**
 * The band that holds a spot. All the spots of a band share one solve. Bands widen away from the strike, so that few are
 * ever needed, and the usual one does not pay for the others.
 */
export function bandOf(halfWidth: number, x: number): Range & { readonly index: number } {
  let [index, inner, outer] = [0, -halfWidth, halfWidth];
  while (Math.abs(x) > outer) [index, inner, outer] = [index + 1, outer, outer + Math.min(3 * outer, WIDEST_BAND)];
  return x >= 0 || index === 0 ? { index, low: inner, high: outer } : { index: -index, low: -outer, high: -inner };
}
