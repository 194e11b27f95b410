import {
  JUMP_PARAMETERS,
  MAX_JUMPS_PER_PERIOD,
  type EstimationProblem,
  type JumpParameter,
} from '../../pricing/estimation/types';
import { Refusal, show } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import type { Task } from '../task';
import { onlyKeys, positive, refuse } from './check';
import { DAYS_PER_YEAR } from './dates';
import { checkHistory, type History, type PastPrice } from './history';
import { historyWarnings } from './history-warnings';
import { checkConvention, checkHeldParameters, type MarketOptions, type ModelInput } from './market';

/** A parameter that is given is held. */
export interface EstimateOptions extends Pick<MarketOptions, 'mean'>, Partial<Pick<ModelInput, JumpParameter>> {
  /** How many returns make a year, such as 252. By default, the returns divided by the years that their dates span */
  readonly periods?: number;
}

export const ESTIMATE_OPTIONS = ['periods', 'mean', ...JUMP_PARAMETERS] as const;

export interface EstimateInput {
  /** In any order if they have dates, and otherwise oldest first */
  readonly prices: readonly PastPrice[];
  readonly options?: EstimateOptions;
  /** What the reader of a table was unsure of */
  readonly warnings?: readonly string[];
}

/** From a return a decade to one a millisecond. */
const [LEAST_PERIODS, MOST_PERIODS] = [0.1, 4e10];
/** Trading days and calendar days are 1.45 times apart. */
const PERIODS_MISMATCH = 1.25;

function periodsByDates({ logReturns, start, dates }: History): number | undefined {
  return dates && start !== undefined
    ? (logReturns.length * DAYS_PER_YEAR) / (dates[dates.length - 1] - start)
    : undefined;
}

function checkPeriods(given: unknown, byDates: number | undefined): number {
  const usual = '252 for trading days, 52 for weeks or 12 for months';
  if (given === undefined && byDates === undefined) {
    throw new Refusal(`history has no dates, so give the option periods, its returns in a year: periods=${usual}.`);
  }
  const periods = positive('periods', given ?? byDates);
  const isPossible = periods >= LEAST_PERIODS && periods <= MOST_PERIODS;
  return isPossible ? periods : refuse('periods', periods, `It is the number of returns in a year: ${usual}.`);
}

function periodsWarnings(periods: number, byDates = periods): string[] {
  if (Math.max(periods / byDates, byDates / periods) < PERIODS_MISMATCH) return [];
  return [`periods is ${show(periods)}, but the dates give ${show(byDates, 3)} returns a year.`];
}

function checkHeld(options: EstimateOptions, periods: number): EstimationProblem['fixed'] {
  const fixed = checkHeldParameters(JUMP_PARAMETERS, options);
  const most = MAX_JUMPS_PER_PERIOD * periods;
  if ((fixed.lambda ?? 0) > most) {
    refuse(
      'lambda',
      fixed.lambda,
      `The limit is ${MAX_JUMPS_PER_PERIOD} jumps in a period, or ${show(most, 3)} a year.`,
    );
  }
  return fixed;
}

export function* estimateTask({ prices, options = {}, warnings = [] }: EstimateInput): Work<Task<'estimate'>> {
  onlyKeys('an option', options, ESTIMATE_OPTIONS);
  const convention = checkConvention(options);
  const history = yield* checkHistory(prices);
  const byDates = periodsByDates(history);
  const periods = checkPeriods(options.periods, byDates);
  const { logReturns, dates } = history;
  return {
    kind: 'estimate',
    history: dates ? { logReturns, dates } : { logReturns },
    periods,
    fixed: checkHeld(options, periods),
    convention,
    warnings: [...warnings, ...(yield* historyWarnings(history)), ...periodsWarnings(periods, byDates)],
  };
}
