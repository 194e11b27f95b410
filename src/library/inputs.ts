/** What the library's functions take: the inputs of validation, with times in any form. */
import type * as books from '../tasks/book/types';
import type * as calibration from '../tasks/validation/calibration';
import type { EstimateOptions } from '../tasks/validation/estimate';
import type * as fitting from '../tasks/validation/fit';
import type * as tables from '../tasks/validation/inputs';
import type * as tasks from '../tasks/validation/tasks';
import type { Time } from './times';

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
export type BookOptions = books.BookOptions<Time>;

/** A table by rows, as it was downloaded, with its headers */
export type Table = readonly (readonly unknown[])[];

export interface CalibrationInput {
  readonly quotes: readonly QuoteInput[];
  readonly options?: CalibrationOptions;
  readonly schedule?: readonly ScheduleRow[];
}

/** Give either `quotes` or `chain`. */
export interface FitInput extends Omit<fitting.FitInput<Time>, 'quotes' | 'options'> {
  readonly quotes?: readonly ChainQuoteInput[];
  readonly chain?: Table;
  readonly options?: fitting.FitInput<Time>['options'] & { readonly columns?: string };
}

export type BookInput = books.Book<Time> & books.BookScenario;

/** A book whose positions are a broker's export. */
export type ExportInput = Omit<BookInput, 'positions'> & { readonly positions: Table };

export interface DatedPrice {
  readonly date: Time;
  readonly price: number;
}

export interface EstimateInput {
  /** A table; or prices, oldest first; or prices with their dates */
  readonly history: Table | readonly (number | null)[] | readonly DatedPrice[];
  readonly options?: EstimateOptions;
}
