import { Refusal } from '../pricing/refusal';
import type { Argument } from './cells';

/** An argument by rows. It has at least one cell. */
export type Range = readonly (readonly unknown[])[];

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** Of one formula's result. */
export const MAX_CELLS = 250_000;

export function toRange(argument: Argument): Range {
  if (!Array.isArray(argument)) return [[argument]];
  if (!Array.isArray(argument[0])) return [argument.length > 0 ? argument : [null]];
  return argument[0].length > 0 ? (argument as Range) : [[null]];
}

export const isSingle = (range: Range): boolean => range.length === 1 && range[0].length === 1;

/** The shape that ranges spread to, as in Excel's array arithmetic: a single row or column repeats to fit. */
export function broadcastShape(names: readonly string[], ranges: readonly Range[]): Shape {
  const extent = (unit: string, sizeOf: (range: Range) => number) => {
    let [size, owner] = [1, ''];
    ranges.forEach((range, i) => {
      const own = sizeOf(range);
      if (own === 1 || own === size) return;
      if (size > 1) {
        throw new Refusal(
          `${owner} has ${size} ${unit} but ${names[i]} has ${own}. Give ranges of the same size, or a column and a row.`,
        );
      }
      [size, owner] = [own, names[i]];
    });
    return size;
  };
  return { rows: extent('rows', (range) => range.length), columns: extent('columns', (range) => range[0].length) };
}

/** The cell of `range` that falls at a place in the broadcast shape. */
export function cellAt(range: Range, row: number, column: number): unknown {
  const cells = range[range.length === 1 ? 0 : row];
  return cells[cells.length === 1 ? 0 : column];
}

/** Where the cell at an index of the broadcast shape lies in `range`, both counted along the rows. */
export function placeIn(range: Range, { columns }: Shape): (index: number) => number {
  if (range.length === 1) return range[0].length === 1 ? () => 0 : (index) => index % columns;
  return range[0].length === 1 ? (index) => Math.floor(index / columns) : (index) => index;
}

export function checkCellCount({ rows, columns }: Shape): void {
  if (rows * columns <= MAX_CELLS) return;
  throw new Refusal(
    `The ranges make ${rows} rows by ${columns} columns, and one formula takes at most ${MAX_CELLS} cells. ` +
      'Use smaller ranges, or several formulas.',
  );
}
