import type { Area, Position } from '../../workbook/address';

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows = 1, columns = 1 }: Position & Partial<Area>) {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** What `areaOf` needs loaded. */
export const AREA = ['rowIndex', 'columnIndex', 'rowCount', 'columnCount'];

export function areaOf(range: Excel.Range): Area {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}
