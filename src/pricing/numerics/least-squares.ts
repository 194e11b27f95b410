// Levenberg and Marquardt's method in a box. The ml-levenberg-marquardt package cannot pause, keeps steps that go
// uphill, and only clips a step at a bound, which stalls a fit that ends on one.
import type { Work } from '../work';
import { solveLinear } from './solve-linear';

export type Point = readonly number[];

export interface Box {
  readonly lower: Point;
  readonly upper: Point;
  /** A modest move along each axis. */
  readonly units: Point;
}

export interface SumOfSquares {
  /** The errors whose squares are summed. */
  residuals(point: Point): Work<Float64Array>;
  /** Their derivatives along each axis. The point is always the one last evaluated, and `values` are its errors. */
  jacobian(point: Point, values: Float64Array): Work<Float64Array[]>;
}

export interface Minimum {
  readonly point: Point;
  readonly cost: number;
}

export interface Limits {
  readonly iterations: number;
  /** The search ends when a step gains less than this share of the cost. */
  readonly leastGain: number;
}

export function dot(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}

export const sumOfSquares = (values: ArrayLike<number>): number => dot(values, values);

export const clamp = ({ lower, upper }: Pick<Box, 'lower' | 'upper'>, point: Point): Point =>
  point.map((coordinate, k) => Math.min(Math.max(coordinate, lower[k]), upper[k]));

/** The solution of the normal equations, which are left as they are. */
export function solveNormal(matrix: readonly (readonly number[])[], right: readonly number[]): number[] {
  const solution = Float64Array.from(right);
  solveLinear(Float64Array.from(matrix.flat()), solution);
  return [...solution];
}

export function* leastSquares(problem: SumOfSquares, box: Box, start: Point, limits: Limits): Work<Minimum> {
  let point = start;
  let values = yield* problem.residuals(point);
  let cost = sumOfSquares(values);
  let damping = 1e-2;
  for (
    let iteration = 0, gain = Infinity;
    iteration < limits.iterations && gain > limits.leastGain * cost;
    iteration++
  ) {
    const columns = yield* problem.jacobian(point, values);
    const descent = columns.map((column) => -dot(column, values));
    // An axis stays put while the way down leads out of the box.
    const moving = [...point.keys()].filter((k) =>
      descent[k] > 0 ? point[k] < box.upper[k] : descent[k] < 0 && point[k] > box.lower[k],
    );
    const normal = moving.map((j) => moving.map((k) => dot(columns[j], columns[k])));
    // An axis that barely moves the errors is damped like one that does a little, or it would leap across the box.
    const floor = 1e-4 * Math.max(...moving.map((k, i) => normal[i][i] * box.units[k] ** 2));

    gain = 0;
    for (let growth = 2; gain === 0 && moving.length > 0 && damping < 1e10; growth *= 2) {
      const damped = normal.map((row, i) =>
        row.map((entry, j) => (i === j ? entry + damping * (entry + floor / box.units[moving[i]] ** 2) : entry)),
      );
      const step = solveNormal(
        damped,
        moving.map((k) => descent[k]),
      );
      const trial = clamp(
        box,
        point.map((coordinate, k) => coordinate + (step[moving.indexOf(k)] || 0)),
      );
      const trialValues = yield* problem.residuals(trial);
      const trialCost = sumOfSquares(trialValues);
      if (trialCost < cost) [gain, point, values, cost] = [cost - trialCost, trial, trialValues, trialCost];
      damping = gain > 0 ? Math.max(damping / 4, 1e-12) : damping * growth;
      yield;
    }
  }
  return { point, cost: Number.isNaN(cost) ? Infinity : cost };
}
