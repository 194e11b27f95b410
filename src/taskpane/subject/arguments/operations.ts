/** The part of Excel's arithmetic that arguments commonly use. Where Excel's answer is in any doubt, there is none. */
import { serialOfTimestamp } from '../../../tasks/validation/dates';
import { cellAt, type Range } from '../../../functions/broadcast';
import { isErrorText } from '../../../functions/reading/cells';
import { MAX_TABLE_CELLS } from '../../../workbook/table-size';

/** Thrown for what only the spreadsheet can work out. The message names it, to follow "it uses". */
export class Unreadable extends Error {}

/** A month or a day past its end runs on into the next, as in DATE. */
const serialOf = (year: number, month: number, day: number) => serialOfTimestamp(Date.UTC(year, month - 1, day));

function numberOf(cell: unknown): number {
  // How text is read as a number depends on the user's locale.
  if (typeof cell === 'string') throw new Unreadable('arithmetic on text');
  return Number(cell);
}

/** Excel keeps 15 digits, in text and in comparisons. */
const rounded = (value: number) => Number(value.toPrecision(15));

function textOf(cell: unknown): string {
  if (typeof cell === 'string') return cell;
  return typeof cell === 'number' ? String(rounded(cell)) : typeof cell === 'boolean' ? String(cell).toUpperCase() : '';
}

/** Negative, zero or positive. A blank is 0 or "", whichever it is compared with, and any text is above any number. */
function compare(left: unknown, right: unknown): number {
  if (typeof left === 'boolean' || typeof right === 'boolean') throw new Unreadable('a comparison with TRUE or FALSE');
  if (typeof left !== 'string' && typeof right !== 'string') return rounded(Number(left)) - rounded(Number(right));
  if (typeof left === 'number' || typeof right === 'number') return typeof left === 'number' ? -1 : 1;
  return textOf(left).localeCompare(textOf(right), 'en', { sensitivity: 'accent' });
}

type CellOperation = (...cells: unknown[]) => unknown;
export type Operation = (...ranges: Range[]) => Range;

/** Applies an operation cell by cell, repeating a single row or column to fit. An error passes through. */
function eachCell(operate: CellOperation): Operation {
  return (...ranges) => {
    const rows = Math.max(1, ...ranges.map((range) => range.length));
    const columns = Math.max(1, ...ranges.map((range) => range[0].length));
    if (rows * columns > MAX_TABLE_CELLS) throw new Unreadable('arithmetic on a very large range');
    const fits = (range: Range) => [1, rows].includes(range.length) && [1, columns].includes(range[0].length);
    if (!ranges.every(fits)) throw new Unreadable('arithmetic on ranges of different sizes');
    return Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => {
        const cells = ranges.map((range) => cellAt(range, row, column));
        return cells.find(isErrorText) ?? operate(...cells);
      }),
    );
  };
}

function arithmetic(operate: (...numbers: number[]) => number, error = '#NUM!'): Operation {
  return eachCell((...cells) => {
    const result = operate(...cells.map(numberOf));
    return Number.isFinite(result) ? result : error;
  });
}

const comparison = (holds: (order: number) => boolean) => eachCell((left, right) => holds(compare(left, right)));

function transpose(range: Range): Range {
  if (range.length * range[0].length > MAX_TABLE_CELLS) throw new Unreadable('TRANSPOSE of a very large range');
  return range[0].map((_, column) => range.map((cells) => cells[column]));
}

function filterRows(range: Range, include: Range): Range {
  const marks = include.map(([mark]) => mark);
  if (include.length !== range.length || include[0].length > 1 || marks.some((mark) => typeof mark === 'string')) {
    throw new Unreadable('this kind of FILTER');
  }
  const kept = range.filter((_, row) => marks[row]);
  return kept.length > 0 ? kept : [['#CALC!']];
}

function today(): Range {
  const now = new Date();
  return [[serialOf(now.getFullYear(), now.getMonth() + 1, now.getDate())]];
}

/** Operators and functions, by their name and their number of operands. */
export const OPERATIONS: Partial<Record<string, Operation>> = {
  '+ 1': (range) => range,
  '- 1': arithmetic((x) => 0 - x),
  '% 1': arithmetic((x) => x / 100),
  '+ 2': arithmetic((x, y) => x + y),
  '- 2': arithmetic((x, y) => x - y),
  '* 2': arithmetic((x, y) => x * y),
  '/ 2': arithmetic((x, y) => x / y, '#DIV/0!'),
  '^ 2': arithmetic((x, y) => x ** y),
  '& 2': eachCell((left, right) => textOf(left) + textOf(right)),
  '= 2': comparison((order) => order === 0),
  '<> 2': comparison((order) => order !== 0),
  '< 2': comparison((order) => order < 0),
  '<= 2': comparison((order) => order <= 0),
  '> 2': comparison((order) => order > 0),
  '>= 2': comparison((order) => order >= 0),
  'ABS 1': arithmetic(Math.abs),
  'SQRT 1': arithmetic(Math.sqrt),
  'EXP 1': arithmetic(Math.exp),
  'LN 1': arithmetic(Math.log),
  'DATE 3': arithmetic((year, month, day) => serialOf(year < 1900 ? year + 1900 : year, Math.trunc(month), day)),
  'TODAY 0': today,
  'FILTER 2': filterRows,
  'TRANSPOSE 1': transpose,
};

/** Whether the condition of an IF holds. */
export function holds(condition: Range): boolean {
  if (condition.length * condition[0].length > 1) throw new Unreadable('IF on a range');
  const [[cell]] = condition;
  if (typeof cell === 'string') throw new Unreadable('IF on text or an error');
  return Boolean(cell);
}
