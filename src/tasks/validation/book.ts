import { OPTION_TYPES } from '../../pricing/model/contract';
import { Refusal } from '../../pricing/refusal';
import {
  BOOK_OUTPUTS,
  SHIFTED_INPUTS,
  type Book,
  type BookScenario,
  type ShiftedInput,
  type Shifts,
} from '../book/types';
import type { Pricing, Task } from '../task';
import { about, finite, fraction, oneOf, onlyKeys, positive, refuse, rowOf } from './check';
import type { PositionInput } from './inputs';
import { checkLattice, hasSteps, LATTICE_OPTIONS } from './lattice';
import { checkConvention } from './market';
import { checkSchedule } from './schedule';
import { checkPricing, PRICING_OPTIONS, type PriceInput, type PricingOptions } from './tasks';

export const MAX_POSITIONS = 50_000;
/** Positions times the cells of the grid. */
const MAX_BOOK_VALUES = 2_500_000;
/** A larger rise of the spot is taken for a percent that was typed without its sign. */
const MAX_SPOT_SHIFT = 5;

/** A position, checked. */
export interface Holding {
  /** Its quantity times its multiplier. */
  readonly units: number;
  readonly spot: number;
  /** Absent for stock. */
  readonly pricing?: Pricing;
}

export function checkBookSize(positions: number, cells: number): void {
  if (positions > MAX_POSITIONS) {
    throw new Refusal(`positions has ${positions} rows, and the limit is ${MAX_POSITIONS}. Split the book.`);
  }
  if (positions * cells <= MAX_BOOK_VALUES) return;
  throw new Refusal(
    `${positions} positions times ${cells} cells make ${positions * cells} values, and the limit is ` +
      `${MAX_BOOK_VALUES}. Use fewer shifts, or split the book.`,
  );
}

/** Checks what belongs to no one position. */
export function checkBook({ positions, options = {}, schedule }: Book): void {
  onlyKeys('an option', options, PRICING_OPTIONS);
  checkConvention(options);
  checkSchedule(schedule, options);
  if (positions.length === 0) throw new Refusal('positions holds no position. Give a row for each under its header.');
  if (!positions.some(({ n }) => hasSteps(n))) checkLattice(undefined, options, 'european');
}

export function checkShift(input: ShiftedInput, value: unknown): number {
  const name = `The shift of ${input}`;
  const shift = finite(name, value);
  if (input === 'days' && shift < 0) refuse(name, shift, 'Time only passes: it must be 0 or more.');
  if (input === 'S' && shift <= -1)
    refuse(name, shift, 'It is a share of the spot, above -100%: type -10% for a fall of a tenth.');
  return input === 'S' ? fraction(name, shift, MAX_SPOT_SHIFT) : shift;
}

function shiftedInput(position: PositionInput, { options = {}, schedule }: Book, shifts: Shifts): PriceInput {
  const input: Record<string, unknown> = { ...position, q: position.q ?? 0, schedule };
  const own: { -readonly [Key in keyof PricingOptions]: PricingOptions[Key] } = { ...options };
  const curves = checkSchedule(schedule, options)?.schedule;
  if (curves?.rate) input.r ??= 0;
  if (curves?.volatility) input.sigma ??= 0;
  for (const name of ['sigma', 'r', 'q', 'lambda', 'gamma', 'delta'] as const) {
    if (!shifts[name]) continue;
    input[name] = (input[name] as number) + shifts[name];
    // The unshifted position has shown that no argument repeats a curve.
    if (curves?.rate ?? curves?.dividendYield ?? curves?.volatility) own.curves = 'shift';
  }
  if (!hasSteps(position.n)) for (const key of LATTICE_OPTIONS) delete own[key];
  return { ...input, options: own } as unknown as PriceInput;
}

/** Checks a position, under the shifts of its market if there are any. A refusal names its row. */
export function checkPosition(position: PositionInput, book: Book, shifts: Shifts = {}): Holding {
  return about(rowOf('positions', position.row), () => {
    const type = oneOf('type', position.type, [...OPTION_TYPES, 'stock']);
    const units = finite('quantity', position.quantity) * positive('multiplier', position.multiplier ?? 1);
    const spot = positive('S', position.S);
    return type === 'stock'
      ? { units, spot }
      : { units, spot, pricing: checkPricing(shiftedInput(position, book, shifts)) };
  });
}

export function bookTask({ output, shifts = {}, positions, options, schedule }: Book & BookScenario): Task<'book'> {
  checkBookSize(positions.length, 1);
  const numbered = positions.map((position, i) => ({ ...position, row: position.row ?? i + 1 }));
  const book = { positions: numbered, options, schedule };
  checkBook(book);
  onlyKeys('an input to shift', shifts, SHIFTED_INPUTS);
  for (const input of SHIFTED_INPUTS) checkShift(input, shifts[input] ?? 0);
  return { kind: 'book', ...book, output: oneOf('output', output, BOOK_OUTPUTS), shifts };
}
