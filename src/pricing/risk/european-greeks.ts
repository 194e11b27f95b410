import { meanJump, type Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { averageOverJumps, exerciseProbability, mertonPrice } from '../model/merton';
import { normalDensity } from '../model/normal';
import { Refusal, show } from '../refusal';
import type { GreekName } from './greek-names';

/** The terms that the Greeks are made of, each computed only when asked for. */
function termsOf(contract: Contract) {
  const { type, spot, strike, rate, dividendYield, expiry } = contract;
  const side = type === 'call' ? 1 : -1;
  const discountedStrike = strike * Math.exp(-rate * expiry);
  return {
    /** The price is the asset's leg less the strike's. These are the legs with `extraJumps` more jumps on every path. */
    asset: (extraJumps = 0) =>
      side * spot * Math.exp(-dividendYield * expiry) * exerciseProbability(contract, 'asset', extraJumps),
    cash: (extraJumps = 0) => side * discountedStrike * exerciseProbability(contract, 'cash', extraJumps),
    /**
     * Σ weight·factor·∂price/∂deviation over the counts of jumps. `factor` receives the deviation of ln S_T, which can
     * be 0, and the count.
     */
    spread: (factor: (deviation: number, jumps: number) => number) =>
      discountedStrike *
      averageOverJumps(contract, 'cash', (mean, deviation, jumps) => {
        const density = normalDensity(mean === 0 ? 0 : mean / deviation);
        return density === 0 ? 0 : density * factor(deviation, jumps);
      }),
  };
}

function derivative(name: GreekName, contract: Contract, convention: MeanConvention): number {
  const { spot, rate, dividendYield, volatility, jumpIntensity, jumpVolatility, expiry } = contract;
  const { asset, cash, spread } = termsOf(contract);
  const growth = 1 + meanJump(contract);
  /** What one more jump adds to the price, net of the drift that pays for it. */
  const jumpGain = () => growth * (asset(1) - asset()) - (cash(1) - cash());
  /** ∂/∂ ln(1+E[J]) at fixed δ. */
  const byMeanJump = () => jumpIntensity * expiry * growth * (asset(1) - asset());
  /** ∂√(a + b·x²)/∂x at x ≥ 0. */
  const widening = (deviation: number, b: number, x: number) => (deviation > 0 ? (b * x) / deviation : Math.sqrt(b));

  switch (name) {
    case 'price':
      return mertonPrice(contract);
    case 'delta':
      return asset() / spot;
    case 'gamma':
      return spread((deviation) => 1 / deviation) / spot / spot;
    case 'theta': {
      const diffusion = volatility > 0 ? spread((deviation) => volatility ** 2 / (2 * deviation)) : 0;
      return dividendYield * asset() - rate * cash() - diffusion - jumpIntensity * jumpGain();
    }
    case 'vega':
      return spread((deviation) => widening(deviation, expiry, volatility));
    case 'rho':
      return expiry * cash();
    case 'divrho':
      return -expiry * asset();
    case 'jumprate':
      return expiry * jumpGain();
    case 'jumpmean':
      return byMeanJump() / (convention === 'percent' ? growth : 1);
    case 'jumpvol':
      return (
        spread((deviation, jumps) => widening(deviation, jumps, jumpVolatility)) +
        (convention === 'log' ? jumpVolatility * byMeanJump() : 0)
      );
  }
}

/**
 * A Greek of the European option, by differentiating Merton's series term by term. At σ = 0, δ = 0, λ = 0 or T = 0 it
 * is the derivative from above. On a kink in the price, a slope is the mean of its two sides.
 */
export function europeanGreek(name: GreekName, contract: Contract, convention: MeanConvention): number {
  const value = derivative(name, contract, convention);
  // Adding 0 turns −0 into 0.
  if (Number.isFinite(value)) return value + 0;
  const { spot, strike, volatility, expiry } = contract;
  if (expiry > 0 && volatility > 0) {
    throw new Refusal(`S is ${show(spot)} and K is ${show(strike)}, so ${name} overflows. Use another unit for both.`);
  }
  const zero = expiry === 0 ? 'T' : 'sigma';
  throw new Refusal(
    `${zero} is 0 and S is ${show(spot)}, exactly on a kink in the price, where ${name} is infinite. ` +
      `Use a ${zero} above 0 or another S.`,
  );
}
