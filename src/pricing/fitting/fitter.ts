import type { Workspace } from '../kernels/workspace';
import { intrinsicValue } from '../model/contract';
import type { Work } from '../work';
import { contractOf, europeanPricer } from './european-prices';
import { globalSearch } from './global-search';
import { dot, leastSquares, solveNormal, sumOfSquares, type Minimum, type Residuals } from './least-squares';
import type { ParameterSpace, Point } from './parameters';
import { closePremiums, needsSolve, PREMIUM_NUDGE, roughPremiums, type Premiums } from './premiums';
import type { Quote } from './types';

export interface FinalFit extends Minimum {
  /** Exact at the point, and right to first order near it. */
  readonly residuals: Residuals;
  /** False if the search ran out of work first. */
  readonly settled: boolean;
}

/** The wide search looks at no more quotes than this. */
const SEARCH_QUOTES = 150;
const SEARCH_PASSES = 3;
const MAX_CORRECTIONS = 25;
/** For the American solves of one fit: ten seconds or so. */
const MAX_EFFORT = 4e7;

/** Fits quotes whose weights average 1. An American price is the European one plus a premium. */
export class Fitter {
  private readonly european: ReturnType<typeof europeanPricer>;
  private readonly american: boolean;

  constructor(
    workspace: Workspace,
    private readonly quotes: readonly Quote[],
    private readonly space: ParameterSpace,
  ) {
    this.european = europeanPricer(workspace, quotes);
    this.american = quotes.some(needsSolve);
  }

  /**
   * A point near the best fit. For American quotes the search is repeated with the premiums of the last result, from
   * those of `plain`, a fit without jumps.
   */
  *search(variance: number, plain: Premiums | null): Work<Point> {
    const { quotes, space } = this;
    let premiums = plain;
    let known: Point[] = [];
    for (let pass = 0; pass < (this.american ? SEARCH_PASSES : 1); pass++) {
      if (pass > 0) premiums = yield* roughPremiums(quotes, space, known[0], true);
      known = [(yield* globalSearch(this.residuals(premiums), space, variance, known)).point];
    }
    return known[0];
  }

  /**
   * The best fit near `start`. For American quotes it fits against the premiums' slopes, solves again where that ends,
   * and repeats, on a shorter leash whenever they have misled it.
   */
  *refine(start: Point): Work<FinalFit> {
    const { quotes, space } = this;
    let premiums = this.american ? yield* closePremiums(quotes, space, start) : null;
    let residuals = this.residuals(premiums);
    if (!premiums) return { ...(yield* leastSquares(residuals, space, start, 200)), residuals, settled: true };

    const noise = quotes.reduce((sum, { strike, weight }) => sum + weight * (2e-8 * strike) ** 2, 0);
    let fit: Minimum = { point: start, cost: sumOfSquares(yield* residuals(start)) };
    let leash = 0;
    for (let correction = 0, effort = 0; correction < MAX_CORRECTIONS && effort < MAX_EFFORT; correction++) {
      const from = fit.point;
      const moves = (point: Point) => point.map((coordinate, k) => (coordinate - from[k]) / space.units[k]);
      const leashed = function* (point: Point) {
        return Float64Array.from([
          ...(yield* residuals(point)),
          ...moves(point).map((move) => Math.sqrt(leash) * move),
        ]);
      };
      const { point, cost: promised }: Minimum = yield* leastSquares(leashed, space, from, 100);
      const gain = fit.cost - promised;
      if (!(gain > 1e-4 * fit.cost + noise)) return { ...fit, residuals, settled: true };

      premiums = yield* closePremiums(quotes, space, point);
      effort += premiums.effort;
      const trial = this.residuals(premiums);
      const cost = sumOfSquares(yield* trial(point));
      if (fit.cost - cost > gain / 4) leash /= 10;
      else leash = Math.max(10 * leash, gain / dot(moves(point), moves(point)));
      if (cost < fit.cost) [fit, residuals] = [{ point, cost }, trial];
    }
    return { ...fit, residuals, settled: false };
  }

  /** The weighted price errors, with the American premiums estimated from `premiums`. */
  residuals(premiums: Premiums | null): Residuals {
    const { quotes, space } = this;
    const floors = quotes.map((quote) => (quote.style === 'american' ? intrinsicValue(contractOf(quote)) : -Infinity));
    const movesBehind = premiums?.slopes.length ? this.equivalentMoves(premiums.point) : () => [];
    const { european } = this;
    return function* (point) {
      const prices = european(space.dynamics(point));
      yield;
      const moves = movesBehind(prices);
      for (let i = 0; i < prices.length; i++) {
        let price = prices[i];
        if (premiums) {
          for (let k = 0; k < moves.length; k++) price += premiums.slopes[k][i] * moves[k];
          price = premiums.exercised[i] ? floors[i] : Math.max(price + premiums.values[i], floors[i]);
        }
        prices[i] = Math.sqrt(quotes[i].weight) * (price - quotes[i].price);
      }
      return prices;
    };
  }

  /**
   * The straight move from `origin` that would, to first order, change the European prices to the given ones. Good
   * fits lie along a curved valley in the parameters, where the premiums barely change either. They are far more nearly
   * linear in this move than in the real one.
   */
  private equivalentMoves(origin: Point): (prices: Float64Array) => number[] {
    const { space } = this;
    const before = this.european(space.dynamics(origin));
    const columns = origin.map((_, k) => {
      const { point, step } = space.nudge(origin, k, PREMIUM_NUDGE);
      return this.european(space.dynamics(point)).map((price, i) => (price - before[i]) / step);
    });
    const ridge = 1e-10 * Math.max(...columns.map((column, k) => dot(column, column) * space.units[k] ** 2)) || 1;
    const normal = columns.map((one, j) =>
      columns.map((other, k) => dot(one, other) + (j === k ? ridge / space.units[k] ** 2 : 0)),
    );
    return (prices) => {
      const change = prices.map((price, i) => price - before[i]);
      return solveNormal(
        normal,
        columns.map((column) => dot(column, change)),
      );
    };
  }
}

/** An even spread of the quotes, by weight, small enough to search widely on. */
export function searchSample(quotes: readonly Quote[]): readonly Quote[] {
  if (quotes.length <= SEARCH_QUOTES) return quotes;
  const sample: Quote[] = [];
  let share = 0.5;
  for (const quote of quotes) {
    const before = Math.floor(share);
    share += (quote.weight * SEARCH_QUOTES) / quotes.length;
    if (Math.floor(share) > before) sample.push({ ...quote, weight: Math.floor(share) - before });
  }
  return sample;
}
