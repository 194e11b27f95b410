import { meanJump } from './model/contract';
import type { Jumps } from './model/jumps';
import { normalDistribution } from './model/normal';
import { bisect } from './numerics/bisect';
import { carry, type PutPeriod } from './payoff';

/** The log spots at which the put with strike 1 is exercised. */
export interface Region {
  /** −Infinity unless the rate is negative. */
  readonly lower: number;
  readonly upper: number;
}

type Rates = Pick<PutPeriod, 'interest' | 'payout' | 'jumps'>;

/** A region that lies wholly below this log spot is ignored: no digit of any price depends on it. */
const LOWEST_LOG_SPOT = -200;
/** Enough to narrow that range to rounding. */
const HALVINGS = 56;

/** The chance that a jump from the log spot x ends above the strike. */
function chanceAbove({ meanLogJump, jumpVolatility }: Jumps, x: number): number {
  return x + meanLogJump === 0 ? 0.5 : normalDistribution((x + meanLogJump) / jumpVolatility);
}

/** The slope of `gain` in the spot. */
function gainSlope({ payout, jumps }: Rates, x: number): number {
  const ofKind = (kind: Jumps) => kind.count * (1 + meanJump(kind)) * chanceAbove(kind, x + kind.jumpVolatility ** 2);
  return jumps.reduce((slope, kind) => slope - ofKind(kind), -payout);
}

/** The carry r − q·S, less λ·E[(S·(1+J) − 1)⁺], which is the holder's gain from a jump out of the money. It is concave in S. */
function gain(rates: Rates, x: number): number {
  const ofStrike = rates.jumps.reduce((sum, kind) => sum + kind.count * chanceAbove(kind, x), rates.interest);
  return ofStrike + Math.exp(x) * gainSlope(rates, x);
}

/** A log spot at which exercise gains, if there is one. */
function payingSpot(rates: Rates): number | null {
  if (carry(rates, 0) <= 0 && carry(rates, 1) <= 0) return null;
  const rises = (x: number) => gainSlope(rates, x) > 0;
  const best = rates.interest >= 0 ? LOWEST_LOG_SPOT : bisect(rises, LOWEST_LOG_SPOT, 0, HALVINGS);
  return gain(rates, best) > 0 ? best : null;
}

/** Whether exercise can beat waiting at these rates, at any spot and time to expiry. */
export const exerciseCanPay = (rates: Rates): boolean => payingSpot(rates) !== null;

/** The exercise region in the last instant before expiry, which holds all the earlier ones while the rates are the same. */
export function expiryRegion(rates: Rates): Region | null {
  const best = payingSpot(rates);
  if (best === null) return null;
  const pays = (x: number) => gain(rates, x) > 0;
  return {
    lower: rates.interest >= 0 ? -Infinity : bisect(pays, best, LOWEST_LOG_SPOT, HALVINGS),
    upper: pays(0) ? 0 : bisect(pays, best, 0, HALVINGS),
  };
}
