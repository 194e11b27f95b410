import { serializeRange, type FWorkbook } from '@univerjs/preset-sheets-core';
import {
  IResourceManagerService,
  ObjectMatrix,
  UniverInstanceType,
  type ICellData,
  type Injector,
  type IWorksheetData,
} from '@univerjs/presets';
import type { Book } from '../book';
import { SheetCells } from '../workbook/sheet-cells';

/** Its rows are copies, and the rest is the workbook's own: Univer's deep copy of a large chain would hold up the page. */
function snapshotOf(injector: Injector, book: FWorkbook): Book {
  const { name, sheetOrder, sheets: own, styles, calculationSettings } = book.getWorkbook().getSnapshot();
  const resources = injector.get(IResourceManagerService).getResources(book.getId(), UniverInstanceType.UNIVER_SHEET);
  const withRowsCopied = ({ cellData = {}, ...rest }: Partial<IWorksheetData>) => {
    const rows = Object.entries(cellData as Record<string, object>).map(([row, cells]) => [row, { ...cells }] as const);
    return { ...rest, cellData: Object.fromEntries(rows) };
  };
  const sheets = Object.fromEntries(Object.entries(own).map(([id, sheet]) => [id, withRowsCopied(sheet)]));
  const active = book.getActiveCell();
  const cell = { row: active?.getRow() ?? 0, column: active?.getColumn() ?? 0 };
  const selected = { sheet: book.getActiveSheet().getSheetName(), cell };
  return { workbook: { name, sheetOrder, sheets, styles, resources, calculationSettings }, selected };
}

/** What the user entered, without the formulas' results, which could only be stale by the time they were shown again. */
export function entriesOf(injector: Injector, book: FWorkbook): Book {
  const snapshot = snapshotOf(injector, book);
  for (const { cellData } of Object.values(snapshot.workbook.sheets)) {
    const copy = new ObjectMatrix(cellData);
    copy.forValue((row, column, cell) => {
      if (cell?.f || cell?.si) copy.setValue(row, column, { ...cell, v: undefined, t: undefined });
    });
  }
  return snapshot;
}

/** Every cell with its value as `v` and its own formula as `f`. A formula that spills has its range as `ref`. */
export function resultsOf(injector: Injector, book: FWorkbook): Book {
  const snapshot = snapshotOf(injector, book);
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
