import { ERROR_TYPE_SET, type ErrorType } from '@univerjs/preset-sheets-core';
import { CellValueType, type ICellData, type IWorksheetData } from '@univerjs/presets';
import { dateToSerial } from 'hucre';
import type { Cell, CellStyle, CellValue, Sheet } from 'hucre/xlsx';
import type { Area, Position } from '../../../../workbook/address';
import { cellWith, type Value } from '../../../book';
import type { StoredResult } from '../../../comparison/stored-results';
import { colourScaleMark } from '../../../workbook/colour-scale-mark';
import { fixedArrayMark } from '../../../workbook/fixed-array-mark';
import { requireCells, requireOnSheet } from '../../size';
import { readColourScale } from '../colour-scales';
import { parseArea } from '../table-references';

/** The days from the start of Excel's usual calendar to that of its 1904 one. */
const DAYS_TO_1904 = 1462;

/** In days. The reader gives a date to the nearest millisecond. */
const MILLISECOND = 1 / 86_400_000;

const ONE_CELL = { rows: 1, columns: 1 };

/** What the cells of every sheet are read with. */
export interface Context {
  readonly is1904: boolean;
  readonly styleId: (style: CellStyle) => string;
  /** A stored formula as the sandbox writes it, or nothing if only its value can be kept. */
  readonly formula: (stored: string, from: Position) => string | undefined;
  /** An ordinary formula with `@` where it takes one cell of a range. */
  readonly intersected: (formula: string) => string;
  readonly countCell: () => void;
}

/** Whether a format shows a day, and not just a time or a duration, which are the same in both calendars. */
const showsDay = (format = 'd') => /[dy]|mmm/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));

/** Dates go to the 1900 calendar, the only one that the functions know. */
function valueOf(value: CellValue | undefined, format: string | undefined, is1904: boolean): Value {
  if (!(value instanceof Date)) return value ?? null;
  return dateToSerial(value, is1904) + (is1904 && showsDay(format) ? DAYS_TO_1904 : 0);
}

/** Text such as `#N/A` has to be marked, or Univer takes it for the error. */
function constant(value: Value, details: Cell | undefined): ICellData {
  const isText = typeof value === 'string' && ERROR_TYPE_SET.has(value as ErrorType) && details?.type !== 'error';
  return value === null ? {} : isText ? { v: value, t: CellValueType.FORCE_STRING } : cellWith(value);
}

/** Visits the cells that the file has in an area. */
function within(cells: IWorksheetData['cellData'], area: Area, visit: (cell: ICellData) => void): void {
  requireOnSheet(area.row + area.rows - 1, area.column + area.columns - 1);
  for (let row = area.row; row < area.row + area.rows; row++) {
    for (let column = area.column; cells[row] && column < area.column + area.columns; column++) {
      if (cells[row][column]) visit(cells[row][column]);
    }
  }
}

/** A sheet's cells, and the results of its formulas apart from them. The cells that a formula filled come empty. */
export function readCells(
  sheet: Sheet,
  context: Context,
): { cells: IWorksheetData['cellData']; results: StoredResult[] } {
  const cells: IWorksheetData['cellData'] = {};
  const results: StoredResult[] = [];
  const spills: Area[] = [];
  const sharedFormulas = new Set<number | undefined>();
  const detailsAt = (row: number, column: number) => sheet.cells?.get(`${row},${column}`);
  const valueAt = (row: number, column: number) =>
    valueOf(sheet.rows.at(row)?.at(column), detailsAt(row, column)?.style?.numFmt, context.is1904);

  function formulaOf(details: Cell, area: Area): ICellData | undefined {
    const { formula, formulaType, formulaSharedIndex, formulaDynamic } = details;
    const si = formulaType === 'shared' ? `shared-${formulaSharedIndex}` : undefined;
    if (!formula) return si && sharedFormulas.has(formulaSharedIndex) ? { si } : undefined;
    const f = context.formula(formula, area);
    if (!f) return undefined;
    if (si) sharedFormulas.add(formulaSharedIndex);
    if (formulaType !== 'array') return { f: formulaDynamic ? f : context.intersected(f), si };
    requireOnSheet(area.row + area.rows - 1, area.column + area.columns - 1);
    spills.push(area);
    return formulaDynamic ? { f } : { f, ...fixedArrayMark(area) };
  }

  function keepResult({ row, column, rows, columns }: Area): void {
    let rounding = 0;
    const values = Array.from({ length: rows }, (_, down) =>
      Array.from({ length: columns }, (_, across) => {
        if (sheet.rows.at(row + down)?.at(column + across) instanceof Date) rounding = MILLISECOND;
        return valueAt(row + down, column + across);
      }),
    );
    if (values.some((cells) => cells.some((value) => value !== null))) results.push({ row, column, values, rounding });
  }

  let filled = 0;
  sheet.rows.forEach((values, row) =>
    values.forEach((value, column) => {
      const details = detailsAt(row, column);
      if (value === null && !details) return;
      requireOnSheet(row, column);
      context.countCell();
      const size = details?.formulaType === 'array' && details.formulaRef ? parseArea(details.formulaRef) : ONE_CELL;
      const area = { ...size, row, column };
      const formula = details && formulaOf(details, area);
      if (formula) {
        // A small file can claim a vast range for a formula.
        requireCells((filled += area.rows * area.columns));
        keepResult(area);
      }
      const content = formula ?? constant(valueAt(row, column), details);
      (cells[row] ??= {})[column] = details?.style ? { ...content, s: context.styleId(details.style) } : content;
    }),
  );

  for (const spill of spills) within(cells, spill, (cell) => (cell.v = cell.t = undefined));
  for (const rule of sheet.conditionalRules ?? []) {
    const kind = readColourScale(rule);
    if (!kind) continue;
    for (const range of rule.range.split(' '))
      within(cells, parseArea(range), (cell) => (cell.custom = { ...cell.custom, ...colourScaleMark(kind) }));
  }
  return { cells, results };
}
