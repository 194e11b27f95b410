import { Refusal } from '../../pricing/refusal';
import { about, rowOf } from '../../tasks/validation/check';
import type { Work } from '../../pricing/work';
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

/** A few milliseconds of reading. */
const ROWS_PER_PAUSE = 200;

/** Maps the rows of a table that may be long, with pauses, and drops those that map to undefined. */
export function* collect<Row, Result>(
  rows: readonly Row[],
  read: (row: Row, index: number) => Result | undefined,
): Work<Result[]> {
  const results: Result[] = [];
  for (let index = 0; index < rows.length; index++) {
    const result = read(rows[index], index);
    if (result !== undefined) results.push(result);
    if ((index + 1) % ROWS_PER_PAUSE === 0) yield;
  }
  return results;
}

export const filterRows = <Row>(rows: readonly Row[], keeps: (row: Row) => unknown): Work<Row[]> =>
  collect(rows, (row) => (keeps(row) ? row : undefined));

/** At most about `count` of `items`, evenly spread. The step is odd, so that it sees both of two that alternate. */
export function spreadSample<Item>(items: readonly Item[], count: number): Item[] {
  const step = Math.floor(items.length / count) | 1;
  return items.filter((_, index) => index % step === 0);
}

/** The rows that hold anything, with each cell's plain value. */
export const filledRows = (range: Range): Work<NumberedRow[]> =>
  collect(range, (cells, index) =>
    cells.every(mayBeBlank) ? undefined : { number: index + 1, cells: cells.map(unwrapCell) },
  );

export const columnOf = (rows: readonly NumberedRow[], column: number): unknown[] =>
  rows.map(({ cells }) => cells[column]);

/** Whether a cell holds a number or a date, as no header does. */
export const isFigure = (cell: unknown): boolean =>
  typeof cell === 'string' ? isNumberText(cell) || isDateText(cell) : typeof cell === 'number' && cell !== 0;

/** Refuses lines of text that were pasted into one column. */
export function requireSplit(table: string, rows: readonly NumberedRow[]): void {
  const isLine = ({ cells }: NumberedRow) => cells.filter((cell) => !mayBeBlank(cell)).length === 1;
  const unsplit =
    rows.every(isLine) &&
    rows.find(({ cells }) => cells.some((cell) => /[,;|\t]\S*\d/.test(String(cell).slice(0, 200))));
  if (!unsplit) return;
  throw new Refusal(
    `Row ${unsplit.number} of ${table} is all in one cell. Split the table with Data, Text to Columns.`,
  );
}

/** Whether a row is labelled as the sum of others. */
export const isTotal = (cells: readonly unknown[]): boolean =>
  cells.some((cell) => typeof cell === 'string' && /^ ?(?:grand |sub-?)?totals?:? ?$/i.test(cell));

/** Whether a column of times holds dates. A 0 among those can only be a blank cell from desktop Excel. */
export const holdsDates = (times: readonly unknown[]): boolean => {
  const given = [...new Set(times)].filter(isFigure);
  const isDated = (time: unknown) => (typeof time === 'string' && isDateText(time)) || isDate(Number(time));
  return given.length > 0 && given.every(isDated);
};

/** Reads one row, and names it in any refusal. */
export function inRow<T>(table: string, row: number, read: () => T): T {
  return about(rowOf(table, row), read);
}
