import { meanJump } from '../model/contract';
import { normalDistribution } from '../model/normal';
import { bisect } from '../numerics/bisect';
import { largestCarry, type PutMarket } from './put-market';

/** The x at which the put is exercised. The price is convex in the spot, so they always form one interval. */
export interface Region {
  /** −Infinity unless the rate is negative. */
  readonly lower: number;
  readonly upper: number;
}

/** A region that lies wholly below this x is ignored: no digit of any price depends on it. */
export const LOWEST_LOG_SPOT = -200;
/** Enough to narrow that range to rounding. */
const HALVINGS = 56;

/**
 * The exercise region in the last instant before expiry, which holds all the earlier ones; null if early exercise
 * never pays. It is where the carry r − q·S beats λ·E[(S·(1+J) − 1)⁺], the gain from a jump out of the money. That
 * difference is concave in S.
 */
export function expiryRegion(market: PutMarket): Region | null {
  if (largestCarry(market) <= 0) return null;
  const { rate, dividendYield, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const growth = 1 + meanJump(market);
  const above = (mean: number) => (mean === 0 ? 0.5 : normalDistribution(mean / jumpVolatility));
  const slope = (x: number) => -dividendYield - jumpIntensity * growth * above(x + meanLogJump + jumpVolatility ** 2);
  const pays = (x: number) => rate + Math.exp(x) * slope(x) + jumpIntensity * above(x + meanLogJump) > 0;

  const best = rate >= 0 ? LOWEST_LOG_SPOT : bisect((x) => slope(x) > 0, LOWEST_LOG_SPOT, 0, HALVINGS);
  if (!pays(best)) return null;
  return {
    lower: rate >= 0 ? -Infinity : bisect(pays, best, LOWEST_LOG_SPOT, HALVINGS),
    upper: pays(0) ? 0 : bisect(pays, best, 0, HALVINGS),
  };
}
