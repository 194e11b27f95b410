/** Reads the numbers of a chain's columns. */
import { median } from '../../../pricing/numerics/statistics';
import { Refusal, unlessRefused } from '../../../pricing/refusal';
import { finite } from '../../../tasks/validation/check';
import { isMissing, readValue, type Notation } from '../cells';
import { notationOf } from '../column';
import { columnName, type Candidate } from './roles';

export type FigureReader = (cell: unknown) => number | undefined;

/** A settlement is marked 1.25s and a close c1.25; a strike may carry its type, as 110C. */
const MARKED = /^(?:c ?([\d.,]+)|([\d.,]+) ?[scp])$/i;

const unmarked = (cell: unknown) =>
  typeof cell === 'string' && cell.length < 20 ? cell.replace(MARKED, '$1$2') : cell;

/** The median volatility is a fraction up to the first of these, and a percentage from the second. */
const [LARGEST_FRACTION, LEAST_PERCENTAGE] = [2.5, 5];

/** Enough to tell which way a column runs. NaN if unreadable. */
export const roughNumber = (cell: unknown): number =>
  Number(unlessRefused(() => readValue('price', unmarked(cell), { decimalMark: '.' })));

/** Reads a column of numbers as the input `name`. Where its own cells leave the decimal mark open, the table's holds. */
export function figureReader(name: string, cells: readonly unknown[], table: Notation): FigureReader {
  const notation = { decimalMark: notationOf(name, cells.map(unmarked)).decimalMark ?? table.decimalMark };
  return (cell) =>
    cell === 0 || isMissing(cell) ? undefined : finite(name, readValue(name, unmarked(cell), notation));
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

export function refuseUnitOfVolatility(column: Candidate): never {
  const number = column.index + 1;
  throw new Refusal(
    `The volatilities in ${columnName(column)} could be fractions or percentages. ` +
      `Add the option "columns=${number} volatility" or "columns=${number} volatility%".`,
  );
}
