import { meanJump, type Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { exerciseProbability, logMoneyness, mertonSeries, prepareLeg, visitJumps } from './merton';
import type { Numeraire, SeriesTerms } from './merton';
import { normalDensity } from '../model/normal';
import { Refusal, show } from '../refusal';
import type { GreekName } from '../risk/greek-names';

/** A figure of one market, for any spot and strike. */
type Figure = (spot: number, strike: number) => number;

/** The price is the asset's leg less the strike's. This is either leg, with `extraJumps` more jumps on every path. */
function legOf(terms: SeriesTerms, numeraire: Numeraire, extraJumps = 0): Figure {
  const leg = prepareLeg(terms, numeraire, extraJumps);
  const earned = numeraire === 'asset' ? terms.dividendYield : terms.rate;
  const discount = (terms.type === 'call' ? 1 : -1) * Math.exp(-earned * terms.expiry);
  return (spot, strike) =>
    (numeraire === 'asset' ? spot : strike) * discount * exerciseProbability(leg, logMoneyness(spot, strike));
}

/**
 * Σ weight·factor·∂price/∂deviation over the counts of jumps. `factor` receives the deviation of ln S_T, which can be
 * 0, and the count.
 */
function spreadOf(terms: SeriesTerms, factor: (deviation: number, jumps: number) => number): Figure {
  const counts: { weighted: number; mean: number; deviation: number }[] = [];
  const total = visitJumps(terms, 'cash', 0, (weight, mean, deviation, jumps) => {
    counts.push({ weighted: weight * factor(deviation, jumps), mean, deviation });
  });
  const discount = Math.exp(-terms.rate * terms.expiry);
  return (spot, strike) => {
    const moneyness = logMoneyness(spot, strike);
    let sum = 0;
    for (const { weighted, mean, deviation } of counts) {
      const density = normalDensity(moneyness + mean === 0 ? 0 : (moneyness + mean) / deviation);
      if (density > 0) sum += weighted * density;
    }
    return strike * discount * (sum / total);
  };
}

function scaled(factor: number, figure: Figure): Figure {
  return (spot, strike) => factor * figure(spot, strike);
}

function sum(...figures: Figure[]): Figure {
  return (spot, strike) => figures.reduce((total, figure) => total + figure(spot, strike), 0);
}

function derivative(name: GreekName, terms: SeriesTerms, convention: MeanConvention): Figure {
  const { rate, dividendYield, volatility, jumpIntensity, jumpVolatility, expiry } = terms;
  const growth = 1 + meanJump(terms);
  /** What one more jump adds to a leg. */
  const gainOf = (numeraire: Numeraire) => sum(legOf(terms, numeraire, 1), scaled(-1, legOf(terms, numeraire)));
  /** What one more jump adds to the price, net of the drift that pays for it. */
  const jumpGain = () => sum(scaled(growth, gainOf('asset')), scaled(-1, gainOf('cash')));
  /** ∂/∂ ln(1+E[J]) at fixed δ. */
  const byMeanJump = () => scaled(jumpIntensity * expiry * growth, gainOf('asset'));
  /** ∂√(a + b·x²)/∂x at x ≥ 0. */
  const widening = (deviation: number, b: number, x: number) => (deviation > 0 ? (b * x) / deviation : Math.sqrt(b));

  switch (name) {
    case 'price':
      return mertonSeries(terms);
    case 'delta': {
      const asset = legOf(terms, 'asset');
      return (spot, strike) => asset(spot, strike) / spot;
    }
    case 'gamma': {
      const spread = spreadOf(terms, (deviation) => 1 / deviation);
      return (spot, strike) => spread(spot, strike) / spot / spot;
    }
    case 'theta':
      return sum(
        scaled(dividendYield, legOf(terms, 'asset')),
        scaled(-rate, legOf(terms, 'cash')),
        spreadOf(terms, (deviation) => (volatility > 0 ? -(volatility ** 2) / (2 * deviation) : 0)),
        scaled(-jumpIntensity, jumpGain()),
      );
    case 'vega':
      return spreadOf(terms, (deviation) => widening(deviation, expiry, volatility));
    case 'rho':
      return scaled(expiry, legOf(terms, 'cash'));
    case 'divrho':
      return scaled(-expiry, legOf(terms, 'asset'));
    case 'jumprate':
      return scaled(expiry, jumpGain());
    case 'jumpmean':
      return scaled(convention === 'percent' ? 1 / growth : 1, byMeanJump());
    case 'jumpvol': {
      const spread = spreadOf(terms, (deviation, jumps) => widening(deviation, jumps, jumpVolatility));
      return convention === 'log' ? sum(spread, scaled(jumpVolatility, byMeanJump())) : spread;
    }
  }
}

function notFinite(name: GreekName, { volatility, expiry }: SeriesTerms, spot: number, strike: number): Refusal {
  if (expiry > 0 && volatility > 0) {
    return new Refusal(`S is ${show(spot)} and K is ${show(strike)}, so ${name} overflows. Use another unit for both.`);
  }
  const zero = expiry === 0 ? 'T' : 'sigma';
  return new Refusal(
    `${zero} is 0 and S is ${show(spot)}, exactly on a kink in the price, where ${name} is infinite. ` +
      `Use a ${zero} above 0 or another S.`,
  );
}

/**
 * A Greek of the European option, prepared once for any spot and strike, by differentiating Merton's series term by
 * term. At σ = 0, δ = 0, λ = 0 or T = 0 it is the derivative from above. On a kink in the price, a slope is the mean of
 * its two sides.
 */
export function europeanGreekSeries(name: GreekName, terms: SeriesTerms, convention: MeanConvention): Figure {
  const figure = derivative(name, terms, convention);
  return (spot, strike) => {
    const value = figure(spot, strike);
    if (!Number.isFinite(value)) throw notFinite(name, terms, spot, strike);
    // Adding 0 turns −0 into 0.
    return value + 0;
  };
}

export function europeanGreek(name: GreekName, contract: Contract, convention: MeanConvention): number {
  return europeanGreekSeries(name, contract, convention)(contract.spot, contract.strike);
}
