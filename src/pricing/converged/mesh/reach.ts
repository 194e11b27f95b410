import { logDrift } from '../../model/contract';
import type { PutMarket } from '../put-market';

/** A path this unlikely, as a log, moves no price by more than 2e-8 of the premium. */
const LOG_ODDS = 18;

/** The rate at which the discounted E[(S_t/S_0)^power] grows. */
function momentGrowth(market: PutMarket, power: number): number {
  const { rate, volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const jumps = jumpIntensity * Math.expm1(Math.min(power * meanLogJump + (power * jumpVolatility) ** 2 / 2, 600));
  return power * logDrift(market) + (power * volatility) ** 2 / 2 + jumps - rate;
}

/**
 * How far x can fall or rise before expiry, but for paths that are negligible once discounted: Chernoff's bound on the
 * running extreme. A rise is weighted by the spot, since far below the strike a call's errors count in that unit.
 */
export function reach(market: PutMarket, direction: 'fall' | 'rise'): number {
  let least = Infinity;
  for (let power = 1 / 1024; power < 1e10; power *= 1.5) {
    const growth = momentGrowth(market, direction === 'fall' ? -power : 1 + power);
    const distance = (Math.max(growth, 0) + LOG_ODDS) / power;
    if (distance > least) break;
    least = distance;
  }
  return least;
}
