import { Refusal, show } from '../refusal';
import { hasJumps, intrinsicValue, logDrift, type Contract } from './contract';
import { normalDistribution } from './normal';
import { poissonAverage } from './poisson';

/** The unit that a probability is measured in: the bank account for N(d₂), the asset for N(d₁). */
export type Numeraire = 'cash' | 'asset';

/**
 * The average of `term` over the number of jumps before expiry. Given that number, ln(S_T/K) is normal, and `term`
 * receives its mean and standard deviation, and the number itself. `extraJumps` are added to every path, with the
 * drift left as it is.
 */
export function averageOverJumps(
  contract: Contract,
  numeraire: Numeraire,
  term: (mean: number, deviation: number, jumps: number) => number,
  extraJumps = 0,
): number {
  const { spot, strike, volatility, jumpIntensity, meanLogJump, jumpVolatility, expiry } = contract;
  const tilt = numeraire === 'asset' ? 1 : 0;
  const ratio = spot / strike;
  const moneyness = ratio > 0 && ratio < Infinity ? Math.log(ratio) : Math.log(spot) - Math.log(strike);
  const centre = moneyness + logDrift(contract) * expiry;
  const diffusionVariance = volatility ** 2 * expiry;
  const jumpVariance = jumpVolatility ** 2;
  const expected = hasJumps(contract) ? jumpIntensity * expiry * Math.exp(tilt * (meanLogJump + jumpVariance / 2)) : 0;
  return poissonAverage(expected, (count) => {
    const jumps = count + extraJumps;
    const variance = diffusionVariance + jumps * jumpVariance;
    return term(centre + jumps * meanLogJump + tilt * variance, Math.sqrt(variance), jumps);
  });
}

/** The probability that the option ends in the money. Ending exactly at the strike counts as half. */
export function exerciseProbability(contract: Contract, numeraire: Numeraire, extraJumps = 0): number {
  const side = contract.type === 'call' ? 1 : -1;
  const given = (mean: number, deviation: number) => (mean === 0 ? 0.5 : normalDistribution((side * mean) / deviation));
  return averageOverJumps(contract, numeraire, given, extraJumps);
}

/**
 * The European price by Merton's series, whatever the contract's style. The strike's leg and the asset's leg are summed
 * apart, each round the number of jumps that is likeliest in its own measure, so large jumps cannot overflow.
 */
export function mertonPrice(contract: Contract): number {
  const { type, spot, strike, rate, dividendYield, expiry } = contract;
  if (expiry === 0) return intrinsicValue(contract);
  const asset = spot * (Math.exp(-dividendYield * expiry) * exerciseProbability(contract, 'asset'));
  const cash = strike * (Math.exp(-rate * expiry) * exerciseProbability(contract, 'cash'));
  const price = type === 'call' ? asset - cash : cash - asset;
  if (!Number.isFinite(price)) {
    throw new Refusal(
      `S is ${show(spot)} and K is ${show(strike)}, so the price overflows. Use a larger unit for both.`,
    );
  }
  return Math.max(price, 0);
}

/** The series is summed until its terms vanish, which leaves only rounding. */
export function seriesError({ strike, expiry }: Contract, price: number): number {
  return expiry === 0 ? 0 : 1e-12 * Math.max(strike, price);
}
