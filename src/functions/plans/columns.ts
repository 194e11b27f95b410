import { attempt, Refusal } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import type { Column } from '../../tasks/spill/types';
import type { Arguments } from '../arguments';
import { placeIn } from '../broadcast';
import { CELLS_PER_PAUSE } from './plan';

/** An argument with each of its own cells read once, however often they repeat in the result. */
export interface ReadArgument {
  readonly name: string;
  /** A cell that cannot be read holds its `Refusal`. */
  readonly values: readonly unknown[];
  /** Where in `values` a cell of the result finds its own. */
  readonly place: (index: number) => number;
}

export function* readArguments(args: Arguments): Work<ReadArgument[]> {
  const read: ReadArgument[] = [];
  for (const [position, range] of args.ranges.entries()) {
    const values: unknown[] = [];
    for (const cells of range) {
      for (const cell of cells) {
        if (values.push(attempt(() => args.read(position, cell))) % CELLS_PER_PAUSE === 0) yield;
      }
    }
    read.push({ name: args.names[position], values, place: placeIn(range, args.shape) });
  }
  return read;
}

export const hasRefusal = ({ values }: ReadArgument): boolean => values.some((value) => value instanceof Refusal);

export function columnOf({ values, place }: ReadArgument, indices: Int32Array): Column {
  const packed = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) {
    const value = values[place(indices[i])];
    if (typeof value !== 'number') return Array.from(indices, (index) => values[place(index)]);
    packed[i] = value;
  }
  return packed;
}

/** Cells, sorted so that those which are equal in some arguments lie together. */
export interface Groups {
  readonly indices: Int32Array;
  /** Where each group starts in `indices`, and then where the last one ends. */
  readonly starts: Int32Array;
}

/** Gives each distinct key the next number, from 0. */
function numbering<Key>(): { readonly numberOf: (key: Key) => number; readonly seen: ReadonlyMap<Key, number> } {
  const seen = new Map<Key, number>();
  return { seen, numberOf: (key) => seen.get(key) ?? seen.set(key, seen.size).size - 1 };
}

/** Groups cells by their values of `by`. Groups, and the cells in each, keep the order in which they first appear. */
export function* groupCells(cells: Int32Array, by: readonly ReadArgument[]): Work<Groups> {
  const groupOf = new Int32Array(cells.length);
  let count = Math.min(cells.length, 1);
  for (const { values, place } of by) {
    if (count === cells.length) break;
    const [distinct, groups] = [numbering<unknown>(), numbering<number>()];
    for (let i = 0; i < cells.length; i++) {
      groupOf[i] = groups.numberOf(distinct.numberOf(values[place(cells[i])]) * count + groupOf[i]);
      if ((i + 1) % CELLS_PER_PAUSE === 0) yield;
    }
    count = groups.seen.size;
  }
  const starts = new Int32Array(count + 1);
  for (const group of groupOf) starts[group + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const [next, indices] = [starts.slice(), new Int32Array(cells.length)];
  for (let i = 0; i < cells.length; i++) indices[next[groupOf[i]]++] = cells[i];
  return { indices, starts };
}
