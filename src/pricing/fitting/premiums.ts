import { intrinsicValue, putLogSpot, putUnit } from '../model/contract';
import { mertonPrice } from '../model/merton';
import { sharedLevelPrice } from '../converged/american';
import { expiryRegion } from '../converged/expiry-region';
import { chooseDiscretisation } from '../converged/refinement/choose-discretisation';
import { effortAt } from '../converged/stepping/discretisation';
import { extrapolate, isExercised, roughProfile } from '../converged/refinement/profile';
import { putMarket } from '../converged/put-market';
import type { Work } from '../work';
import { contractOf, groupByMarket } from './european-prices';
import type { ParameterSpace, Point } from './parameters';
import type { Quote } from './types';

/** The quotes' early-exercise premiums near one point. They are small and vary slowly, so slopes stand in well. */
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

export const needsSolve = ({ style, expiry }: Quote): boolean => style === 'american' && expiry > 0;

/** Premiums from the two coarsest levels only, with their slopes if asked. */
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
  const values = new Float64Array(quotes.length);
  const exercised = [...rough.exercised];
  for (const i of groupByMarket(quotes, needsSolve).flat()) {
    const contract = contractOf(quotes[i], space.dynamics(point));
    const price = yield* sharedLevelPrice(contract);
    values[i] = price - mertonPrice(contract);
    exercised[i] &&= price === intrinsicValue(contract);
    yield;
  }
  return { ...rough, values, exercised, effort: 3 * rough.effort };
}
