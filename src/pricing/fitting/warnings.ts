import { arbitrageBounds } from '../model/contract';
import { show } from '../refusal';
import type { Work } from '../work';
import { contractOf } from './european-prices';
import type { FinalFit } from './fitter';
import { dot, jacobian, solveLinear } from './least-squares';
import { AXES, type ParameterSpace } from './parameters';
import type { ParameterName, Quote } from './types';

/** However well they fit, quotes are taken to be uncertain by this share of the strike. */
const LEAST_NOISE = 1e-6;
/** A parameter is loose if one standard error moves it by more than this share of itself, and by more than LEAST_MOVE. */
const LOOSE = 0.5;
const LEAST_MOVE = 0.02;

/** The free parameters that could move far and fit about as well, by the covariance of the linearised fit. */
function* looseParameters(quotes: readonly Quote[], space: ParameterSpace, fit: FinalFit): Work<ParameterName[]> {
  const { point, cost, residuals } = fit;
  const columns = yield* jacobian(residuals, space, point, residuals(point), true);
  // The American engine's errors lean one way across the quotes, so more quotes do not average them out.
  const leastVariance = quotes.reduce(
    (sum, { strike, style }) => sum + (LEAST_NOISE * strike) ** 2 / (style === 'american' ? 4 : quotes.length),
    0,
  );
  const variance = Math.max(cost / Math.max(quotes.length - point.length, 1), leastVariance);
  // A faint prior keeps the system solvable when the quotes say nothing about some direction.
  const information = columns.map((one, j) =>
    columns.map((other, k) => (dot(one, other) / variance) * (j === k ? 1 + 1e-13 : 1) + (j === k ? 1e-4 : 0)),
  );
  return space.free.filter((name, k) => {
    const direction = point.map((_, j) => Number(j === k));
    const error = Math.sqrt(solveLinear(information, direction)[k]);
    const { toValue } = AXES[name];
    const value = toValue(point[k]);
    return !(
      toValue(point[k] + error) - value <=
      Math.max(LOOSE * Math.abs(value), name === 'lambda' ? 0 : LEAST_MOVE)
    );
  });
}

const list = (names: readonly string[]) => names.join(', ').replace(/, (\w+)$/, ' and $1');

/** What the user should know before trusting a fit. */
export function* fitWarnings(quotes: readonly Quote[], space: ParameterSpace, fit: FinalFit): Work<string[]> {
  const warnings: string[] = [];
  const impossible = quotes.filter((quote) => {
    const { lower, upper } = arbitrageBounds(contractOf(quote));
    return Math.max(lower - quote.price, quote.price - upper) > LEAST_NOISE * quote.strike;
  });
  if (impossible.length > 0) {
    const [{ type, strike, price }] = impossible;
    warnings.push(
      `No model can match ${impossible.length} of the quotes, as they break the no-arbitrage bounds; the first is the ` +
        `${type} with K = ${show(strike)} at ${show(price)}.`,
    );
  }
  const values = space.values(fit.point);
  space.free.forEach((name, k) => {
    const side = fit.point[k] <= space.lower[k] ? 'lower' : fit.point[k] >= space.upper[k] ? 'upper' : null;
    if (side) warnings.push(`${name} ended on its ${side} bound, ${show(values[name], 4)}.`);
  });
  const loose = yield* looseParameters(quotes, space, fit);
  if (loose.length > 0) {
    warnings.push(
      `The quotes do not pin down ${list(loose)}: quite different values fit about as well. Add strikes or expiries, ` +
        'or fix a parameter in the options.',
    );
  }
  if (!fit.settled) warnings.push('The search reached its work limit before it settled, so a better fit may exist.');
  return warnings;
}

/** For a fit without jumps, whose `sizes` were left free. */
export function noJumpsWarning(sizes: readonly ParameterName[], fitted: boolean): string[] {
  const unknown = sizes.length > 0 ? `, so the quotes do not pin down ${list(sizes)}, shown as 0` : '';
  if (fitted) return [`lambda ended on its lower bound, 0: jumps do not improve the fit${unknown}.`];
  return unknown ? [`lambda is fixed at 0${unknown}.`] : [];
}
