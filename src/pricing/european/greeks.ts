/** The Greeks of a European option, with any schedule that has no cash dividend. Each is an exact derivative. */
import { meanJump } from '../model/contract';
import { accumulated, valueToday } from '../model/curves';
import { kindsBetween, kindsToday } from '../model/jumps';
import type { MeanConvention } from '../model/mean-convention';
import { normalDensity } from '../model/normal';
import type { JumpKind } from '../model/schedule';
import { Refusal, show } from '../refusal';
import type { DirectGreek } from '../risk/greek-names';
import { weightOf, type Normal } from './distribution/series';
import { resolved, splitOf, type Split } from './distribution/split';
import { Legs, moveToExpiry, type EuropeanTerms, type Figure } from './legs';

/** Where the law has to be blurred, a Greek must hold to this share of itself, or of its unit if it is small. */
const [RELATIVE_ERROR, SMALL_ERROR] = [2e-3, 1e-5];

function scaled(factor: number, figure: Figure): Figure {
  // A curvature is infinite on a kink, and counts for nothing even there if nothing spreads it.
  return factor === 0 ? () => 0 : (spot, strike) => factor * figure(spot, strike);
}

function sum(...figures: Figure[]): Figure {
  return (spot, strike) => figures.reduce((total, figure) => total + figure(spot, strike), 0);
}

/** One more jump, which is of each kind with the weight that stands beside it. */
function oneMore(kinds: readonly (readonly [JumpKind, number])[]): Normal[] {
  return kinds
    .filter(([, weight]) => weight > 0)
    .map(([{ meanLogJump, jumpVolatility }, weight]) => ({ weight, mean: meanLogJump, variance: jumpVolatility ** 2 }));
}

function derivative(name: DirectGreek, terms: EuropeanTerms, split: Split, convention: MeanConvention): Figure {
  const { expiry, volatility, schedule } = terms;
  const legs = new Legs(terms, split);
  const price = () => sum(legs.asset(), scaled(-1, legs.cash()));
  /** One more jump, of each kind by its expected count times `factor`. */
  const byCount = (factor: (kind: JumpKind) => number) =>
    oneMore(kindsBetween(terms, 0, expiry).map(({ kind, years }) => [kind, years * kind.jumpIntensity * factor(kind)]));
  /** What a jump adds to the asset's leg, net of the drift that pays for it. By count, that is ∂/∂ ln(1+E[J]). */
  const assetGain = (jump: Normal[], after = new Legs(terms, split, jump)) => {
    const growth = jump.reduce(
      (total, { weight, mean, variance }) => total + weight * Math.exp(mean + variance / 2),
      0,
    );
    return sum(after.asset(), scaled(-growth, legs.asset()));
  };
  /** What a jump adds to the price, net of the drift that pays for it. */
  const gain = (jump: Normal[], after = new Legs(terms, split, jump)) =>
    sum(assetGain(jump, after), scaled(-1, after.cash()), scaled(weightOf(jump), legs.cash()));

  switch (name) {
    case 'price':
      return price();
    case 'delta': {
      const asset = legs.asset();
      return (spot, strike) => asset(spot, strike) / spot;
    }
    case 'gamma': {
      const curvature = legs.curvature();
      return (spot, strike) => curvature(spot, strike) / spot / spot;
    }
    case 'theta':
      return sum(
        scaled(valueToday(terms, 'dividendYield'), legs.asset()),
        scaled(-valueToday(terms, 'rate'), legs.cash()),
        scaled(-(valueToday(terms, 'volatility') ** 2) / 2, legs.curvature()),
        scaled(-1, gain(oneMore(kindsToday(terms).map((kind) => [kind, kind.jumpIntensity])))),
      );
    case 'vega':
      if (split.move.variance === 0) return scaled(normalDensity(0) * Math.sqrt(expiry), legs.kink());
      return scaled(
        accumulated(schedule?.volatility, expiry, (quote) => quote + volatility),
        legs.curvature(),
      );
    case 'rho':
      return terms.futures ? scaled(-expiry, price()) : scaled(expiry, legs.cash());
    case 'divrho':
      return scaled(-expiry, legs.asset());
    case 'jumprate':
      return gain(oneMore(kindsBetween(terms, 0, expiry).map(({ kind, years }) => [kind, years])));
    case 'jumpmean':
      return assetGain(byCount((kind) => (convention === 'percent' ? 1 / (1 + meanJump(kind)) : 1)));
    case 'jumpvol': {
      const jump = byCount(({ jumpVolatility }) => jumpVolatility);
      const after = new Legs(terms, split, jump);
      return convention === 'log' ? sum(after.curvature(), assetGain(jump, after)) : after.curvature();
    }
  }
}

function notFinite(name: DirectGreek, { move }: Split, expiry: number, spot: number, strike: number): Refusal {
  if (move.variance > 0) {
    return new Refusal(`S is ${show(spot)} and K is ${show(strike)}, so ${name} overflows. Use another unit for both.`);
  }
  const zero = expiry === 0 ? 'T' : 'sigma';
  return new Refusal(
    `${zero} is 0 and S is ${show(spot)}, exactly on a kink in the price, where ${name} is infinite. ` +
      `Use a ${zero} above 0 or another S.`,
  );
}

/**
 * A Greek of one market, prepared once for any spot and strike. Those of the jumps move every kind alike. At σ = 0,
 * δ = 0, λ = 0 or T = 0 it is the derivative from above. On a kink in the price, a slope is the mean of its two sides.
 */
export function europeanGreeks(name: DirectGreek, terms: EuropeanTerms, convention: MeanConvention): Figure {
  const split = splitOf(moveToExpiry(terms), kindsBetween(terms, 0, terms.expiry).length);
  const unit = (strike: number) => (name === 'delta' ? 1 : name === 'gamma' ? 1 / strike : strike);
  const figure = resolved<Parameters<Figure>>(
    split,
    name,
    (own) => derivative(name, terms, own, convention),
    (value, _spot, strike) => RELATIVE_ERROR * Math.abs(value) + SMALL_ERROR * unit(strike),
  );
  return (spot, strike) => {
    const value = figure(spot, strike);
    if (!Number.isFinite(value)) throw notFinite(name, split, terms.expiry, spot, strike);
    // Adding 0 turns −0 into 0.
    return value + 0;
  };
}
