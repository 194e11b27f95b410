/** Reads a column of expiries, or of other dates. */
import { finite, refuse } from '../../../tasks/validation/check';
import { DAYS_PER_YEAR } from '../../../tasks/validation/dates';
import { dateOfSerial, serialOfTimestamp } from '../../../tasks/validation/serials';
import { serialOfCompact } from '../calendar';
import { isMissing } from '../cells';
import { columnReader } from '../column';
import type { FigureReader } from './figures';

const TENOR = /^(\d{1,4}(?:\.\d+)?) ?(d|days?|dte|w|wks?|weeks?|m|mo|months?|y|yrs?|years?)$/i;
const YEARS_IN: Record<string, number> = { d: 1 / DAYS_PER_YEAR, w: 7 / DAYS_PER_YEAR, m: 1 / 12, y: 1 };

const PER_YEAR: Partial<Record<string, number>> = { days: DAYS_PER_YEAR, months: 12 };

/** What brokers write after an expiry: `(W)`, `(30 days)`. */
const REMARK = / ?\([^()]{1,20}\)$/;

/** Unix time in seconds starts here, in 1973. */
const FIRST_TIMESTAMP = 1e8;

/** A number as a date: a serial, Unix time in seconds or any thousandth of them, or yymmdd. */
function dateOfNumber(name: string, value: number): number {
  if (value >= FIRST_TIMESTAMP) {
    let seconds = value;
    while (seconds >= 100 * FIRST_TIMESTAMP) seconds /= 1000;
    return serialOfTimestamp(1000 * seconds);
  }
  if (value < 100_000) return value;
  const serial = Number.isInteger(value) && value < 1e6 ? serialOfCompact(20_000_000 + value) : undefined;
  return serial ?? refuse(name, value, 'It must be a date with its day, such as 2027-06-18.');
}

/** Reads a column of dates, or of times in the unit that `role` gives, as serials or years. */
export function timeReader(name: string, role: string, cells: readonly unknown[]): FigureReader {
  const plain = (cell: unknown) => (typeof cell === 'string' && cell.endsWith(')') ? cell.replace(REMARK, '') : cell);
  const read = columnReader(role === 'days' || role === 'months' ? 'days' : name, cells.map(plain));
  return (cell) => {
    // A 0 among dates is a blank. Among days or years it has expired.
    if (isMissing(cell) || (cell === 0 && !PER_YEAR[role] && role !== 'years')) return undefined;
    const tenor = typeof cell === 'string' ? TENOR.exec(cell) : null;
    if (tenor) return Number(tenor[1]) * YEARS_IN[tenor[2][0].toLowerCase()];
    const value = finite(name, read(plain(cell)));
    return PER_YEAR[role] ? value / PER_YEAR[role] : dateOfNumber(name, value);
  };
}

/** Whether `serial` is what a spreadsheet makes of `date` written without its year: Jun 18 of this year, or June 2018. */
export function isYearlessFormOf(serial: number, date: number): boolean {
  const [made, meant] = [dateOfSerial(serial), dateOfSerial(date)];
  if (made.getUTCMonth() !== meant.getUTCMonth() || Math.floor(serial) === Math.floor(date)) return false;
  const day = meant.getUTCDate();
  return made.getUTCDate() === day || (made.getUTCDate() === 1 && made.getUTCFullYear() % 100 === day);
}
