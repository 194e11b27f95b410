import { logDrift } from '../../model/contract';
import type { PutMarket } from '../put-market';

/** A path this unlikely, as a log, moves no price by more than 1e-7 of the premium. */
const LOG_ODDS = 16;
/** Every power gives a bound, and near the best it hardly varies, so a coarse geometric search will do. */
const [LEAST_POWER, GREATEST_POWER, POWER_RATIO] = [1 / 1024, 1e10, 1.5];
/** Keeps an exponential finite. */
const GREATEST_EXPONENT = 600;

/**
 * How far x can fall or rise before expiry, but for paths that are negligible once discounted: Chernoff's bound on the
 * running extreme. A rise is weighted by the spot, since far below the strike a call's errors count in that unit.
 */
export function reach(market: PutMarket, direction: 'fall' | 'rise'): number {
  const { rate, volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const drift = logDrift(market);
  let least = Infinity;
  for (let size = LEAST_POWER; size < GREATEST_POWER; size *= POWER_RATIO) {
    const power = direction === 'fall' ? -size : 1 + size;
    const jumpExponent = power * (meanLogJump + (power * jumpVolatility * jumpVolatility) / 2);
    const jumps = jumpIntensity * Math.expm1(Math.min(jumpExponent, GREATEST_EXPONENT));
    // The rate at which the discounted E[(S_t/S_0)^power] grows.
    const growth = power * (drift + (power * volatility * volatility) / 2) + jumps - rate;
    const distance = (Math.max(growth, 0) + LOG_ODDS) / size;
    if (distance > least) break;
    least = distance;
  }
  return least;
}
