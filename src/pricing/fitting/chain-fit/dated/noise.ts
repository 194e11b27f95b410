/** How far each quote's volatility may be from the truth, which is what weighs it against the priors. */
import { median } from '../../../numerics/statistics';
import type { Smile } from '../quotes/expiries';

/** It takes this many quotes to see how they scatter. */
const FEWEST_FOR_SCATTER = 8;
/** The noise, as a share of the volatility, where neither spreads nor scatter show it. */
const USUAL_NOISE = 0.002;
/** The median distance from the cubic through four evenly spaced neighbours, in deviations of normal noise. */
const MEDIAN_DEPARTURE = 0.94;

/** The deviation of the quotes round a smooth smile, as a share of their volatility. NaN if they are too few. */
function scatterOf({ options }: Smile): number {
  const distinct = options.filter(({ strike }, i) => strike !== options[i - 1]?.strike);
  if (distinct.length < FEWEST_FOR_SCATTER) return NaN;
  const departures = distinct.slice(2, -2).map(({ strike, vol }, i) => {
    const near = [0, 1, 3, 4].map((k) => distinct[i + k]);
    const basis = (own: number) =>
      near.reduce(
        (product, other) =>
          other.strike === own ? product : (product * (strike - other.strike)) / (own - other.strike),
        1,
      );
    return Math.abs(near.reduce((total, one) => total + one.vol * basis(one.strike), 0) / vol - 1);
  });
  return median(departures) / MEDIAN_DEPARTURE;
}

/** For each smile, the deviation of each of its volatilities. The truth may be anywhere between bid and ask. */
export function noiseOf(smiles: readonly Smile[]): number[][] {
  const scatters = smiles.map(scatterOf);
  const chainScatter = median(scatters.filter(Number.isFinite));
  return smiles.map(({ options }, j) => {
    const usualSpread = median(options.map(({ volSpread }) => volSpread));
    const scatter = [scatters[j], chainScatter, usualSpread > 0 ? 0 : USUAL_NOISE].find(Number.isFinite)!;
    // A spread that is far tighter than its neighbours' is chance, and must not take the smile over.
    return options.map(({ vol, volSpread }) =>
      Math.max(Math.hypot(volSpread, usualSpread) / Math.sqrt(24), scatter * vol, 1e-6 * vol),
    );
  });
}
