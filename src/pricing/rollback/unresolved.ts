import type { Contract } from '../model/contract';
import { totalRate, totalYield } from '../model/curves';
import { jumpCount } from '../model/jumps';
import { PAYOFFS, putPeriods } from '../payoff';
import { Refusal, show } from '../refusal';
import { LEAST_VOLATILITY } from './grid/plan';

// These only choose the wording of a refusal: each is about where that cause begins to strain the grid.
const STRONG_GROWTH = 3;
const DEEP_CALL_RATIO = 100;
/** In expected jumps. Beyond the second, their number is the cause however small sigma is. */
const [MANY_JUMPS, OVERWHELMING_JUMPS] = [20, 1000];
const MANY_DATES = 500;
const IMMINENT_VARIANCE = 1e-5;

/** The likeliest reason that the rollback falls short for a contract, and what would work. */
function cause(contract: Contract): string {
  const { type, spot, strike, jumpIntensity, jumpVolatility, expiry, schedule } = contract;
  const [interest, payout] = [totalRate(contract, expiry), totalYield(contract, expiry)];
  if (Math.max(Math.abs(interest), Math.abs(payout)) > STRONG_GROWTH) {
    const [name, total] = Math.abs(interest) > Math.abs(payout) ? ['r', interest] : ['q', payout];
    return `${name} is ${show(total / expiry)} and T is ${show(expiry)}, which compound too far. Use a shorter T`;
  }
  if (PAYOFFS[type].unit(spot, strike) > DEEP_CALL_RATIO * strike) {
    return `S is ${show(spot / strike, 3)} times K, so the error is too large beside K. Use an S nearer to K`;
  }
  const periods = putPeriods(contract);
  const timed = periods.filter(({ duration }) => duration > 0);
  const jumps = periods.reduce((sum, period) => sum + jumpCount(period.jumps), 0);
  const lowest = Math.sqrt(
    timed.reduce((least, { variance, duration }) => Math.min(least, variance / duration), Infinity),
  );
  if (lowest < LEAST_VOLATILITY && jumps < OVERWHELMING_JUMPS) {
    const where = schedule?.volatility ? 'the forward sigma between two dates' : 'sigma';
    const also = jumpIntensity > 0 && jumpVolatility < LEAST_VOLATILITY ? ` and delta is ${show(jumpVolatility)}` : '';
    return `${where} is ${show(lowest, 3)}${also}, which leaves kinks in the price. Use a sigma of ${LEAST_VOLATILITY} or more`;
  }
  if (jumps > MANY_JUMPS) {
    const lambda = schedule?.jumps ? "lambda is that of the schedule's jumps" : `lambda is ${show(jumpIntensity)}`;
    return `${lambda} and T is ${show(expiry)}, which is too many jumps of this size. Use a smaller lambda, gamma, delta or T`;
  }
  if (periods.length > MANY_DATES) return `the schedule has ${periods.length} dates before expiry. Use fewer`;
  if (timed[0].variance < IMMINENT_VARIANCE && timed[0].condition && timed.length > 1) {
    return `the next date is only ${show(timed[0].end, 3)} years away, and S is on the kink that it leaves. Use another S`;
  }
  const volatility = Math.sqrt(periods.reduce((sum, { variance }) => sum + variance, 0) / expiry);
  return (
    `sigma ${schedule ? 'comes to' : 'is'} ${show(volatility, 3)} and T is ${show(expiry)}, so the spot ranges too widely ` +
    'beside the detail in the price. Use a shorter T or a larger sigma'
  );
}

/** For a figure that the finest level still leaves in doubt. `shortfall` completes "The American …". */
export function unresolved(contract: Contract, shortfall: string): Refusal {
  return new Refusal(
    `${contract.schedule ? 'With this schedule, the' : 'The American'} ${shortfall}: ${cause(contract)}.`,
  );
}
