import { Refusal } from '../pricing/refusal';
import type { Argument } from './cells';

/** An argument by rows. It has at least one cell. */
export type Range = readonly (readonly unknown[])[];

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

export const ONE_CELL: Shape = { rows: 1, columns: 1 };

export function toRange(argument: Argument): Range {
  if (!Array.isArray(argument)) return [[argument]];
  if (!Array.isArray(argument[0])) return [argument.length > 0 ? argument : [null]];
  return argument[0].length > 0 ? (argument as Range) : [[null]];
}

export const isSingle = (range: Range): boolean => range.length === 1 && range[0].length === 1;

/** The argument without the two arrays that Excel puts round a single cell, which are most of its size. */
export function unwrapped(argument: Argument): Argument {
  const range = toRange(argument);
  return isSingle(range) ? range[0][0] : range;
}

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
