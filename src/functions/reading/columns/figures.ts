/** Reads the numbers of a column. */
import { unlessRefused } from '../../../pricing/refusal';
import { finite } from '../../../tasks/validation/check';
import { readValue, type Notation } from '../cells';
import { notationOf } from '../column';
import { isGiven } from './sample';

export type FigureReader = (cell: unknown) => number | undefined;

/** A settlement is marked 1.25s and a close c1.25; a strike may carry its type, as 110C. */
const MARKED = /^(?:c ?([\d.,]+)|([\d.,]+) ?[scp])$/i;

const unmarked = (cell: unknown) =>
  typeof cell === 'string' && cell.length < 20 ? cell.replace(MARKED, '$1$2') : cell;

/** Enough to tell which way a column runs. NaN if unreadable. */
export const roughNumber = (cell: unknown): number =>
  Number(unlessRefused(() => readValue('price', unmarked(cell), { decimalMark: '.' })));

/** Reads a column of numbers as the input `name`. Where its own cells leave the decimal mark open, the table's holds. */
export function figureReader(name: string, cells: readonly unknown[], table: Notation): FigureReader {
  const notation = { decimalMark: notationOf(name, cells.map(unmarked)).decimalMark ?? table.decimalMark };
  return (cell) => (isGiven(cell) ? finite(name, readValue(name, unmarked(cell), notation)) : undefined);
}
