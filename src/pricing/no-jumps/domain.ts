import { hasJumps, type Contract } from '../model/contract';
import { smoothStep } from '../numerics/smooth-step';
import { PAYOFFS } from '../payoff';
import { largestCarry, putMarket, type PutMarket } from './put-market';

// Where the integral equation applies. Each limit is a band, across which one method gives way to the next gradually,
// so that no price has a step.

/** In stiffness: from the quick scheme to the fine one, and from the fine one to the rollback. */
const [QUICK_BAND, FINE_BAND] = [
  [2, 2.5],
  [16, 20],
] as const;
/** In −q·T. The premium is then a small difference of terms as large as e^(−q·T). */
const GROWTH_BAND = [3, 4] as const;
/** In expected jumps, where a jump that is small beside the diffusion counts for less. */
const JUMP_BAND = [0, 0.01] as const;
/** In r/q, where both are negative. The exercise region then has a second boundary, which rises from a spot of 0. */
const NEGATIVE_RATE_BAND = [0, 0.1] as const;
/** The premium is at most the carry, so below this it is lost in the rounding of a price. */
const NEGLIGIBLE_CARRY = 1e-13;

/** The boundary and the integrands change over about 1/stiffness² of the option's life. Ordinary markets have under 2. */
function stiffness({ rate, dividendYield, volatility }: PutMarket): number {
  return Math.sqrt(((rate - dividendYield) / volatility) ** 2 + volatility ** 2 / 4 + rate + Math.abs(dividendYield));
}

/** Whether the right to exercise early is worth anything. */
export const hasPremium = (market: PutMarket): boolean => largestCarry(market) > NEGLIGIBLE_CARRY;

/** The fine scheme's share in a price. The quick scheme has the rest. */
export const fineShare = (market: PutMarket): number => smoothStep(stiffness(market), ...QUICK_BAND);

/**
 * A drift that carries the spot this many deviations from the boundary leaves no chance of a later exercise. Such an
 * option is as good as perpetual, so an earlier expiry gives the same value, and may bring it into the domain.
 */
const ESCAPE = 12;

/** The contract with an expiry no later than its spot needs to escape, if it has no jumps and no schedule. */
export function untilEscape(contract: Contract): Contract {
  if (hasJumps(contract) || contract.schedule) return contract;
  const { rate, dividendYield, volatility } = putMarket(contract);
  const deviations = (rate - dividendYield - volatility ** 2 / 2) / volatility;
  const escapes = rate > 0 && volatility > 0 && deviations > FINE_BAND[0];
  return escapes ? { ...contract, expiry: contract.expiry * (ESCAPE / deviations) ** 2 } : contract;
}

/** The nearest contract with no jumps and one boundary. */
export function nearestWithoutJumps(contract: Contract): Contract {
  const { earned } = PAYOFFS[contract.type];
  return { ...contract, jumpIntensity: 0, [earned]: Math.max(contract[earned], 0) };
}

/**
 * The integral equation's share in a price: 1 where it prices the contract alone, and 0 where the rollback does.
 * In between, this share of the rollback's error at `nearestWithoutJumps` is taken off the rollback's price.
 */
export function integralShare(contract: Contract): number {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility, expiry } = contract;
  if (contract.style !== 'american' || contract.schedule || expiry === 0) return 0;
  const market = putMarket(contract);
  const { rate, dividendYield } = market;
  if (!hasPremium(market)) return hasJumps(contract) ? 0 : 1;
  const jumpSquare = meanLogJump ** 2 + jumpVolatility ** 2;
  const jumps = hasJumps(contract)
    ? (jumpIntensity * expiry * jumpSquare) / (jumpSquare + volatility ** 2 * expiry)
    : 0;
  return (
    (1 - smoothStep(jumps, ...JUMP_BAND)) *
    (1 - smoothStep(rate < 0 ? rate / dividendYield : 0, ...NEGATIVE_RATE_BAND)) *
    (1 - smoothStep(-dividendYield, ...GROWTH_BAND)) *
    (1 - smoothStep(stiffness(rate < 0 ? { ...market, rate: 0 } : market), ...FINE_BAND))
  );
}

/** Whether the integral equation prices this contract with no help from the rollback. */
export function isIntegralAlone(contract: Contract): boolean {
  if (hasJumps(contract) || integralShare(contract) < 1) return false;
  const market = putMarket(contract);
  return market.rate >= 0 || !hasPremium(market);
}
