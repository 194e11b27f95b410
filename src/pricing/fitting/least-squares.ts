// Levenberg and Marquardt's method in a box. The ml-levenberg-marquardt package cannot pause, keeps steps that go
// uphill, and only clips a step at a bound, which stalls a fit that ends on one.
import { solveLinear } from '../numerics/solve-linear';
import type { Work } from '../work';
import type { ParameterSpace, Point } from './parameters';

/** The errors whose squares are summed. */
export interface Residuals {
  (point: Point): Work<Float64Array>;
  /** A cheaper function with the same values and slopes at the point last evaluated, to take derivatives of. */
  readonly tangent?: (point: Point) => Work<Float64Array>;
}

export interface Minimum {
  readonly point: Point;
  readonly cost: number;
}

/** The search ends when a step gains less than this share of the cost. */
const LEAST_GAIN = 1e-9;
/** A search that is allowed this many iterations is meant to finish, and takes careful derivatives. */
const CAREFUL_ITERATIONS = 100;

export function dot(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}

export const sumOfSquares = (values: ArrayLike<number>): number => dot(values, values);

/** The solution of the normal equations, which are left as they are. */
export function solveNormal(matrix: readonly (readonly number[])[], right: readonly number[]): number[] {
  const solution = Float64Array.from(right);
  solveLinear(Float64Array.from(matrix.flat()), solution);
  return [...solution];
}

/**
 * The derivative of the residuals along each axis, given their `values` at the point, which is the
 * last that they were evaluated at. `careful` makes it of second
 * order, at twice the cost, which it takes to see along a valley that is almost flat.
 */
export function* jacobian(
  residuals: Residuals,
  space: ParameterSpace,
  point: Point,
  values: Float64Array,
  careful: boolean,
): Work<Float64Array[]> {
  const near = residuals.tangent ?? residuals;
  const columns = [];
  for (let k = 0; k < point.length; k++) {
    const { point: end, step } = space.nudge(point, k, careful ? 1e-4 : 1e-6);
    const atEnd = yield* near(end);
    const halfway = careful ? yield* near(point.map((coordinate, axis) => (coordinate + end[axis]) / 2)) : null;
    columns.push(values.map((value, i) => (halfway ? 4 * halfway[i] - 3 * value - atEnd[i] : atEnd[i] - value) / step));
    yield;
  }
  return columns;
}

export function* leastSquares(
  residuals: Residuals,
  space: ParameterSpace,
  start: Point,
  iterations: number,
): Work<Minimum> {
  let point = start;
  let values = yield* residuals(point);
  let cost = sumOfSquares(values);
  let damping = 1e-2;
  for (let iteration = 0, gain = Infinity; iteration < iterations && gain > LEAST_GAIN * cost; iteration++) {
    const columns = yield* jacobian(residuals, space, point, values, iterations >= CAREFUL_ITERATIONS);
    const descent = columns.map((column) => -dot(column, values));
    // An axis stays put while the way down leads out of the box.
    const moving = [...point.keys()].filter((k) =>
      descent[k] > 0 ? point[k] < space.upper[k] : descent[k] < 0 && point[k] > space.lower[k],
    );
    const normal = moving.map((j) => moving.map((k) => dot(columns[j], columns[k])));
    // An axis that barely moves the prices is damped like one that does a little, or it would leap across the box.
    const floor = 1e-4 * Math.max(...moving.map((k, i) => normal[i][i] * space.units[k] ** 2));

    gain = 0;
    for (let growth = 2; gain === 0 && moving.length > 0 && damping < 1e10; growth *= 2) {
      const damped = normal.map((row, i) =>
        row.map((entry, j) => (i === j ? entry + damping * (entry + floor / space.units[moving[i]] ** 2) : entry)),
      );
      const step = solveNormal(
        damped,
        moving.map((k) => descent[k]),
      );
      const trial = space.clamp(point.map((coordinate, k) => coordinate + (step[moving.indexOf(k)] || 0)));
      const trialValues = yield* residuals(trial);
      const trialCost = sumOfSquares(trialValues);
      if (trialCost < cost) [gain, point, values, cost] = [cost - trialCost, trial, trialValues, trialCost];
      damping = gain > 0 ? Math.max(damping / 4, 1e-12) : damping * growth;
      yield;
    }
  }
  return { point, cost: Number.isNaN(cost) ? Infinity : cost };
}
