import type { Contract } from '../model/contract';
import { Refusal, show } from '../refusal';
import { largestCarry, putMarket, type PutMarket } from './put-market';

/** The obstacle is a difference of terms as large as e^(−q·T), so beyond this −q·T it has too few digits left. */
const MAX_GROWTH = 18;
// The rest only choose the wording of a refusal: each is about where that cause begins to strain the mesh.
const STRONG_GROWTH = 3;
const DEEP_CALL_RATIO = 100;
const SMALL_VOLATILITY = 0.02;
/** In expected jumps. Beyond the second, their number is the cause however small sigma is. */
const [MANY_JUMPS, OVERWHELMING_JUMPS] = [20, 1000];

/** The likeliest reason that the engine falls short for a contract, and what would work. */
function cause(contract: Contract): string {
  const { type, spot, strike, rate, dividendYield, volatility, jumpIntensity, jumpVolatility, expiry } = contract;
  const market = putMarket(contract);
  if (Math.min(rate, dividendYield) * expiry < -STRONG_GROWTH) {
    const [name, value] = rate < dividendYield ? ['r', rate] : ['q', dividendYield];
    return `${name} is ${show(value)} and T is ${show(expiry)}, which compound too far. Use a shorter T or a higher ${name}`;
  }
  if (type === 'call' && spot > DEEP_CALL_RATIO * strike) {
    return `S is ${show(spot / strike, 3)} times K, so the error is too large beside K. Use an S nearer to K`;
  }
  if (volatility < SMALL_VOLATILITY && market.jumpIntensity < OVERWHELMING_JUMPS) {
    const fixed = market.jumpIntensity > 0 && jumpVolatility < SMALL_VOLATILITY;
    const also = fixed ? ` and delta is ${show(jumpVolatility)}` : '';
    return `sigma is ${show(volatility)}${also}, which leaves kinks in the price. Use a sigma of ${SMALL_VOLATILITY} or more`;
  }
  if (market.jumpIntensity > MANY_JUMPS) {
    return (
      `lambda is ${show(jumpIntensity)} and T is ${show(expiry)}, which is too many jumps of this size. ` +
      'Use a smaller lambda, gamma, delta or T'
    );
  }
  return (
    `sigma is ${show(volatility)}, delta is ${show(jumpVolatility)} and T is ${show(expiry)}, so the spot ranges too ` +
    'widely beside the detail in the price. Use a shorter T'
  );
}

/** For a figure that the finest level cannot give accurately enough. `shortfall` completes "The American …". */
export function unresolved(contract: Contract, shortfall: string): Refusal {
  return new Refusal(`The American ${shortfall}: ${cause(contract)}.`);
}

/** The contract's put market, unless rounding would spoil every level alike, which no error estimate could see. */
export function solvableMarket(contract: Contract): PutMarket {
  const market = putMarket(contract);
  if (market.dividendYield < -MAX_GROWTH && largestCarry(market) > 0)
    throw unresolved(contract, 'option cannot be valued');
  return market;
}
