import { Refusal, show } from '../refusal';
import { hasJumps, intrinsicValue, logDrift, type Contract } from '../model/contract';
import { normalDistribution } from '../model/normal';
import { visitPoisson } from '../model/poisson';

/** The unit that a probability is measured in: the bank account for N(d₂), the asset for N(d₁). */
export type Numeraire = 'cash' | 'asset';

/** All that Merton's series depends on, but for the spot and the strike. */
export type SeriesTerms = Omit<Contract, 'spot' | 'strike' | 'style'>;

/** A count of jumps that is less likely than this, beside the likeliest, changes no digit of a probability. */
const NEGLIGIBLE_WEIGHT = 1e-18;

/**
 * Given the number of jumps before expiry, ln(S_T/S) is normal. Calls `visit` with each likely number's weight, that
 * normal's mean and standard deviation, and the number itself, and returns the sum of the weights.
 */
export function visitJumps(
  terms: SeriesTerms,
  numeraire: Numeraire,
  extraJumps: number,
  visit: (weight: number, mean: number, deviation: number, jumps: number) => void,
): number {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility, expiry } = terms;
  const tilt = numeraire === 'asset' ? 1 : 0;
  const drift = logDrift(terms) * expiry;
  const diffusionVariance = volatility * volatility * expiry;
  const jumpVariance = jumpVolatility * jumpVolatility;
  const expected = hasJumps(terms) ? jumpIntensity * expiry * Math.exp(tilt * (meanLogJump + jumpVariance / 2)) : 0;
  return visitPoisson(expected, NEGLIGIBLE_WEIGHT, 1, (count, weight) => {
    const jumps = count + extraJumps;
    const variance = diffusionVariance + jumps * jumpVariance;
    visit(weight, drift + jumps * meanLogJump + tilt * variance, Math.sqrt(variance), jumps);
  });
}

/** ln(S/K), even where S/K overflows. */
export function logMoneyness(spot: number, strike: number): number {
  const ratio = spot / strike;
  return ratio > 0 && ratio < Infinity ? Math.log(ratio) : Math.log(spot) - Math.log(strike);
}

/** One leg of the series. `rows` has three numbers for each count of jumps: its weight, its mean, and ±1/deviation. */
export interface Leg {
  readonly rows: readonly number[];
  readonly totalWeight: number;
}

/** `extraJumps` are added to every path, with the drift left as it is. */
export function prepareLeg(terms: SeriesTerms, numeraire: Numeraire, extraJumps = 0): Leg {
  const side = terms.type === 'call' ? 1 : -1;
  const rows: number[] = [];
  const totalWeight = visitJumps(terms, numeraire, extraJumps, (weight, mean, deviation) => {
    rows.push(weight, mean, side / deviation);
  });
  return { rows, totalWeight };
}

/** The probability that the option ends in the money, given ln(S/K). Ending exactly at the strike counts as half. */
export function exerciseProbability({ rows, totalWeight }: Leg, moneyness: number): number {
  let sum = 0;
  for (let row = 0; row < rows.length; row += 3) {
    const mean = moneyness + rows[row + 1];
    sum += rows[row] * normalDistribution(mean === 0 ? 0 : mean * rows[row + 2]);
  }
  return sum / totalWeight;
}

/**
 * Merton's series for one market, prepared once, as the European price of any spot and strike. The strike's leg and
 * the asset's leg are summed apart, each round the number of jumps that is likeliest in its own measure, so large
 * jumps cannot overflow.
 */
export function mertonSeries(terms: SeriesTerms): (spot: number, strike: number) => number {
  const { type, rate, dividendYield, expiry } = terms;
  if (expiry === 0) return (spot, strike) => intrinsicValue({ ...terms, style: 'european', spot, strike });
  const assetLeg = prepareLeg(terms, 'asset');
  const cashLeg = prepareLeg(terms, 'cash');
  const assetDiscount = Math.exp(-dividendYield * expiry);
  const cashDiscount = Math.exp(-rate * expiry);
  return (spot, strike) => {
    const moneyness = logMoneyness(spot, strike);
    const asset = spot * (assetDiscount * exerciseProbability(assetLeg, moneyness));
    const cash = strike * (cashDiscount * exerciseProbability(cashLeg, moneyness));
    const price = type === 'call' ? asset - cash : cash - asset;
    if (Number.isFinite(price)) return Math.max(price, 0);
    throw new Refusal(
      `S is ${show(spot)} and K is ${show(strike)}, so the price overflows. Use a larger unit for both.`,
    );
  };
}

/** The European price by Merton's series, whatever the contract's style. */
export function mertonPrice(contract: Contract): number {
  return mertonSeries(contract)(contract.spot, contract.strike);
}

/** The series is summed until its terms vanish, which leaves only rounding. */
export function seriesError({ strike, expiry }: Pick<Contract, 'strike' | 'expiry'>, price: number): number {
  return expiry === 0 ? 0 : 1e-12 * Math.max(strike, price);
}
