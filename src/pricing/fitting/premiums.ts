import { intrinsicValue, putLogSpot, putUnit } from '../model/contract';
import { hasClosedForm } from '../model/schedule-contract';
import { searchPrice, solveKey } from '../model-price';
import { expiryRegion } from '../converged/expiry-region';
import { chooseDiscretisation } from '../converged/refinement/choose-discretisation';
import { effortAt } from '../converged/stepping/discretisation';
import { extrapolate, isExercised, roughProfile } from '../converged/refinement/profile';
import { putMarket } from '../converged/put-market';
import type { Work } from '../work';
import { contractOf, groupByMarket, seriesPrice } from './european-prices';
import type { ParameterSpace, Point } from './parameters';
import type { Quote } from './types';

/** What early exercise and cash dividends add to Merton's series for each quote, near one point. These premiums are
 * small and vary slowly, so slopes stand in well. */
export interface Premiums {
  readonly point: Point;
  readonly values: Float64Array;
  /** Along each axis. Empty to hold the premiums constant. */
  readonly slopes: readonly Float64Array[];
  /** Whether each quote is exercised at the point, and so is worth its payoff nearby. */
  readonly exercised: readonly boolean[];
  /** The work that the solves took, in the unit of `effortAt`. */
  readonly effort: number;
}

/** The share of a coordinate by which it is moved to find the premiums' slope. */
export const PREMIUM_NUDGE = 2e-4;

/** About what a solve with a schedule costs, in the unit of `effortAt`. */
const SCHEDULE_EFFORT = 2e3;

export const needsSolve = (quote: Quote): boolean => quote.expiry > 0 && !hasClosedForm(contractOf(quote));

/** Premiums from the two coarsest levels only, with their slopes if asked. Those of quotes with a schedule have no slope. */
export function* roughPremiums(
  quotes: readonly Quote[],
  space: ParameterSpace,
  point: Point,
  sloped: boolean,
): Work<Premiums> {
  const values = new Float64Array(quotes.length);
  const nudges = sloped ? point.map((_, k) => space.nudge(point, k, PREMIUM_NUDGE)) : [];
  const slopes = nudges.map(() => new Float64Array(quotes.length));
  const exercised = quotes.map(() => false);
  let effort = 0;
  for (const group of groupByMarket(quotes, needsSolve)) {
    if (quotes[group[0]].schedule) {
      const solves = new Set<string>();
      for (const i of group) {
        const contract = contractOf(quotes[i], space.dynamics(point));
        values[i] = (yield* searchPrice(contract)) - seriesPrice(contract);
        solves.add(solveKey(contract));
        yield;
      }
      effort += SCHEDULE_EFFORT * solves.size;
      continue;
    }
    const marketAt = (at: Point) => putMarket(contractOf(quotes[group[0]], space.dynamics(at)));
    const atExpiry = expiryRegion(marketAt(point));
    if (!atExpiry) continue;
    const discretisation = yield* chooseDiscretisation(marketAt(point), atExpiry);
    for (const [k, at] of [point, ...nudges.map((nudge) => nudge.point)].entries()) {
      const profile = yield* roughProfile(marketAt(at), discretisation);
      effort += effortAt(discretisation, 1);
      for (const i of group) {
        const contract = contractOf(quotes[i]);
        const x = putLogSpot(contract);
        if (k === 0) exercised[i] = isExercised(profile, x);
        if (exercised[i]) continue;
        const premium = putUnit(contract) * extrapolate(profile, 'premium', x).value;
        if (k === 0) values[i] = premium;
        else slopes[k - 1][i] = (premium - values[i]) / nudges[k - 1].step;
      }
      yield;
    }
  }
  return { point, values, slopes, exercised, effort };
}

/** Premiums as the cell functions would find them, with rough slopes, which only steer the search. */
export function* closePremiums(quotes: readonly Quote[], space: ParameterSpace, point: Point): Work<Premiums> {
  const rough = yield* roughPremiums(quotes, space, point, true);
  const values = rough.values.slice();
  const exercised = [...rough.exercised];
  for (const i of groupByMarket(quotes, (quote) => needsSolve(quote) && !quote.schedule).flat()) {
    const contract = contractOf(quotes[i], space.dynamics(point));
    const price = yield* searchPrice(contract);
    values[i] = price - seriesPrice(contract);
    exercised[i] &&= price === intrinsicValue(contract);
    yield;
  }
  return { ...rough, values, exercised, effort: 3 * rough.effort };
}
