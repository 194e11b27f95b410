import type { Formula } from './add-in';
import { isSingle, MAX_CELLS, toRange, type Range } from './broadcast';
import { FUNCTION_NAMES, parametersOf, TABLE_PARAMETERS } from './catalog';
import type { Argument } from './cells';
import { mayBeBlank } from './reading/cells';

const IS_TABLE = Object.fromEntries(
  FUNCTION_NAMES.map((name) => [name, parametersOf(name).map((parameter) => TABLE_PARAMETERS.includes(parameter))]),
);

/** A reference such as 1:1 is this wide. */
const SHEET_COLUMNS = 16_384;

export function filledRows(range: Range): number {
  let rows = range.length;
  while (rows > 1 && range[rows - 1].every(mayBeBlank)) rows--;
  return rows;
}

function filledColumns(range: Range): number {
  let columns = 1;
  for (const cells of range) {
    for (let column = cells.length; column > columns; column--) if (!mayBeBlank(cells[column - 1])) columns = column;
  }
  return columns;
}

/** The one size that all the long ranges have, or 0 if they differ: trimming must not make a misfit look like a fit. */
function commonSize(ranges: readonly Range[], sizeOf: (range: Range) => number): number {
  const sizes = new Set(ranges.map(sizeOf).filter((size) => size > 1));
  return sizes.size > 1 ? 0 : ([...sizes][0] ?? 1);
}

/** Whole columns and rows, cut to what is filled in any of them. A result that fits the limit keeps its size. */
function trimSpread(ranges: readonly Range[]): readonly Range[] {
  const rows = commonSize(ranges, (range) => range.length);
  const columns = commonSize(ranges, (range) => range[0].length);
  if (rows * columns <= MAX_CELLS) return ranges;
  const height = rows > MAX_CELLS ? Math.max(...ranges.map(filledRows)) : rows;
  const short = ranges.map((range) => range.slice(0, height));
  if (columns < SHEET_COLUMNS) return short;
  const width = Math.max(...short.map(filledColumns));
  return short.map((range) => range.map((cells) => cells.slice(0, width)));
}

function unwrapped(argument: Argument): Argument {
  if (!Array.isArray(argument)) return argument;
  const range = toRange(argument);
  return isSingle(range) ? range[0][0] : range;
}

/**
 * A formula with no more in its arguments than it needs: no empty rows at the end of a table or of a whole column, and
 * no arrays round a single cell, which would be most of its size.
 */
export function trimmed({ name, args }: Formula): Formula {
  const cells = args.map(unwrapped);
  if (!cells.some(Array.isArray)) return { name, args: cells };
  const ranges = args.map(toRange);
  const isTable = IS_TABLE[name];
  const spread = trimSpread(ranges.map((range, i) => (isTable[i] ? [[null]] : range)));
  const kept = ranges.map((range, i) => (isTable[i] ? range.slice(0, filledRows(range)) : spread[i]));
  return { name, args: kept.map(unwrapped) };
}
