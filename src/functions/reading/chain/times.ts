/** Reads a chain's expiries and other dates. */
import { Refusal } from '../../../pricing/refusal';
import { finite, refuse } from '../../../tasks/validation/check';
import { DAYS_PER_YEAR, isDate, MAX_YEARS, dateOfSerial, serialOfTimestamp } from '../../../tasks/validation/dates';
import { serialOfCompact } from '../calendar';
import { isMissing } from '../cells';
import { columnReader } from '../column';
import { isDateText } from '../dates';
import { isNumberText } from '../numbers';
import { roughNumber, type FigureReader } from './figures';
import { columnName, type Candidate, type Role } from './roles';

/** Under a header that gives no unit, whole numbers above this could as well be days or months as years. */
const MOST_WHOLE_YEARS = 5;
const MOST_YEARS = 30;

const TENOR = /^(\d{1,4}(?:\.\d+)?) ?(d|days?|dte|w|wks?|weeks?|m|mo|months?|y|yrs?|years?)$/i;
const YEARS_IN: Record<string, number> = { d: 1 / DAYS_PER_YEAR, w: 7 / DAYS_PER_YEAR, m: 1 / 12, y: 1 };

const PER_YEAR: Partial<Record<Role, number>> = { days: DAYS_PER_YEAR, months: 12 };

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
export function timeReader(name: string, role: Role, cells: readonly unknown[]): FigureReader {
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

/** The unit of a column that is headed only as the expiry. Undefined if its numbers could be several. */
export function unitOfExpiries(cells: readonly unknown[]): Role | undefined {
  const isPlain = (cell: unknown) => typeof cell !== 'string' || (isNumberText(cell) && !isDateText(cell));
  const numbers = cells.filter(isPlain).map(roughNumber);
  if (numbers.length === 0 || numbers.length < cells.length / 2 || numbers.some((n) => isDate(n) || n > 1e6)) {
    return 'expiry';
  }
  const longest = numbers.reduce((most, value) => Math.max(most, value), 0);
  if (longest <= (numbers.every(Number.isInteger) ? MOST_WHOLE_YEARS : MOST_YEARS)) return 'years';
  return longest > MAX_YEARS ? 'days' : undefined;
}

/** Whether a column headed as days has been divided by 365: three of its expiries would fall on one day. */
export function holdsYears(cells: readonly unknown[]): boolean {
  const times = [...new Set(cells.map((cell) => Number(roughNumber(cell).toFixed(2))))].filter((time) => time > 0);
  return times.every((time) => time <= MOST_WHOLE_YEARS) && times.filter((time) => time < 1).length >= 3;
}

export function refuseUnitOfExpiries(column: Candidate): never {
  const number = column.index + 1;
  throw new Refusal(
    `The expiries in ${columnName(column)} could be days or years. ` +
      `Add the option "columns=${number} days" or "columns=${number} years".`,
  );
}

/** Whether `serial` is what a spreadsheet makes of `date` written without its year: Jun 18 of this year, or June 2018. */
export function isYearlessFormOf(serial: number, date: number): boolean {
  const [made, meant] = [dateOfSerial(serial), dateOfSerial(date)];
  if (made.getUTCMonth() !== meant.getUTCMonth() || Math.floor(serial) === Math.floor(date)) return false;
  const day = meant.getUTCDate();
  return made.getUTCDate() === day || (made.getUTCDate() === 1 && made.getUTCFullYear() % 100 === day);
}
