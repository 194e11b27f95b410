/**
 * The engine as a library. Each function takes the arguments of the cell function by name, validates them in the same
 * way, and gives the same number. Input that cannot be priced throws a `Refusal`.
 */
import { readEstimate } from '../functions/plans/estimate';
import { readValue } from '../functions/reading/cells';
import { readChain } from '../functions/reading/chain/read-chain';
import type { BoundaryPoint } from '../pricing/exercise-boundary';
import type { Estimate } from '../pricing/estimation/types';
import type { Calibration } from '../pricing/fitting/calibration';
import { fitChain } from '../pricing/fitting/chain-fit/fit-chain';
import type { Fit } from '../pricing/fitting/fit-types';
import { MODEL_PARAMETERS } from '../pricing/fitting/types';
import { Refusal } from '../pricing/refusal';
import type { Valuation } from '../pricing/valuation';
import { finish } from '../pricing/work';
import type { Book, BookAnswer, BookScenario } from '../tasks/book/types';
import { perform } from '../tasks/dispatch';
import { bookTask } from '../tasks/validation/book';
import * as calibration from '../tasks/validation/calibration';
import { onlyKeys } from '../tasks/validation/check';
import { estimateTask, type EstimateOptions } from '../tasks/validation/estimate';
import * as fitting from '../tasks/validation/fit';
import type * as tables from '../tasks/validation/inputs';
import { serialOfTimestamp } from '../tasks/validation/serials';
import * as tasks from '../tasks/validation/tasks';
import { withSerials, type Time } from './times';

export { Refusal };
export type { Greek as GreekName } from '../pricing/risk/greek-names';
export type { SpotEvent } from '../pricing/probability';
export type { BookOptions, BookOutput, Shifts } from '../tasks/book/types';
export type { BookAnswer, BoundaryPoint, Calibration, Estimate, EstimateOptions, Fit, Time, Valuation };

export type PriceInput = tasks.PriceInput<Time>;
export type GreekInput = tasks.GreekInput<Time>;
export type ImpliedVolatilityInput = tasks.ImpliedVolatilityInput<Time>;
export type BoundaryInput = tasks.BoundaryInput<Time>;
export type ProbabilityInput = tasks.ProbabilityInput<Time>;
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

/** Give either `quotes` or `chain`. */
export interface FitInput extends Omit<fitting.FitInput<Time>, 'quotes' | 'options'> {
  readonly quotes?: readonly ChainQuoteInput[];
  /** A table by rows, as it was downloaded, with its headers */
  readonly chain?: readonly (readonly unknown[])[];
  readonly options?: fitting.FitInput<Time>['options'] & { readonly columns?: string };
}

export interface DatedPrice {
  readonly date: Time;
  readonly price: number;
}

export interface EstimateInput {
  /** A table by rows, as it was downloaded; or prices, oldest first; or prices with their dates */
  readonly history: readonly (readonly unknown[] | number | null | DatedPrice)[];
  readonly options?: EstimateOptions;
}

const TERMS = ['type', 'S', 'K', 'r', 'T', 'style', 'q'];
const CONTRACT = [...TERMS, ...MODEL_PARAMETERS, 'n'];
const PRICE = [...CONTRACT, 'options', 'schedule'];
const CHAIN_QUOTE = ['type', 'K', 'T', 'bid', 'ask', 'price', 'volatility', 'lastTrade'];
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

/** JDPROB */
export function probability(input: ProbabilityInput): number {
  const names = ['event', 'level', ...without(PRICE, 'type', 'K', 'style', 'n')];
  return finish(perform(tasks.probabilityTask(named(input, names))));
}

/** JDBOUNDARY */
export function boundary(input: BoundaryInput): BoundaryPoint[] {
  return finish(perform(tasks.boundaryTask(named(input, [...without(PRICE, 'S', 'style', 'n'), 'points']))));
}

/** JDCALIBRATE */
export function calibrate(input: CalibrationInput): Calibration {
  const { quotes, options, schedule } = withSerials(input, ['quotes', 'options', 'schedule'], {
    quotes: ['the quotes', ['price', ...TERMS, 'weight']],
  });
  return finish(perform(calibration.calibrationTask(quotes as never, options as never, schedule as never)));
}

/** JDFIT, with its three outputs together */
export function fit({ quotes, chain, options: { columns, ...options } = {}, ...rest }: FitInput): Fit {
  if (quotes ? chain || columns : !chain?.length) {
    throw new Refusal('Give either quotes, or a chain with at least one row. The option columns is for a chain.');
  }
  const checked = withSerials(
    { ...rest, quotes, options },
    ['quotes', 'chain', 'S', 'r', 'style', 'options', 'schedule'],
    { quotes: ['the quotes', CHAIN_QUOTE] },
    chain && (() => ({ quotes: finish(readChain(rectangular(chain), { columns })).quotes })),
  );
  return finish(fitChain(finish(fitting.fitTask(checked as never))));
}

/** One cell of JDBOOK, with each position's share of it */
export function book(input: BookInput): BookAnswer {
  const checked = withSerials(input, ['output', 'positions', 'shifts', 'options', 'schedule'], {
    positions: ['positions', ['quantity', ...CONTRACT, 'multiplier', 'underlying']],
  });
  return finish(perform(bookTask(checked as never)));
}

/** JDESTIMATE */
export function estimate({ history = [], options, ...unknown }: EstimateInput): Estimate {
  onlyKeys('an argument', unknown, ['history', 'options']);
  const entries = Array.from(history);
  if (entries.length === 0) throw new Refusal('history is empty. Give its prices, or its table by rows.');
  const cellOf = (cell: unknown) =>
    cell instanceof Date ? serialOfTimestamp(cell.getTime()) : Number.isNaN(cell) ? null : cell;
  if (entries.every(isDatedPrice)) {
    const prices = entries.flatMap(({ date, price }, i) =>
      price ? [{ row: i + 1, price, date: readValue('date', cellOf(date)) as number }] : [],
    );
    return finish(perform(finish(estimateTask({ prices, options }))));
  }
  const table = rectangular(entries.map((entry) => [entry].flat().map(cellOf)));
  return finish(perform(finish(readEstimate(table, { ...options })).task));
}

const isDatedPrice = (entry: unknown): entry is DatedPrice =>
  typeof entry === 'object' && entry !== null && 'price' in entry;

/** A file's title rows are shorter than its table. */
function rectangular(rows: readonly (readonly unknown[])[]): unknown[][] {
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  return rows.map((cells) => Array.from({ length: width }, (_, column) => cells[column] ?? null));
}
