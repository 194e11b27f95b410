import { Refusal } from '../../pricing/refusal';
import { isDate } from '../../tasks/validation/dates';
import type { Range } from '../broadcast';
import { mayBeBlank, unwrapCell } from './cells';
import { isDateText } from './dates';
import { isNumberText } from './numbers';

/** A table's row, with its number from 1, for a refusal to name. */
export interface NumberedRow {
  readonly number: number;
  readonly cells: readonly unknown[];
}

/** The rows that hold anything, with each cell's plain value. */
export function filledRows(range: Range): NumberedRow[] {
  const rows: NumberedRow[] = [];
  range.forEach((cells, index) => {
    if (!cells.every(mayBeBlank)) rows.push({ number: index + 1, cells: cells.map(unwrapCell) });
  });
  return rows;
}

export const columnOf = (rows: readonly NumberedRow[], column: number): unknown[] =>
  rows.map(({ cells }) => cells[column]);

/** Whether a cell holds a number or a date, as no header does. */
export const isFigure = (cell: unknown): boolean =>
  typeof cell === 'string' ? isNumberText(cell) || isDateText(cell) : typeof cell === 'number' && cell !== 0;

/** Whether a column of times holds dates. A 0 among those can only be a blank cell from desktop Excel. */
export const holdsDates = (times: readonly unknown[]): boolean => {
  const given = times.filter(isFigure);
  const isDated = (time: unknown) => (typeof time === 'string' && isDateText(time)) || isDate(Number(time));
  return given.length > 0 && given.every(isDated);
};

/** Reads one row, and names it in any refusal. */
export function inRow<T>(table: string, row: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`Row ${row} of ${table}: ${error.message}`) : error;
  }
}
