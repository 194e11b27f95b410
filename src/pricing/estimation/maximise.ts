/** Newton's method in a box, damped as Levenberg and Marquardt damp theirs, for a function that is no sum of squares. */
import { clamp, type Point } from '../numerics/least-squares';
import { solveLinear } from '../numerics/solve-linear';
import { sum } from '../numerics/statistics';
import type { Work } from '../work';

export interface Height {
  readonly value: number;
  readonly gradient: readonly number[];
}

/** A function to maximise. A step of 1 in any coordinate is a large one. */
export interface Objective {
  readonly lower: Point;
  readonly upper: Point;
  at(point: Point): Work<Height>;
}

export interface Maximum extends Height {
  readonly point: Point;
}

export interface Effort {
  /** That of the first step. It is small for a start that is near the top. */
  readonly damping: number;
  readonly iterations: number;
  /** The search ends when a step gains less than this. */
  readonly leastGain: number;
}

const MAX_DAMPING = 1e8;
/** A longer step could leave the hill that the search is on. */
const LONGEST_STEP = 1;
const DIFFERENCE = 1e-5;

export const nudged = (point: Point, axis: number, step: number): Point =>
  point.map((coordinate, k) => (k === axis ? coordinate + step : coordinate));

/** Minus the matrix of second derivatives along `axes`, by differences of the gradient. */
export function* curvature(objective: Objective, { point, gradient }: Maximum, axes: Point): Work<number[][]> {
  const rows: number[][] = [];
  for (const axis of axes) {
    const near = yield* objective.at(nudged(point, axis, DIFFERENCE));
    rows.push(axes.map((other) => (gradient[other] - near.gradient[other]) / DIFFERENCE));
  }
  return rows.map((row, i) => row.map((entry, j) => (entry + rows[j][i]) / 2));
}

/** The quadratic form of a matrix's inverse, with the solution that gives it. */
export function againstInverse(matrix: readonly Point[], vector: Point): { solution: number[]; form: number } {
  const solution = Float64Array.from(vector);
  solveLinear(Float64Array.from(matrix.flat()), solution);
  return { solution: [...solution], form: sum(vector.map((entry, i) => entry * solution[i])) };
}

/** Where a damped step along `axes` ends. Undefined if it does not set out uphill. */
function stepFrom({ point, gradient }: Maximum, axes: Point, matrix: Point[], damping: number): Point | undefined {
  const damped = matrix.map((row, i) => nudged(row, i, damping * (Math.abs(row[i]) + 1)));
  const uphill = axes.map((axis) => gradient[axis]);
  const { solution, form } = againstInverse(damped, uphill);
  if (!(form > 0)) return undefined;
  const shortening = Math.min(LONGEST_STEP / Math.max(...solution.map(Math.abs)), 1);
  return point.map((coordinate, k) => coordinate + shortening * (solution[axes.indexOf(k)] ?? 0));
}

/** The top of the hill that `start` is on. */
export function* maximise(objective: Objective, start: Point, effort: Effort): Work<Maximum> {
  const { iterations, leastGain } = effort;
  let { damping } = effort;
  const { lower, upper } = objective;
  let best: Maximum = { point: start, ...(yield* objective.at(start)) };
  for (let iteration = 0, gain = Infinity; iteration < iterations && gain > leastGain; iteration++) {
    const { point, gradient, value } = best;
    // An axis stays put while the way up leads out of the box.
    const axes = [...point.keys()].filter((k) => (gradient[k] > 0 ? point[k] < upper[k] : point[k] > lower[k]));
    const matrix = yield* curvature(objective, best, axes);
    for (gain = 0; gain === 0 && damping < MAX_DAMPING; damping *= gain > 0 ? 1 / 8 : 4) {
      const end = stepFrom(best, axes, matrix, damping);
      if (!end) continue;
      const trial = clamp(objective, end);
      const height = yield* objective.at(trial);
      if (height.value > value) [gain, best] = [height.value - value, { point: trial, ...height }];
      else if (value - height.value < leastGain) return best;
    }
    yield;
  }
  return best;
}
