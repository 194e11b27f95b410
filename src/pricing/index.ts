/**
 * The engine as a library. Each function takes the arguments of the cell function by name, validates them in the same
 * way, and gives the same number. Input that cannot be priced throws a `Refusal`.
 */
import { onlyKeys } from './input/check';
import {
  aboutQuote,
  boundaryTask,
  calibrationTask,
  greekTask,
  impliedVolatilityTask,
  infoTask,
  priceTask,
  type BoundaryInput,
  type CalibrationOptions,
  type GreekInput,
  type ImpliedVolatilityInput,
  type PriceInput,
  type QuoteInput,
} from './input/tasks';
import { MODEL_PARAMETERS } from './risk/calibration/types';
import { perform } from './perform';
import type { BoundaryPoint } from './pide/boundary';
import type { Calibration } from './risk/calibration';
import type { Valuation } from './valuation';
import { finish } from './work';

export type { MeanOption, PricingOptions } from './input/options';
export { Refusal } from './refusal';
export type { GreekName } from './risk/greek-names';
export type {
  BoundaryInput,
  BoundaryPoint,
  Calibration,
  CalibrationOptions,
  GreekInput,
  ImpliedVolatilityInput,
  PriceInput,
  QuoteInput,
  Valuation,
};

const TERMS = ['type', 'S', 'K', 'r', 'T', 'style', 'q'];
const PRICE = [...TERMS, ...MODEL_PARAMETERS, 'n', 'options'];
const without = (names: string[], ...dropped: string[]) => names.filter((name) => !dropped.includes(name));

/** A misspelt optional argument would otherwise give a plausible price for the wrong contract. */
function named<Input extends object>(input: Input, names: string[]): Input {
  onlyKeys('an argument', input, names);
  return input;
}

/** JDPRICE */
export function price(input: PriceInput): number {
  return finish(perform(priceTask(named(input, PRICE)))).price;
}

/** JDINFO */
export function info(input: PriceInput): Valuation {
  return finish(perform(infoTask(named(input, PRICE))));
}

/** JDGREEK */
export function greek(input: GreekInput): number {
  return finish(perform(greekTask(named(input, ['greek', ...PRICE]))));
}

/** JDIMPLIEDVOL */
export function impliedVol(input: ImpliedVolatilityInput): number {
  return finish(perform(impliedVolatilityTask(named(input, ['price', ...without(PRICE, 'sigma')]))));
}

/** JDBOUNDARY */
export function boundary(input: BoundaryInput): BoundaryPoint[] {
  return finish(perform(boundaryTask(named(input, [...without(PRICE, 'S', 'style', 'n'), 'points']))));
}

/** JDCALIBRATE */
export function calibrate(input: { quotes: readonly QuoteInput[]; options?: CalibrationOptions }): Calibration {
  const { quotes, options } = named(input, ['quotes', 'options']);
  quotes.forEach((quote, i) => aboutQuote(i, () => named(quote, ['price', ...TERMS, 'weight'])));
  return finish(perform(calibrationTask(quotes, options)));
}
