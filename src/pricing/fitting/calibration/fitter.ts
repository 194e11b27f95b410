import { intrinsicValue } from '../../model/contract';
import { dot, solveNormal, sumOfSquares, type Minimum, type Point } from '../../numerics/least-squares';
import type { Work } from '../../work';
import type { Accuracy } from '../premiums';
import { globalSearch } from '../search/global-search';
import { localSearch, type Residuals } from '../search/local-search';
import type { ParameterSpace } from '../search/parameters';
import type { Quote } from '../types';
import { contractOf, europeanPrices, groupByMarket, needsSolve, premiumsOf, type Premiums } from './quote-prices';

export interface FinalFit extends Minimum {
  /** Exact at the point, and right to first order near it. */
  readonly residuals: Residuals;
  /** False if the search ran out of work first. */
  readonly settled: boolean;
}

/** The wide search looks at no more quotes than this. */
const SEARCH_QUOTES = 150;
const SEARCH_PASSES = 3;
/** How often the premiums are solved again, and the most markets that may be solved for that: ten seconds or so. */
const [MAX_CORRECTIONS, MAX_MARKETS_SOLVED] = [25, 1000];
/** The premiums of the cell functions cost more, and only polish the fit. */
const POLISHING_CORRECTIONS = 5;
/** What is left of each accuracy's error when prices at nearby parameters are compared, as a share of the strike. */
const PRICE_NOISE: Record<Accuracy, number> = { search: 2e-7, model: 2e-8 };
/** The share of a coordinate by which it is moved to find the premiums' slope. Far less would show the solves' noise. */
const PREMIUM_NUDGE = 5e-3;

/** Fits quotes whose weights average 1. An American price is the European one plus a premium. */
export class Fitter {
  private readonly european: ReturnType<typeof europeanPrices>;
  private readonly markets: number;

  constructor(
    private readonly quotes: readonly Quote[],
    private readonly space: ParameterSpace,
  ) {
    this.european = europeanPrices(quotes);
    this.markets = groupByMarket(quotes, needsSolve).length;
  }

  /**
   * A point near the best fit. For American quotes the search is repeated with the premiums of the last result, from
   * those of `plain`, a fit without jumps.
   */
  *search(variance: number, plain: Premiums): Work<Point> {
    let known: Point[] = [];
    for (let pass = 0; pass < (this.markets > 0 ? SEARCH_PASSES : 1); pass++) {
      const residuals = pass > 0 ? yield* this.residualsNear(known[0], 'search') : this.residuals(plain);
      known = [(yield* globalSearch(residuals, this.space, variance, known)).point];
    }
    return known[0];
  }

  /** The best fit near `start`. */
  *refine(start: Point): Work<FinalFit> {
    if (this.markets === 0) {
      const residuals = this.residuals();
      return { ...(yield* localSearch(residuals, this.space, start, 200)), residuals, settled: true };
    }
    const corrections = Math.min(MAX_CORRECTIONS, MAX_MARKETS_SOLVED / this.markets);
    const rough = yield* this.correct(start, 'search', corrections);
    return { ...(yield* this.correct(rough.point, 'model', POLISHING_CORRECTIONS)), settled: rough.settled };
  }

  /**
   * Fits against the premiums' slopes, solves again where that ends, and repeats. A penalty on the step keeps it in a
   * trust region, which narrows whenever the slopes have misled.
   */
  private *correct(start: Point, accuracy: Accuracy, corrections: number): Work<FinalFit> {
    const { quotes, space } = this;
    const noise = quotes.reduce((sum, { strike, weight }) => sum + weight * (PRICE_NOISE[accuracy] * strike) ** 2, 0);
    let residuals = yield* this.residualsNear(start, accuracy);
    let fit: Minimum = { point: start, cost: sumOfSquares(yield* residuals(start)) };
    let penalty = 0;
    for (let correction = 0; correction < corrections; correction++) {
      const from = fit.point;
      const moves = (point: Point) => point.map((coordinate, k) => (coordinate - from[k]) / space.units[k]);
      const penalised = function* (point: Point) {
        return Float64Array.from([
          ...(yield* residuals(point)),
          ...moves(point).map((move) => Math.sqrt(penalty) * move),
        ]);
      };
      const { point, cost: promised }: Minimum = yield* localSearch(penalised, space, from, 100);
      const gain = fit.cost - promised;
      if (!(gain > 1e-4 * fit.cost + noise)) return { ...fit, residuals, settled: true };

      const trial = yield* this.residualsNear(point, accuracy);
      const cost = sumOfSquares(yield* trial(point));
      if (fit.cost - cost > gain / 4) penalty /= 10;
      else penalty = Math.max(10 * penalty, gain / sumOfSquares(moves(point)));
      if (cost < fit.cost) [fit, residuals] = [{ point, cost }, trial];
    }
    return { ...fit, residuals, settled: false };
  }

  /** The weighted price errors. The premiums are held, unless `shift` adds their change to the European prices. */
  residuals(premiums?: Premiums, shift?: (prices: Float64Array) => void): Residuals {
    const { quotes, space, european } = this;
    const floors = quotes.map((quote) => (quote.style === 'american' ? intrinsicValue(contractOf(quote)) : -Infinity));
    return function* (point) {
      const prices = yield* european(space.dynamics(point));
      shift?.(prices);
      for (let i = 0; i < prices.length; i++) {
        let price = prices[i];
        if (premiums) price = premiums.exercised[i] ? floors[i] : Math.max(price + premiums.values[i], floors[i]);
        prices[i] = Math.sqrt(quotes[i].weight) * (price - quotes[i].price);
      }
      return prices;
    };
  }

  /**
   * The errors, with the premiums solved at `origin` and carried on by their slopes. Good fits lie along a curved valley
   * in the parameters, where the premiums barely change either. So the slopes are not applied to the real move, but to
   * the straight one that would, to first order, change the European prices alike.
   */
  private *residualsNear(origin: Point, accuracy: Accuracy): Work<Residuals> {
    const { quotes, space } = this;
    const dynamics = space.dynamics(origin);
    const before = yield* this.european(dynamics);
    const rough = yield* premiumsOf(quotes, dynamics, 'search');
    const columns: Float64Array[] = [];
    const slopes: Float64Array[] = [];
    for (const k of origin.keys()) {
      const { point, step } = space.nudge(origin, k, PREMIUM_NUDGE);
      const { values } = yield* premiumsOf(quotes, space.dynamics(point), 'search');
      slopes.push(values.map((value, i) => (value - rough.values[i]) / step));
      columns.push((yield* this.european(space.dynamics(point))).map((price, i) => (price - before[i]) / step));
    }
    const ridge = 1e-10 * Math.max(...columns.map((column, k) => dot(column, column) * space.units[k] ** 2)) || 1;
    const normal = columns.map((one, j) =>
      columns.map((other, k) => dot(one, other) + (j === k ? ridge / space.units[k] ** 2 : 0)),
    );
    const premiums = accuracy === 'search' ? rough : yield* premiumsOf(quotes, dynamics, accuracy);
    return this.residuals(premiums, (prices) => {
      const change = prices.map((price, i) => price - before[i]);
      const moves = solveNormal(
        normal,
        columns.map((column) => dot(column, change)),
      );
      moves.forEach((move, k) => slopes[k].forEach((slope, i) => (prices[i] += slope * move)));
    });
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
