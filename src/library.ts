/**
 * The engine as a library. Each function takes the arguments of the cell function by name, validates them in the same
 * way, and gives the same number. Input that cannot be priced throws a `Refusal`.
 */
import { about, onlyKeys } from './tasks/validation/check';
import { calibrationTask, type CalibrationOptions, type QuoteInput } from './tasks/validation/calibration';
import {
  boundaryTask,
  greekTask,
  impliedVolatilityTask,
  infoTask,
  priceTask,
  type BoundaryInput,
  type GreekInput,
  type ImpliedVolatilityInput,
  type PriceInput,
} from './tasks/validation/tasks';
import { MODEL_PARAMETERS } from './pricing/fitting/types';
import { perform } from './tasks/dispatch';
import type { BoundaryPoint } from './pricing/converged/boundary';
import type { Calibration } from './pricing/fitting/calibration';
import type { Valuation } from './pricing/valuation';
import { finish } from './pricing/work';

export type { PricingOptions } from './tasks/validation/tasks';
export { Refusal } from './pricing/refusal';
export type { GreekName } from './pricing/risk/greek-names';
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
  quotes.forEach((quote, i) => about(`Quote ${i + 1}`, () => named(quote, ['price', ...TERMS, 'weight'])));
  return finish(perform(calibrationTask(quotes, options)));
}
