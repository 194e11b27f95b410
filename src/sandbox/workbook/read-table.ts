import type { Area, Position } from '../../workbook/address';
import { NO_TABLE, requireReadable } from '../../workbook/table-size';
import type { Table } from '../../workbook/workbook';
import { areaOf, type SheetCells } from './sheet-cells';

/** The smallest area that holds the filled cells of `area`, if it has any. */
function filledPart(cells: SheetCells, area: Area): Area | undefined {
  const range = { startRow: Infinity, startColumn: Infinity, endRow: -1, endColumn: -1 };
  cells.forEachFilled((row, column) => {
    if (row < area.row || row >= area.row + area.rows) return;
    if (column < area.column || column >= area.column + area.columns) return;
    range.startRow = Math.min(range.startRow, row);
    range.endRow = Math.max(range.endRow, row);
    range.startColumn = Math.min(range.startColumn, column);
    range.endColumn = Math.max(range.endColumn, column);
  });
  return range.endRow < 0 ? undefined : areaOf(range);
}

/** The block of filled cells round a cell, which ends at an empty row or column: Excel's current region. */
function regionRound(cells: SheetCells, { row, column }: Position): Area {
  let [top, bottom, left, right] = [row, row, column, column];
  function rowIsFilled(edge: number): boolean {
    for (let across = left - 1; across <= right + 1; across++) if (cells.value(edge, across) !== null) return true;
    return false;
  }
  function columnIsFilled(edge: number): boolean {
    for (let down = top - 1; down <= bottom + 1; down++) if (cells.value(down, edge) !== null) return true;
    return false;
  }
  for (;;) {
    if (rowIsFilled(top - 1)) top--;
    else if (rowIsFilled(bottom + 1)) bottom++;
    else if (columnIsFilled(left - 1)) left--;
    else if (columnIsFilled(right + 1)) right++;
    else return areaOf({ startRow: top, endRow: bottom, startColumn: left, endColumn: right });
  }
}

function read(cells: SheetCells, area: Area): Table {
  requireReadable(area);
  const values = Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => cells.value(area.row + row, area.column + column)),
  );
  return { sheet: cells.sheet.getName(), area, values };
}

/** The cells of `area`, less its empty rows at the bottom and its empty columns at the right. */
export function readTable(cells: SheetCells, area: Area): Table {
  const { row, column, rows, columns } = filledPart(cells, area) ?? { ...area, rows: 1, columns: 1 };
  return read(cells, { ...area, rows: row + rows - area.row, columns: column + columns - area.column });
}

/** The filled part of a selected range, or the table round a selected cell. */
export function readSelectedTable(cells: SheetCells, selected: Area): Table {
  const area = filledPart(cells, selected.rows * selected.columns === 1 ? regionRound(cells, selected) : selected);
  if (!area) throw new Error(NO_TABLE);
  return read(cells, area);
}
