/** What the user should know before trusting a calibration. A sound fit of sound quotes has no warning. */
import { arbitrageBounds } from '../../model/contract';
import { jumpsBetween, jumpVariance } from '../../model/jumps';
import { show } from '../../refusal';
import type { Work } from '../../work';
import { contractOf, needsSolve } from './quote-prices';
import type { FinalFit } from './fitter';
import { parameterWarnings, UNSETTLED } from '../search/parameter-warnings';
import type { ParameterSpace } from '../search/parameters';
import { median, sum } from '../../numerics/statistics';
import type { CalibrationProblem, Quote } from '../types';

/** However well they fit, quotes are taken to be uncertain by this share of the strike. */
const LEAST_NOISE = 1e-6;
/** Quotes are wild if this share of them holds `WILD_ERROR` of the squared error. Normal noise puts 0.28 there. */
const [WILD_QUOTES, WILD_ERROR] = [0.05, 0.65];
/** It takes this many quotes to tell a wild one, and an error of this share of its strike to matter. */
const [FEWEST_FOR_WILD, LEAST_WILD] = [12, 1e-3];
/** Listed options do not run this many years. */
const LONGEST_YEARS = 20;
/** Days taken for years divide a volatility by √365, which leaves less than this of any ordinary one. */
const DAYS_VOLATILITY = 0.045;
/** Volatilities across a chain differ by less than this factor, and fitted as prices they leave this share as error. */
const [VOLATILITY_RANGE, VOLATILITY_MISFIT] = [4, 0.1];

const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), -Infinity);

const describe = ({ place, type, strike, price }: Quote): string =>
  `quote ${place}, the ${type} with K = ${show(strike)} at ${show(price)}`;

/** How far each quote lies outside the no-arbitrage bounds, or 0. */
function breaches(quotes: readonly Quote[]): number[] {
  return quotes.map((quote) => {
    const { lower, upper } = arbitrageBounds(contractOf(quote));
    const breach = Math.max(lower - quote.price, quote.price - upper);
    return breach > LEAST_NOISE * quote.strike ? breach : 0;
  });
}

function unitHint(
  quotes: readonly Quote[],
  errors: readonly number[],
  volatility: number,
  impossible: number,
): string | undefined {
  const longest = largest(quotes.map(({ expiry }) => expiry));
  const whole = longest >= 2 && quotes.every(({ expiry }) => Number.isInteger(expiry));
  if (
    longest > LONGEST_YEARS ||
    ((whole || longest > 5) && (volatility < DAYS_VOLATILITY || impossible > quotes.length / 4))
  ) {
    return `T is in years, and goes up to ${show(longest)}. If it is in days, divide it by 365.`;
  }
  const prices = quotes.map(({ price }) => price);
  const [highest, usual] = [largest(prices), median(prices)];
  const level = highest < 300 && prices.every((price) => price > highest / VOLATILITY_RANGE);
  const missed = Math.sqrt(sum(errors.map((error) => error * error)) / errors.length) > VOLATILITY_MISFIT * usual;
  if (!level || !missed || new Set(quotes.map(({ strike }) => strike)).size < 3) return undefined;
  return `The prices all lie near ${show(usual, 2)} and fit badly, so they may be volatilities. JDFIT takes those.`;
}

function wildWarning(quotes: readonly Quote[], errors: readonly number[]): string[] {
  const squares = errors.map((error, i) => quotes[i].weight * error * error);
  const worst = squares.indexOf(largest(squares));
  if (quotes.length < FEWEST_FOR_WILD || Math.abs(errors[worst]) < LEAST_WILD * quotes[worst].strike) return [];
  const few = [...squares].sort((one, other) => other - one).slice(0, Math.ceil(WILD_QUOTES * quotes.length));
  if (sum(few) < WILD_ERROR * sum(squares)) return [];
  return [
    `A few quotes make most of the error. The worst is ${describe(quotes[worst])}, where the model has ` +
      `${show(quotes[worst].price + errors[worst], 4)}. If it is stale, give it a weight of 0.`,
  ];
}

/** The engines' errors lean one way across the quotes, so more quotes do not average them out. */
const leastVariance = (quotes: readonly Quote[]): number =>
  sum(quotes.map((quote) => (LEAST_NOISE * quote.strike) ** 2 / (needsSolve(quote) ? 4 : quotes.length)));

/** `errors` are the model's prices less the quotes'. Where their unit is in doubt, nothing is said of the parameters. */
export function* calibrationWarnings(
  problem: CalibrationProblem,
  space: ParameterSpace,
  fit: FinalFit,
  errors: readonly number[],
): Work<string[]> {
  const { quotes } = problem;
  const breach = breaches(quotes);
  const impossible = breach.filter((amount) => amount > 0).length;
  const dynamics = space.dynamics(fit.point);
  const totalVolatility = Math.sqrt(dynamics.volatility ** 2 + jumpVariance(jumpsBetween(dynamics, 0, 1)));
  const hint = unitHint(quotes, errors, totalVolatility, impossible);
  const wild = hint ? [] : wildWarning(quotes, errors);
  const warnings = hint ? [hint] : wild;
  if (impossible > 0) {
    warnings.push(
      `No model can match ${impossible} of the quotes, as they break the no-arbitrage bounds; the worst is ` +
        `${describe(quotes[breach.indexOf(largest(breach))])}, by ${show(largest(breach), 4)}.`,
    );
  }
  if (hint) return warnings;
  const judged = { ...fit, space, spare: quotes.length - fit.point.length, leastVariance: leastVariance(quotes) };
  warnings.push(...(yield* parameterWarnings(judged, problem.fixed)));
  if (!fit.settled) warnings.push(UNSETTLED);
  return warnings;
}
