import { hasJumps, type Contract } from '../model/contract';
import { totalRate, totalYield } from '../model/curves';
import { Refusal, show } from '../refusal';
import { periodsOf } from '../model/periods';
import { LEAST_VOLATILITY } from './grid-design';

/** The likeliest reason that the rollback falls short for a contract, and what would work. */
function cause(contract: Contract): string {
  const { type, spot, strike, jumpIntensity, jumpVolatility, expiry } = contract;
  const periods = periodsOf(contract);
  const timed = periods.filter(({ duration }) => duration > 0);
  const lowest = timed.reduce((least, { variance, duration }) => Math.min(least, variance / duration), Infinity);
  const variance = periods.reduce((sum, period) => sum + period.variance, 0);
  const growth = Math.max(Math.abs(totalRate(contract, expiry)), Math.abs(totalYield(contract, expiry)));
  if (growth > 3) return `T is ${show(expiry)}, over which r or q compounds too far. Use a shorter T`;
  if (type === 'call' && spot > 100 * strike) {
    return `S is ${show(spot / strike, 3)} times K, so the error is too large beside K. Use an S nearer to K`;
  }
  if (hasJumps(contract) && jumpIntensity * expiry > 100) {
    return `lambda is ${show(jumpIntensity)} and T is ${show(expiry)}, which is too many jumps. Use a smaller lambda or T`;
  }
  if (lowest < LEAST_VOLATILITY ** 2) {
    const where = contract.schedule?.volatility ? 'the forward sigma between two dates' : 'sigma';
    return `${where} is ${show(Math.sqrt(lowest), 3)}, which leaves kinks in the price. Use a sigma of ${LEAST_VOLATILITY} or more`;
  }
  if (periods.length > 500) return `the schedule has ${periods.length} dates before expiry. Use fewer`;
  if (timed[0].variance < 1e-5 && timed.length > 1) {
    return `the next date is only ${show(timed[0].end, 3)} years away, and S is on the kink that it leaves. Use another S`;
  }
  return (
    `sigma comes to ${show(Math.sqrt(variance / expiry), 3)}, delta is ${show(jumpVolatility)} and T is ${show(expiry)}, ` +
    'so the spot ranges too widely beside the detail in the price. Use a shorter T'
  );
}

/** For a figure that the finest level still leaves in doubt. `shortfall` completes "With this schedule, the …". */
export function unresolved(contract: Contract, shortfall: string): Refusal {
  return new Refusal(`With this schedule, the ${shortfall}: ${cause(contract)}.`);
}
