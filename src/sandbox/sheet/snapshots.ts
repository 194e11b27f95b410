import { serializeRange, type FWorkbook } from '@univerjs/preset-sheets-core';
import { ObjectMatrix, type ICellData, type Injector } from '@univerjs/presets';
import type { Book } from '../book';
import { SheetCells } from '../workbook/sheet-cells';

function snapshotOf(book: FWorkbook): Book {
  const { name, sheetOrder, sheets, styles, resources, calculationSettings } = book.save();
  const active = book.getActiveCell();
  const cell = { row: active?.getRow() ?? 0, column: active?.getColumn() ?? 0 };
  const selected = { sheet: book.getActiveSheet().getSheetName(), cell };
  return { workbook: { name, sheetOrder, sheets, styles, resources, calculationSettings }, selected };
}

/** What the user entered, without the formulas' results, which could only be stale by the time they were shown again. */
export function entriesOf(book: FWorkbook): Book {
  const snapshot = snapshotOf(book);
  for (const { cellData } of Object.values(snapshot.workbook.sheets)) {
    new ObjectMatrix(cellData).forValue((_row, _column, cell) => {
      if (cell?.f || cell?.si) cell.v = cell.t = undefined;
    });
  }
  return snapshot;
}

/** Every cell with its value as `v` and its own formula as `f`. A formula that spills has its range as `ref`. */
export function resultsOf(injector: Injector, book: FWorkbook): Book {
  const snapshot = snapshotOf(book);
  for (const sheet of book.getSheets()) {
    const cells = new SheetCells(injector, sheet.getSheet());
    const copy = new ObjectMatrix(snapshot.workbook.sheets[sheet.getSheetId()].cellData);
    const amend = (row: number, column: number, change: ICellData) =>
      copy.setValue(row, column, { ...copy.getValue(row, column), ...change });
    cells.forEachFilled((row, column) =>
      amend(row, column, { v: cells.value(row, column), t: cells.type(row, column) }),
    );
    for (const { row, column } of cells.formulaCells()) amend(row, column, { f: cells.formula(row, column) });
    for (const spill of cells.spills()) amend(spill.startRow, spill.startColumn, { ref: serializeRange(spill) });
  }
  return snapshot;
}
