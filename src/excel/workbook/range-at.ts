import type { Area, Position } from '../../workbook/address';

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows = 1, columns = 1 }: Position & Partial<Area>) {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}
