/** Reads a column of expiries, or of other dates. */
import { unlessRefused } from '../../../pricing/refusal';
import { finite, refuse } from '../../../tasks/validation/check';
import { DAYS_PER_YEAR, isDate } from '../../../tasks/validation/dates';
import { serialOfTimestamp } from '../../../tasks/validation/serials';
import { serialOfCompact } from '../calendar';
import { isMissing, type Notation } from '../cells';
import type { Clock } from '../clock';
import { columnReader, notationOf } from '../column';
import { isDateText, readStatedTime } from '../dates';
import type { StatedTime } from '../time-of-day';
import type { FigureReader } from './figures';

const TENOR = /^(\d{1,4}(?:\.\d+)?) ?(d|days?|dte|w|wks?|weeks?|m|mo|months?|y|yrs?|years?)$/i;
const YEARS_IN: Record<string, number> = { d: 1 / DAYS_PER_YEAR, w: 7 / DAYS_PER_YEAR, m: 1 / 12, y: 1 };

const PER_YEAR: Partial<Record<string, number>> = { days: DAYS_PER_YEAR, months: 12 };

/** What brokers write after an expiry: `(W)`, `(30 days)`. */
const REMARK = / ?\([^()]{1,20}\)$/;

/** Unix time in seconds starts here, in 1973. */
export const FIRST_TIMESTAMP = 1e8;

/** A number as a date: a serial, Unix time in seconds or any thousandth of them, or yymmdd. */
function dateOfNumber(name: string, value: number, clock?: Clock): number {
  if (value >= FIRST_TIMESTAMP) {
    let seconds = value;
    while (seconds >= 100 * FIRST_TIMESTAMP) seconds /= 1000;
    const local = serialOfTimestamp(1000 * seconds);
    // Vendors give a date alone as its midnight in UTC.
    return clock && !Number.isInteger(local) ? clock.place(name, { local, zone: 'UTC' }) : local;
  }
  if (value < 100_000) return value;
  const serial = Number.isInteger(value) && value < 1e6 ? serialOfCompact(20_000_000 + value) : undefined;
  return serial ?? refuse(name, value, 'It must be a date with its day, such as 2027-06-18.');
}

/** Reads a column of dates, or of times in the unit that `role` gives, as serials or years. */
export function timeReader(name: string, role: string, cells: readonly unknown[], clock?: Clock): FigureReader {
  const plain = (cell: unknown) => (typeof cell === 'string' && cell.endsWith(')') ? cell.replace(REMARK, '') : cell);
  const [input, written] = [PER_YEAR[role] ? 'days' : name, cells.map(plain)];
  const read = columnReader(input, written, notationOf(input, written, clock));
  return (cell) => {
    // A 0 among dates is a blank. Among days or years it has expired.
    if (isMissing(cell) || (cell === 0 && !PER_YEAR[role] && role !== 'years')) return undefined;
    const tenor = typeof cell === 'string' ? TENOR.exec(cell) : null;
    if (tenor) return Number(tenor[1]) * YEARS_IN[tenor[2][0].toLowerCase()];
    const value = finite(name, read(plain(cell)));
    return PER_YEAR[role] ? value / PER_YEAR[role] : dateOfNumber(name, value, clock);
  };
}

/** A cell's time on the clocks of its own zone, with that zone. Undefined if it is unreadable. */
export function statedTime(cell: unknown, { dateOrders }: Notation): StatedTime | undefined {
  const read = (): StatedTime =>
    typeof cell === 'string' && isDateText(cell)
      ? readStatedTime('date', cell, dateOrders)
      : { local: timeReader('expiry', 'expiry', [])(cell) ?? NaN };
  const stated = unlessRefused(read);
  return stated && isDate(stated.local) ? stated : undefined;
}
