/** The warnings about fitted parameters, which JDFIT and JDCALIBRATE share. */
import { show } from '../../refusal';
import type { Work } from '../../work';
import { clamp, dot, solveNormal, type Minimum, type Point } from '../../numerics/least-squares';
import { jacobian, localSearch, type Residuals } from './local-search';
import { AXES, type ParameterSpace } from './parameters';
import type { ParameterName } from '../types';

/** A quite different lambda is this many times more or less. The same variance then comes from jumps about twice or half the size. */
const DIFFERENT_INTENSITY = 5;
/** Any other parameter differs by its own size, and by at least this much. */
const LEAST_MOVE = 0.02;
/** A refit is tried only if the linearised fit puts the different value within this many standard errors. */
const WORTH_TRYING = 3;
const REFIT_ITERATIONS = 30;

export const list = (names: readonly string[]): string => names.join(', ').replace(/, ([^,]+)$/, ' and $1');

/** The standard error of each coordinate, by the covariance of the linearised fit. */
function* standardErrors(residuals: Residuals, space: ParameterSpace, point: Point, variance: number): Work<number[]> {
  const columns = yield* jacobian(residuals, space, point, yield* residuals(point), true);
  // A faint prior keeps the system solvable when the quotes say nothing about some direction.
  const information = columns.map((one, j) =>
    columns.map((other, k) => (dot(one, other) / variance) * (j === k ? 1 + 1e-13 : 1) + (j === k ? 1e-4 : 0)),
  );
  return point.map((_, k) =>
    Math.sqrt(
      solveNormal(
        information,
        point.map((_, j) => Number(j === k)),
      )[k],
    ),
  );
}

/** The coordinates along axis `k` that a user would call quite different from the point's. */
function differentCoordinates(space: ParameterSpace, point: Point, k: number): number[] {
  const name = space.free[k];
  const { volatility, meanLogJump, jumpVolatility } = space.dynamics(point);
  const value = AXES[name].toValue(point[k]);
  const move = Math.max(name === 'sigma' ? volatility : Math.hypot(meanLogJump, jumpVolatility), LEAST_MOVE);
  const values =
    name === 'lambda' ? [value / DIFFERENT_INTENSITY, value * DIFFERENT_INTENSITY] : [value - move, value + move];
  return values.filter((other) => other > AXES[name].least && other < AXES[name].most).map(AXES[name].toCoordinate);
}

/**
 * The free parameters that can be held at a quite different value, with the others fitted again, for less than the noise's
 * `variance` in squared error: that is, within one standard error. Good fits lie along a curved valley, so the linearised
 * errors alone would often say so falsely.
 */
function* looseParameters(
  residuals: Residuals,
  space: ParameterSpace,
  { point, cost }: Minimum,
  variance: number,
): Work<ParameterName[]> {
  const errors = yield* standardErrors(residuals, space, point, variance);
  const loose = new Set<ParameterName>();
  for (const [k, name] of space.free.entries()) {
    for (const coordinate of differentCoordinates(space, point, k)) {
      if (loose.has(name) || Math.abs(coordinate - point[k]) > WORTH_TRYING * errors[k]) continue;
      const held = space.holding(k, coordinate);
      const rival = yield* localSearch(residuals, held, clamp(held, point), REFIT_ITERATIONS);
      if (rival.cost < cost + variance) loose.add(name);
    }
  }
  return [...loose];
}

/** A fit, and what it takes to try others near it. */
export interface Judged extends Minimum {
  readonly space: ParameterSpace;
  readonly residuals: Residuals;
  /** How many more quotes there are than unknowns. */
  readonly spare: number;
  /** However well they fit, quotes are taken to be this uncertain, as a variance. */
  readonly leastVariance: number;
}

export const UNSETTLED = 'The search reached its work limit before it settled, so a better fit may exist.';
const LOOSE_REMEDY = 'Add strikes or expiries, or fix a parameter in the options.';

/** `fixed` are the parameters that the user holds. */
export function* parameterWarnings(fit: Judged, fixed: Partial<Record<ParameterName, number>>): Work<string[]> {
  const { space, point, cost, residuals, spare, leastVariance } = fit;
  const warnings: string[] = [];
  if (fixed.lambda === undefined && space.fixedIntensity === 0) {
    const sizes = (['gamma', 'delta'] as const).filter((name) => fixed[name] === undefined);
    const shown = sizes.length > 0 ? `, so ${list(sizes)} ${sizes.length > 1 ? 'are' : 'is'} shown as 0` : '';
    warnings.push(
      spare > sizes.length
        ? `lambda ended on its lower bound, 0: jumps do not improve the fit${shown}.`
        : `So few quotes do not pin down ${list(['lambda', ...sizes])}, shown as 0. ${LOOSE_REMEDY}`,
    );
  }
  const loose =
    spare < 0
      ? space.free
      : yield* looseParameters(residuals, space, fit, Math.max(cost / Math.max(spare, 1), leastVariance));
  const values = space.values(point);
  space.free.forEach((name, k) => {
    const side = point[k] <= space.lower[k] ? 'lower' : point[k] >= space.upper[k] ? 'upper' : null;
    if (side && !loose.includes(name)) warnings.push(`${name} ended on its ${side} bound, ${show(values[name], 4)}.`);
  });
  if (loose.length > 0) {
    warnings.push(
      `The quotes do not pin down ${list(loose)}: quite different values fit about as well. ${LOOSE_REMEDY}`,
    );
  }
  return warnings;
}
