import { MAX_EXPECTED_JUMPS, MAX_VOLATILITY } from '../../limits';
import { meanJump, type Market } from '../../model/contract';
import { fromMeanLogJump, toMeanLogJump } from '../../model/mean-convention';
import { clamp, type Box, type Point } from '../../numerics/least-squares';
import { Refusal } from '../../refusal';
import { MODEL_PARAMETERS, type CalibrationProblem, type ParameterName } from '../types';

export type Dynamics = Omit<Market, 'rate' | 'dividendYield'>;

interface Axis {
  /** The range searched. For gamma it is of ln E[1+J], whatever the convention. */
  readonly least: number;
  readonly most: number;
  readonly toCoordinate: (value: number) => number;
  readonly toValue: (coordinate: number) => number;
  /** A modest move in the coordinate. */
  readonly unit: number;
}

/** Prices are flat in a deviation at 0, which would trap the search there, but not in its square. */
const squared = { toCoordinate: (value: number) => value * value, toValue: Math.sqrt, unit: 0.02 };

export const AXES: Record<ParameterName, Axis> = {
  sigma: { least: 0.001, most: MAX_VOLATILITY, ...squared },
  lambda: { least: 1e-4, most: 200, toCoordinate: Math.log, toValue: Math.exp, unit: 1 },
  gamma: { least: -5, most: 2, toCoordinate: Number, toValue: Number, unit: 0.1 },
  delta: { least: 0, most: 2, ...squared },
};

/** The box that the search keeps to, and what its points mean. */
export class ParameterSpace implements Box {
  readonly free: readonly ParameterName[];
  readonly lower: Point;
  readonly upper: Point;
  readonly units: Point;
  readonly fixedIntensity: number | undefined;

  constructor(private readonly problem: Pick<CalibrationProblem, 'fixed' | 'convention'>) {
    // With no jumps, their size is not a parameter.
    const unused = (name: ParameterName) => problem.fixed.lambda === 0 && name !== 'sigma';
    this.free = MODEL_PARAMETERS.filter((name) => problem.fixed[name] === undefined && !unused(name));
    this.lower = this.free.map((name) => AXES[name].toCoordinate(AXES[name].least));
    this.upper = this.free.map((name) => AXES[name].toCoordinate(AXES[name].most));
    this.fixedIntensity = problem.fixed.lambda;
    this.units = this.free.map((name) => AXES[name].unit);
  }

  /** The same space, with its box closed round one coordinate of axis `k`. */
  holding(k: number, coordinate: number): ParameterSpace {
    const closed = (bounds: Point) => bounds.map((bound, axis) => (axis === k ? coordinate : bound));
    return Object.assign(new ParameterSpace(this.problem), { lower: closed(this.lower), upper: closed(this.upper) });
  }

  /** `values` has gamma as ln E[1+J]. */
  pointAt(values: Record<ParameterName, number>): Point {
    return clamp(
      this,
      this.free.map((name) => AXES[name].toCoordinate(values[name])),
    );
  }

  dynamics(point: Point): Dynamics {
    const { fixed, convention } = this.problem;
    const value = (name: ParameterName) =>
      fixed[name] ?? (this.free.includes(name) ? AXES[name].toValue(point[this.free.indexOf(name)]) : 0);
    const jumpVolatility = value('delta');
    const meanLogJump = toMeanLogJump(fixed.gamma === undefined ? 'gamma' : convention, value('gamma'), jumpVolatility);
    return { volatility: value('sigma'), jumpIntensity: value('lambda'), meanLogJump, jumpVolatility };
  }

  /** The four parameters as the user reads them. */
  values(point: Point): Record<ParameterName, number> {
    const { fixed, convention } = this.problem;
    const { volatility, jumpIntensity, meanLogJump, jumpVolatility } = this.dynamics(point);
    const fitted = this.free.includes('gamma') ? fromMeanLogJump(convention, meanLogJump, jumpVolatility) : 0;
    return { sigma: volatility, lambda: jumpIntensity, gamma: fixed.gamma ?? fitted, delta: jumpVolatility };
  }

  /** A neighbour along axis `k`, `share` of the coordinate's size away and inside the box, and the step to it. */
  nudge(point: Point, k: number, share: number): { point: Point; step: number } {
    const size = share * Math.max(this.free[k] === 'lambda' ? 1 : Math.abs(point[k]), this.units[k] / 10);
    const step = point[k] + size > this.upper[k] && point[k] - size > this.lower[k] ? -size : size;
    return { point: point.map((coordinate, axis) => (axis === k ? coordinate + step : coordinate)), step };
  }
}

export function hasTooManyJumps(market: Omit<Dynamics, 'volatility'>, expiry: number): boolean {
  return market.jumpIntensity * expiry * Math.max(1 + meanJump(market), 1) > MAX_EXPECTED_JUMPS;
}

/** Refuses fixed parameters with which nothing could be priced at `expiry`. */
export function checkFixedJumps(problem: Pick<CalibrationProblem, 'fixed' | 'convention'>, expiry: number): void {
  const space = new ParameterSpace(problem);
  if (!hasTooManyJumps(space.dynamics(space.lower), expiry)) return;
  throw new Refusal(
    `The fixed parameters mean more than ${MAX_EXPECTED_JUMPS} jumps before the longest T. Use a smaller lambda or gamma.`,
  );
}
