/** The units that a chain's expiries and volatilities are in. */
import { median } from '../../../../pricing/numerics/statistics';
import { Refusal } from '../../../../pricing/refusal';
import { isDate, MAX_YEARS } from '../../../../tasks/validation/dates';
import type { Notation } from '../../cells';
import { figureReader, roughNumber, type FigureReader } from '../../columns/figures';
import { isDateText } from '../../dates';
import { columnName } from '../../headers/labels';
import { isNumberText } from '../../numbers';
import { correction, type Candidate, type Role } from '../roles';

/** Under a header that gives no unit, whole numbers above this could as well be days or months as years. */
const MOST_WHOLE_YEARS = 5;
const MOST_YEARS = 30;

/** The median volatility is a fraction up to the first of these, and a percentage from the second. */
const [LARGEST_FRACTION, LEAST_PERCENTAGE] = [2.5, 5];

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

export function refuseUnitOfExpiries(columns: readonly Candidate[]): never {
  throw new Refusal(
    `The expiries in ${columnName(columns[0])} could be days or years. ` +
      `Add the option ${correction(columns, 'days')} or ${correction(columns, 'years')}.`,
  );
}

const hasPercentSign = (cell: unknown) => typeof cell === 'string' && /[%％]/.test(cell);

/** Whether a column's plain numbers are percentages. Undefined if they could be either. */
export function holdsPercentages(cells: readonly unknown[]): boolean | undefined {
  const plain = cells.filter((cell) => !hasPercentSign(cell)).map(roughNumber);
  const typical = median(plain.filter((value) => value > 0));
  return typical >= LEAST_PERCENTAGE ? true : typical > LARGEST_FRACTION ? undefined : false;
}

export function volatilityReader(column: Candidate, cells: readonly unknown[], table: Notation): FigureReader {
  const read = figureReader('volatility', cells, table);
  if (column.role !== 'volatility%') return read;
  return (cell) => {
    const value = read(cell);
    return value === undefined || hasPercentSign(cell) ? value : value / 100;
  };
}

export function refuseUnitOfVolatility(columns: readonly Candidate[]): never {
  throw new Refusal(
    `The volatilities in ${columnName(columns[0])} could be fractions or percentages. ` +
      `Add the option ${correction(columns, 'volatility')} or ${correction(columns, 'volatility%')}.`,
  );
}
