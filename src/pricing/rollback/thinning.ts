/**
 * Each jump costs time steps, and thousands of small ones are nearly a diffusion. So they give way to s³ times fewer
 * that are s times as large, with the rest of their variance moved into the diffusion. That keeps the forward, the
 * variance and the skew of ln S, and makes its fourth cumulant s times as large.
 */
import type { Contract } from '../model/contract';
import { jumpVariance, type Jumps } from '../model/jumps';
import { putPeriods, type PutPeriod } from '../payoff';
import { PROMISED_ERROR } from '../valuation';

/** A kind keeps at least this many jumps in a period. */
const FEWEST_JUMPS = 1000;
const ALLOWED_ERROR = 0.15 * PROMISED_ERROR;
/** By Edgeworth's series, a price moves by at most this times the fourth cumulant over the deviation cubed. */
const BY_KURTOSIS = 0.02;
/** Jumping past the boundary costs about this share of the carry between two jumps. */
const BY_OVERSHOOT = 0.3;

const fourthCumulant = ({ count, meanLogJump: mean, jumpVolatility: deviation }: Jumps) =>
  count * (mean ** 4 + 6 * (mean * deviation) ** 2 + 3 * deviation ** 4);

function thinned(period: PutPeriod): PutPeriod {
  const { interest, payout, variance, jumps } = period;
  if (jumps.every(({ count }) => count <= FEWEST_JUMPS)) return period;
  const deviation = Math.sqrt(variance + jumpVariance(jumps));
  const carry = Math.max(Math.abs(interest), Math.abs(interest - payout));
  const fewer = jumps.map((kind) => {
    const { count, meanLogJump, jumpVolatility } = kind;
    const error = (BY_KURTOSIS * fourthCumulant(kind)) / deviation ** 3 + (BY_OVERSHOOT * carry) / count;
    const s = Math.max(Math.min(1 + ALLOWED_ERROR / jumps.length / error, Math.cbrt(count / FEWEST_JUMPS)), 1);
    return { count: count / s ** 3, meanLogJump: s * meanLogJump, jumpVolatility: s * jumpVolatility };
  });
  return { ...period, variance: variance + Math.max(jumpVariance(jumps) - jumpVariance(fewer), 0), jumps: fewer };
}

/** The periods that the rollback solves for a price. Only an American option takes time steps. */
export function periodsToSolve(contract: Contract): PutPeriod[] {
  const periods = putPeriods(contract);
  return contract.style === 'american' ? periods.map(thinned) : periods;
}
