/** Least squares over the model's four parameters, with derivatives by differences. */
import { leastSquares, type Minimum, type Point } from '../../numerics/least-squares';
import type { Work } from '../../work';
import type { ParameterSpace } from './parameters';

/** The errors whose squares are summed. */
export interface Residuals {
  (point: Point): Work<Float64Array>;
  /** A cheaper function with the same values and slopes at the point last evaluated, to take derivatives of. */
  readonly tangent?: (point: Point) => Work<Float64Array>;
}

/** The search ends when a step gains less than this share of the cost. */
const LEAST_GAIN = 1e-9;
/** A search that is allowed this many iterations is meant to finish, and takes careful derivatives. */
const CAREFUL_ITERATIONS = 100;

/**
 * The derivative of the residuals along each axis, given their `values` at the point, which is the last that they were
 * evaluated at. `careful` makes it of second order, at twice the cost, which it takes to see along a flat valley.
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

/** The best fit that is downhill from `start`. */
export function localSearch(
  residuals: Residuals,
  space: ParameterSpace,
  start: Point,
  iterations: number,
): Work<Minimum> {
  const slopes = (point: Point, values: Float64Array) =>
    jacobian(residuals, space, point, values, iterations >= CAREFUL_ITERATIONS);
  return leastSquares({ residuals, jacobian: slopes }, space, start, { iterations, leastGain: LEAST_GAIN });
}
