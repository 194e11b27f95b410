import { MODEL_PARAMETERS, type Quote } from '../../pricing/fitting/types';
import { Refusal } from '../../pricing/refusal';
import type { Task } from '../task';
import { checkAgainstSchedule } from './schedule-agreement';
import { about, notNegative, onlyKeys, positive } from './check';
import { checkTerms, type TermsInput } from './contract';
import type { ScheduleRow } from './inputs';
import { checkConvention, checkHeldParameters, MARKET_OPTIONS, type MarketOptions, type ModelInput } from './market';
import { checkSchedule, type CheckedSchedule } from './schedule';

export interface QuoteInput<Time = number> extends TermsInput<Time> {
  readonly price: number;
  /** Multiplies the quote's squared error; 1 by default */
  readonly weight?: number;
}

/** A parameter that is given is held fixed. */
export type CalibrationOptions<Time = number> = MarketOptions<Time> & Partial<ModelInput>;

export const CALIBRATION_OPTIONS = [...MARKET_OPTIONS, ...MODEL_PARAMETERS] as const;

/** The kinds of row that a fit finds for itself, and so passes over. */
export const FITTED_KINDS = ['sigma', 'jumps'] as const;

function checkQuote(input: QuoteInput, place: number, options: MarketOptions, checked?: CheckedSchedule): Quote {
  const terms = checkTerms(input, options);
  checkAgainstSchedule(terms, options, checked);
  return { ...terms, place, price: positive('price', input.price), weight: notNegative('weight', input.weight ?? 1) };
}

/** A null quote is a missing one: it is skipped, but keeps its place in the count. So is one of weight 0. */
export function calibrationTask(
  inputs: readonly (QuoteInput | null)[],
  options: CalibrationOptions = {},
  schedule?: readonly ScheduleRow[],
): Task<'calibration'> {
  onlyKeys('an option', options, CALIBRATION_OPTIONS);
  const convention = checkConvention(options);
  const fixed = checkHeldParameters(MODEL_PARAMETERS, options);
  const checked = checkSchedule(schedule, options, FITTED_KINDS);
  const quotes = inputs.flatMap((input, i) =>
    input && input.weight !== 0 ? [about(`Quote ${i + 1}`, () => checkQuote(input, i + 1, options, checked))] : [],
  );
  if (quotes.length === 0) throw new Refusal('prices holds no quote. Give at least one price and weight above 0.');
  return { kind: 'calibration', quotes, schedule: checked?.schedule, fixed, convention };
}
