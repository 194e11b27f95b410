/** A row may date its expiry several times: in its symbol, and in columns with and without the hour. */
import { Refusal, unlessRefused } from '../../../pricing/refusal';
import { isDate } from '../../../tasks/validation/dates';
import { dateOfSerial } from '../../../tasks/validation/serials';
import { isoDate } from '../calendar';
import type { Clock } from '../clock';
import { isDateText, statesZone } from '../dates';
import { columnName, type Column } from '../headers/labels';
import { columnOf, type NumberedRow } from '../table';
import { cellOf } from './sample';
import { statedTime, timeReader } from './times';

export interface TimeColumn extends Column {
  /** `expiry` for dates, or else the unit of its numbers. */
  readonly role: string;
}

/** What else dates a row's expiry. A caption's date only shows up a column that a spreadsheet has misread. */
export interface OtherDates {
  readonly symbol?: number;
  readonly caption?: number;
}

interface Dated {
  /** As it is written, in its own zone. */
  readonly date: number;
  /** Absent for the symbol's. */
  readonly column?: Column;
  /** On the formula's clock. */
  readonly read: () => number | undefined;
}

/**
 * Whether two dates can be one expiry. The last day of trading, the Saturday in an old symbol and another zone's date
 * are each at most one weekday from it.
 */
function agree(a: number, b: number): boolean {
  const [first, last] = [Math.floor(Math.min(a, b)), Math.floor(Math.max(a, b))];
  const isWeekday = (day: number) => dateOfSerial(day).getUTCDay() % 6 !== 0;
  return last - first <= 3 && [1, 2, 3].filter((days) => first + days <= last && isWeekday(first + days)).length <= 1;
}

/**
 * Whether `serial` is what a spreadsheet makes of `date`: of Jun 18 without its year, of Jun 27 without its day, or of
 * 6/7 in the other order.
 */
function isMisreadFormOf(serial: number, date: number): boolean {
  if (Math.floor(serial) === Math.floor(date)) return false;
  const [made, meant] = [serial, date].map(dateOfSerial).map((one) => ({
    day: one.getUTCDate(),
    month: one.getUTCMonth() + 1,
    year: one.getUTCFullYear() % 100,
  }));
  if (made.month !== meant.month)
    return made.year === meant.year && made.day === meant.month && made.month === meant.day;
  return [meant.day, meant.year].includes(made.day) || (made.day === 1 && [meant.day, meant.year].includes(made.year));
}

function refuseDisagreement(first: Dated, second: Dated, remedy: (column: Column) => string): never {
  const [one, other] = [first, second].map(
    ({ date, column }) => `${isoDate(date)} in ${column ? columnName(column) : 'its symbol'}`,
  );
  throw new Refusal(`The expiry is ${one}, but ${other}. ${remedy((second.column ?? first.column) as Column)}`);
}

/** Reads the dates of a column that may hold anything. */
function datesOf(rows: readonly NumberedRow[], column: TimeColumn, clock?: Clock) {
  const cells = [...new Set(columnOf(rows, column.index))];
  const [asWritten, onClock] = [undefined, clock].map((own) => timeReader('expiry', column.role, cells, own));
  const known = new Map<unknown, Dated[]>();
  /** Two for a text such as 6/7/2027 whose column leaves it open. */
  function readingsOf(cell: unknown): Dated[] {
    const date = unlessRefused(() => asWritten(cell));
    if (date !== undefined) return isDate(date) ? [{ date, column, read: () => onClock(cell) }] : [];
    if (typeof cell !== 'string' || !isDateText(cell)) return [];
    const times = (['month', 'day'] as const).flatMap((order) => statedTime(cell, { dateOrders: [order] }) ?? []);
    // A zone that is in doubt is refused, since the date alone would lose the hour.
    if (times.length === 0 && statesZone(cell)) asWritten(cell);
    return times.map((time) => ({ date: time.local, column, read: () => clock?.place('expiry', time) ?? time.local }));
  }
  return (row: NumberedRow, meant?: number): Dated[] => {
    const cell = cellOf(row, column);
    const readings = known.get(cell) ?? readingsOf(cell);
    known.set(cell, readings);
    if (meant === undefined) return readings.length === 1 ? readings : [];
    const dated = readings.find(({ date }) => agree(date, meant)) ?? readings[0];
    return !dated || (Number(cell) > 0 && isMisreadFormOf(dated.date, meant)) ? [] : [dated];
  };
}

/**
 * Gives the most exact of a row's dates, or undefined if it has none, and refuses two that disagree. `columns` are in
 * order of trust, and `remedy` says what to do about the one that is in doubt.
 */
export function expiryReader(
  rows: readonly NumberedRow[],
  columns: readonly TimeColumn[],
  remedy: (column: Column) => string,
  clock?: Clock,
) {
  const readers = columns.filter(({ role }) => role === 'expiry').map((column) => datesOf(rows, column, clock));
  return (row: NumberedRow, { symbol, caption }: OtherDates): number | undefined => {
    const dates: Dated[] = [];
    for (const read of readers) dates.push(...read(row, symbol ?? caption ?? dates[0]?.date));
    if (symbol) dates.push({ date: symbol, read: () => symbol });
    const exact = dates.find(({ date }) => !Number.isInteger(date)) ?? dates[0];
    const other = dates.find(({ date }) => !agree(date, dates[0].date));
    return other ? refuseDisagreement(dates[0], other, remedy) : exact?.read();
  };
}
