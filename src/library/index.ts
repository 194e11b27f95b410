/**
 * The engine as a library. Each function takes the arguments of the cell function by name, validates them in the same
 * way, and gives the same number. Input that cannot be priced throws a `Refusal`.
 */
import type { BoundaryPoint } from '../pricing/converged/boundary';
import type { Calibration } from '../pricing/fitting/calibration';
import type { Fit } from '../pricing/fitting/fit-types';
import { MODEL_PARAMETERS } from '../pricing/fitting/types';
import { Refusal } from '../pricing/refusal';
import type { Valuation } from '../pricing/valuation';
import { finish } from '../pricing/work';
import type { Book, BookAnswer, BookScenario } from '../tasks/book/types';
import { perform } from '../tasks/dispatch';
import { bookTask } from '../tasks/validation/book';
import * as calibration from '../tasks/validation/calibration';
import type * as tables from '../tasks/validation/inputs';
import * as tasks from '../tasks/validation/tasks';
import { eachWithSerials, withSerials, type Time } from './times';

export { Refusal };
export type { GreekName } from '../pricing/risk/greek-names';
export type { BookOutput, Shifts } from '../tasks/book/types';
export type { BookAnswer, BoundaryPoint, Calibration, Fit, Time, Valuation };

export type PriceInput = tasks.PriceInput<Time>;
export type GreekInput = tasks.GreekInput<Time>;
export type ImpliedVolatilityInput = tasks.ImpliedVolatilityInput<Time>;
export type BoundaryInput = tasks.BoundaryInput<Time>;
export type PricingOptions = tasks.PricingOptions<Time>;
export type MeanOption = Pick<PricingOptions, 'mean'>;
export type ScheduleRow = Omit<tables.ScheduleRow<Time>, 'row'>;
export type QuoteInput = calibration.QuoteInput<Time>;
export type CalibrationOptions = calibration.CalibrationOptions<Time>;
export type ChainQuoteInput = Omit<tables.ChainQuoteInput<Time>, 'row'>;
export type PositionInput = Omit<tables.PositionInput<Time>, 'row'>;
export type BookInput = Book<Time> & BookScenario;

export interface CalibrationInput {
  readonly quotes: readonly QuoteInput[];
  readonly options?: CalibrationOptions;
  readonly schedule?: readonly ScheduleRow[];
}

const TERMS = ['type', 'S', 'K', 'r', 'T', 'style', 'q'];
const CONTRACT = [...TERMS, ...MODEL_PARAMETERS, 'n'];
const PRICE = [...CONTRACT, 'options', 'schedule'];
const without = (names: string[], ...dropped: string[]) => names.filter((name) => !dropped.includes(name));

/** The builders validate whatever they are given. */
const named = (input: object, names: string[]) => withSerials(input, names) as never;

/** JDPRICE */
export function price(input: PriceInput): number {
  return finish(perform(tasks.priceTask(named(input, PRICE)))).price;
}

/** JDINFO */
export function info(input: PriceInput): Valuation {
  return finish(perform(tasks.infoTask(named(input, PRICE))));
}

/** JDGREEK */
export function greek(input: GreekInput): number {
  return finish(perform(tasks.greekTask(named(input, ['greek', ...PRICE]))));
}

/** JDIMPLIEDVOL */
export function impliedVol(input: ImpliedVolatilityInput): number {
  return finish(perform(tasks.impliedVolatilityTask(named(input, ['price', ...without(PRICE, 'sigma')]))));
}

/** JDBOUNDARY */
export function boundary(input: BoundaryInput): BoundaryPoint[] {
  return finish(perform(tasks.boundaryTask(named(input, [...without(PRICE, 'S', 'style', 'n'), 'points']))));
}

/** JDCALIBRATE */
export function calibrate(input: CalibrationInput): Calibration {
  const { options } = withSerials(input, ['quotes', 'options']);
  const quotes = eachWithSerials('Quote', input.quotes, ['price', ...TERMS, 'weight']);
  return finish(perform(calibration.calibrationTask(quotes as never, options as never)));
}

/** One cell of JDBOOK, with each position's share of it */
export function book(input: BookInput): BookAnswer {
  const checked = withSerials(input, ['output', 'positions', 'shifts', 'options', 'schedule']);
  checked.positions = eachWithSerials('Position row', input.positions, ['quantity', ...CONTRACT, 'multiplier']);
  return finish(perform(bookTask(checked as never)));
}
