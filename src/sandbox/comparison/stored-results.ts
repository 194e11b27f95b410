import type { Position } from '../../workbook/address';
import type { Value } from '../book';

/** What a file says that a formula gave: its cell's value, or the values of the range that it filled. */
export interface StoredResult extends Position {
  readonly values: readonly (readonly Value[])[];
  /** How far reading may have moved a number. A date is read to the millisecond. */
  readonly rounding: number;
}

/** By the id of their sheet. */
export type StoredResults = Readonly<Record<string, readonly StoredResult[]>>;

/** A cell that does not show what the file stored. */
export interface Difference {
  readonly sheet: string;
  readonly cell: Position;
  readonly stored: Value;
  readonly calculated: Value;
}

/** As a share of a number: the last few of its digits, which no two programs agree on. */
export const LAST_DIGITS = 1e-12;

/** Excel stores its newer errors as `#VALUE!`, with the true one in a part of its own. */
const NEWER_ERRORS: readonly Value[] = ['#SPILL!', '#CALC!'];

/** Whether two values are the same, or numbers within `slack`. A blank is shown as 0 or as no text. */
export function agree(stored: Value, calculated: Value, slack = 0): boolean {
  if (stored === null) return calculated === null || calculated === '';
  if (typeof stored !== 'number') {
    return stored === (calculated ?? '') || (stored === '#VALUE!' && NEWER_ERRORS.includes(calculated));
  }
  const number = calculated ?? 0;
  return typeof number === 'number' && Math.abs(stored - number) <= slack + LAST_DIGITS * Math.abs(stored);
}
