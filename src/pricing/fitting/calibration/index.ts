import { withSchedule } from '../../model/schedule-contract';
import { Refusal } from '../../refusal';
import type { Work } from '../../work';
import { contractOf, groupByMarket, needsSolve, premiumsOf } from './quote-prices';
import { Fitter, searchSample } from './fitter';
import { globalSearch } from '../search/global-search';
import { checkFixedJumps, ParameterSpace } from '../search/parameters';
import { priceErrors } from './price-errors';
import type { Calibration, CalibrationProblem, Quote } from '../types';
import { calibrationWarnings } from './warnings';

export type { Calibration };

/** Each takes its own solves at every step of the search. */
const MAX_AMERICAN_MARKETS = 120;
/** Jumps are dropped unless they improve the RMSE by this share of the strike, which is what prices can resolve. */
const RESOLUTION = { european: 1e-9, american: 1e-6, bermudan: 1e-6 };

/** The quotes that count, with weights that average 1. */
function usableQuotes({ quotes, schedule }: CalibrationProblem): Quote[] {
  const counted = quotes
    .filter(({ weight }) => weight > 0)
    .map((quote) => (schedule ? { ...quote, ...withSchedule(contractOf(quote), schedule) } : quote));
  if (!counted.some(({ expiry }) => expiry > 0)) {
    throw new Refusal('There is nothing to fit. Give at least one price whose T and weight are above 0.');
  }
  const markets = groupByMarket(counted, needsSolve).length;
  if (markets > MAX_AMERICAN_MARKETS) {
    throw new Refusal(
      `The American quotes have ${markets} different combinations of type, T, r and q, and each takes its own solve. ` +
        `Use at most ${MAX_AMERICAN_MARKETS}, with one r and one q for each expiry.`,
    );
  }
  const largest = counted.reduce((most, { weight }) => Math.max(most, weight), 0);
  const mean = counted.reduce((sum, { weight }) => sum + weight / largest, 0) / counted.length;
  return counted.map((quote) => ({ ...quote, weight: quote.weight / largest / mean }));
}

function* fitQuotes(problem: CalibrationProblem): Work<Calibration> {
  const { quotes, fixed, convention } = problem;
  const sample = searchSample(quotes);

  // Black and Scholes's fit gives the level of variance to search at, and first premiums.
  const plainSpace = new ParameterSpace({ fixed: { lambda: 0 }, convention });
  const plain = yield* globalSearch(new Fitter(sample, plainSpace).residuals(), plainSpace, 0.1, []);
  const premiums = yield* premiumsOf(sample, plainSpace.dynamics(plain.point), 'search');
  const variance = Math.max(plainSpace.dynamics(plain.point).volatility ** 2, 1e-3);

  let space = new ParameterSpace(problem);
  const start = yield* new Fitter(sample, space).search(variance, premiums);
  let fit = yield* new Fitter(quotes, space).refine(start);

  if (fixed.lambda === undefined) {
    const without = new ParameterSpace({ fixed: { ...fixed, lambda: 0 }, convention });
    const simpler = yield* new Fitter(quotes, without).refine(without.free.length ? plain.point : []);
    const slack = quotes.reduce(
      (sum, { style, strike, weight }) => sum + weight * (RESOLUTION[style] * strike) ** 2,
      0,
    );
    if (simpler.cost <= fit.cost * (1 + 1e-6) + slack) [space, fit] = [without, simpler];
  }

  const values = space.values(fit.point);
  const { errors, rmse, maxError, caveats } = yield* priceErrors(quotes, space.dynamics(fit.point));
  const warnings = [...(yield* calibrationWarnings(problem, space, fit, errors)), ...caveats];
  return { ...values, rmse, maxError, quotes: quotes.length, warnings };
}

/**
 * Fits σ, λ, γ and δ to quoted prices by weighted least squares. It needs no starting guess, and the same problem
 * always gives the same answer.
 */
export function* calibrate(problem: CalibrationProblem): Work<Calibration> {
  const quotes = usableQuotes(problem);
  checkFixedJumps(
    problem,
    quotes.reduce((latest, { expiry }) => Math.max(latest, expiry), 0),
  );
  return yield* fitQuotes({ ...problem, quotes });
}
