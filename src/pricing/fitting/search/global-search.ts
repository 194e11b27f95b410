import { fromMeanLogJump } from '../../model/mean-convention';
import type { Work } from '../../work';
import type { Minimum, Point } from '../../numerics/least-squares';
import { localSearch, type Residuals } from './local-search';
import type { ParameterSpace } from './parameters';

/** From rare crashes to a swarm of small jumps. */
const INTENSITIES = [0.05, 0.3, 1.5, 8];
/** γ as a share of the jump's root mean square: mostly falls, either way, and mostly rises. */
const SKEWS = [-0.97, -0.6, 0, 0.6, 0.97];
/** The jumps' share of the variance. */
const JUMP_SHARES = [0.25, 0.75];
/** The starts that go on to each round, and its iterations. */
const ROUNDS = [
  [Infinity, 5],
  [10, 20],
  [3, 200],
];

/** Fits this near, in each axis's unit, are on their way to one minimum, and only the best of them goes on. */
const SAME_PLACE = 0.1;

/** Markets of many shapes that all have about the given variance a year. */
function startingPoints(space: ParameterSpace, variance: number, shares: readonly number[]): Point[] {
  const points = INTENSITIES.flatMap((typical) =>
    SKEWS.flatMap((skew) =>
      shares.map((share) => {
        const lambda = space.fixedIntensity || typical;
        const size = Math.min(Math.sqrt((share * variance) / lambda), 1.5);
        const sigma = Math.sqrt((1 - share) * variance);
        return space.pointAt({ sigma, lambda, gamma: skew * size, delta: Math.sqrt(1 - skew * skew) * size });
      }),
    ),
  );
  return [...new Map(points.map((point) => [point.join(), point])).values()];
}

/** The same variance from more and smaller jumps, and from fewer and larger. That valley can hold several minima. */
function valleyNeighbours(space: ParameterSpace, point: Point): Point[] {
  if (!space.free.includes('lambda')) return [];
  const { volatility: sigma, jumpIntensity, meanLogJump, jumpVolatility } = space.dynamics(point);
  return [0.6, 1.6].map((size) => {
    const delta = size * jumpVolatility;
    const gamma = fromMeanLogJump('gamma', size * meanLogJump, delta);
    return space.pointAt({ sigma, lambda: jumpIntensity / size ** 2, gamma, delta });
  });
}

/**
 * The best fit from a fixed spread of starts, which race in rounds so that the poor ones cost little. `variance` is
 * the quotes' rough level, and `known` are further starts.
 */
export function* globalSearch(
  residuals: Residuals,
  space: ParameterSpace,
  variance: number,
  known: Point[],
  jumpShares = JUMP_SHARES,
): Work<Minimum> {
  let fits: Minimum[] = [...known, ...startingPoints(space, variance, jumpShares)].map((point) => ({
    point,
    cost: Infinity,
  }));
  for (const [survivors, iterations] of ROUNDS) {
    const improved: Minimum[] = [];
    for (const { point } of fits.slice(0, survivors)) {
      improved.push(yield* localSearch(residuals, space, point, iterations));
    }
    improved.sort((one, other) => one.cost - other.cost || 0);
    const alike = (one: Minimum, other: Minimum) =>
      one.point.every((coordinate, k) => Math.abs(coordinate - other.point[k]) < SAME_PLACE * space.units[k]);
    fits = improved.filter((fit, rank) => !improved.slice(0, rank).some((better) => alike(better, fit)));
  }
  let [best] = fits;
  for (const point of valleyNeighbours(space, best.point)) {
    const rival = yield* localSearch(residuals, space, point, 100);
    if (rival.cost < best.cost) best = rival;
  }
  return best;
}
