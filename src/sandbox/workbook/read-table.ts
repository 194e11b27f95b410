import type { Area, Position } from '../../workbook/address';
import { NO_TABLE, requireReadable } from '../../workbook/table-size';
import type { Table } from '../../workbook/workbook';
import type { Value } from '../book';
import { pause } from '../pause';
import { areaOf, type SheetCells } from './sheet-cells';

/** Few enough to read between two frames. */
const CELLS_AT_A_TIME = 50_000;

/** The smallest area that holds the filled cells of `area`, if it has any. It is found from the edges inwards. */
function filledPart(cells: SheetCells, area: Area): Area | undefined {
  const value = cells.reader();
  let [top, bottom] = [area.row, Math.min(area.row + area.rows - 1, cells.sheet.getRowCount() - 1)];
  let [left, right] = [area.column, Math.min(area.column + area.columns - 1, cells.sheet.getColumnCount() - 1)];
  while (top <= bottom && !anyFilled(left, right, (column) => value(top, column))) top++;
  if (top > bottom) return undefined;
  while (!anyFilled(left, right, (column) => value(bottom, column))) bottom--;
  while (!anyFilled(top, bottom, (row) => value(row, left))) left++;
  while (!anyFilled(top, bottom, (row) => value(row, right))) right--;
  return areaOf({ startRow: top, endRow: bottom, startColumn: left, endColumn: right });
}

function anyFilled(first: number, last: number, valueAt: (index: number) => Value): boolean {
  for (let index = first; index <= last; index++) if (valueAt(index) !== null) return true;
  return false;
}

/** The block of filled cells round a cell, which ends at an empty row or column: Excel's current region. */
function regionRound(cells: SheetCells, { row, column }: Position): Area {
  const value = cells.reader();
  let [top, bottom, left, right] = [row, row, column, column];
  const rowIsFilled = (edge: number) => anyFilled(left - 1, right + 1, (across) => value(edge, across));
  const columnIsFilled = (edge: number) => anyFilled(top - 1, bottom + 1, (down) => value(down, edge));
  for (;;) {
    if (rowIsFilled(top - 1)) top--;
    else if (rowIsFilled(bottom + 1)) bottom++;
    else if (columnIsFilled(left - 1)) left--;
    else if (columnIsFilled(right + 1)) right++;
    else return areaOf({ startRow: top, endRow: bottom, startColumn: left, endColumn: right });
  }
}

async function read(cells: SheetCells, area: Area): Promise<Table> {
  requireReadable(area);
  const values: Value[][] = [];
  const batch = Math.ceil(CELLS_AT_A_TIME / area.columns);
  let value = cells.reader();
  for (let row = 0; row < area.rows; row++) {
    if (row > 0 && row % batch === 0) {
      await pause();
      value = cells.reader();
    }
    values.push(Array.from({ length: area.columns }, (_, column) => value(area.row + row, area.column + column)));
  }
  return { sheet: cells.sheet.getName(), area, values };
}

/** The cells of `area`, less its empty rows at the bottom and its empty columns at the right. */
export function readTable(cells: SheetCells, area: Area): Promise<Table> {
  const { row, column, rows, columns } = filledPart(cells, area) ?? { ...area, rows: 1, columns: 1 };
  return read(cells, { ...area, rows: row + rows - area.row, columns: column + columns - area.column });
}

/** The filled part of a selected range, or the table round a selected cell. */
export function readSelectedTable(cells: SheetCells, selected: Area): Promise<Table> {
  const area = filledPart(cells, selected.rows * selected.columns === 1 ? regionRound(cells, selected) : selected);
  if (!area) throw new Error(NO_TABLE);
  return read(cells, area);
}
