import type { ICellData, IWorksheetData } from '@univerjs/presets';
import { dateToSerial } from 'hucre';
import type { Cell, CellStyle, CellValue, Sheet } from 'hucre/xlsx';
import type { Area, Position } from '../../../workbook/address';
import { cellWith } from '../../book';
import { colourScaleMark } from '../../workbook/colour-scale-mark';
import { requireOnSheet } from '../size';
import { readColourScale } from './colour-scales';
import { parseArea } from './table-references';

/** The days from the start of Excel's usual calendar to that of its 1904 one. */
const DAYS_TO_1904 = 1462;

/** What the cells of every sheet are read with. */
export interface Context {
  readonly is1904: boolean;
  readonly styleId: (style: CellStyle) => string;
  /** A stored formula as the sandbox writes it, or nothing if only its value can be kept. */
  readonly formula: (stored: string, from: Position) => string | undefined;
  readonly countCell: () => void;
}

/** Whether a format shows a day, and not just a time or a duration, which are the same in both calendars. */
const showsDay = (format = 'd') => /[dy]|mmm/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));

/** Dates go to the 1900 calendar, the only one that the functions know. */
function constant(value: CellValue, format: string | undefined, is1904: boolean): ICellData {
  if (!(value instanceof Date)) return value === null ? {} : cellWith(value);
  return cellWith(dateToSerial(value, is1904) + (is1904 && showsDay(format) ? DAYS_TO_1904 : 0));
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

/** A sheet's cells. Formulas come without their results, and the cells that they spilled into come empty. */
export function readCells(sheet: Sheet, context: Context): IWorksheetData['cellData'] {
  const cells: IWorksheetData['cellData'] = {};
  const spills: Area[] = [];
  const sharedFormulas = new Set<number | undefined>();

  function formulaOf(
    { formula, formulaType, formulaSharedIndex, formulaRef }: Cell,
    place: Position,
  ): ICellData | undefined {
    const si = formulaType === 'shared' ? `shared-${formulaSharedIndex}` : undefined;
    if (!formula) return si && sharedFormulas.has(formulaSharedIndex) ? { si } : undefined;
    const f = context.formula(formula, place);
    if (f && si) sharedFormulas.add(formulaSharedIndex);
    if (f && formulaType === 'array' && formulaRef) spills.push(parseArea(formulaRef));
    return f ? { f, si } : undefined;
  }

  sheet.rows.forEach((values, row) =>
    values.forEach((value, column) => {
      const details = sheet.cells?.get(`${row},${column}`);
      if (value === null && !details) return;
      requireOnSheet(row, column);
      context.countCell();
      const content =
        (details && formulaOf(details, { row, column })) ?? constant(value, details?.style?.numFmt, context.is1904);
      (cells[row] ??= {})[column] = details?.style ? { ...content, s: context.styleId(details.style) } : content;
    }),
  );

  for (const spill of spills) within(cells, spill, (cell) => (cell.v = cell.t = undefined));
  for (const rule of sheet.conditionalRules ?? []) {
    const kind = readColourScale(rule);
    if (!kind) continue;
    for (const range of rule.range.split(' '))
      within(cells, parseArea(range), (cell) => (cell.custom = colourScaleMark(kind)));
  }
  return cells;
}
