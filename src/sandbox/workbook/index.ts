import {
  deserializeRangeWithSheet,
  IDefinedNamesService,
  isReferenceString,
  ScrollToCellCommand,
  SetSelectionsOperation,
  type FWorkbook,
  type FWorksheet,
} from '@univerjs/preset-sheets-core';
import type { FUniver, Injector } from '@univerjs/presets';
import { addressOf, type Position } from '../../workbook/address';
import { OBSTACLES } from '../../workbook/placement';
import type { Selection, SheetArea, Workbook } from '../../workbook/workbook';
import { LARGEST_SHEET } from '../limits';
import { roomAt, roomOnNewSheet } from './find-room';
import { readFormulas } from './read-formulas';
import { readSelectedTable, readTable } from './read-table';
import { areaOf, SheetCells } from './sheet-cells';
import { writeLayout } from './write-layout';

/** Univer reports failures by throwing; the pane expects them in a promise. */
const promised = <Result>(work: () => Result | Promise<Result>) => new Promise<Result>((resolve) => resolve(work()));

/** Univer's open workbook, as the pane uses it. */
export function univerWorkbook(univer: FUniver, injector: Injector): Workbook {
  const book = (): FWorkbook => univer.getActiveWorkbook()!;
  const cellsOf = (sheet: FWorksheet) => new SheetCells(injector, sheet.getSheet());

  function sheetNamed(name: string): FWorksheet {
    const sheets = book().getSheets();
    const sheet = sheets.find((other) => other.getSheetName().toLowerCase() === name.toLowerCase());
    if (!sheet) throw new Error(`There is no sheet called "${name}".`);
    return sheet;
  }

  function activeCell(): Position {
    const cell = book().getActiveCell();
    return { row: cell?.getRow() ?? 0, column: cell?.getColumn() ?? 0 };
  }

  function selection(): Selection {
    const cells = cellsOf(book().getActiveSheet());
    const cell = activeCell();
    const spill = cells.formula(cell.row, cell.column) ? undefined : cells.spillOver(cell.row, cell.column);
    const anchor = spill ? { row: spill.startRow, column: spill.startColumn } : cell;
    return {
      sheet: cells.sheet.getName(),
      cell,
      anchor,
      formula: cells.formula(anchor.row, anchor.column),
      value: cells.value(cell.row, cell.column),
    };
  }

  function namedArea(sheet: string, name: string): SheetArea | undefined {
    const named = injector
      .get(IDefinedNamesService)
      .getValueByName(book().getId(), name, sheetNamed(sheet).getSheetId());
    const text = named?.formulaOrRefString.replace(/^=/, '');
    if (!text || !isReferenceString(text)) return undefined;
    const { sheetName, range } = deserializeRangeWithSheet(text);
    // A whole column has NaN for its rows, and a whole row for its columns.
    if (Number.isNaN(range.startRow)) Object.assign(range, { startRow: 0, endRow: LARGEST_SHEET.rows - 1 });
    if (Number.isNaN(range.startColumn)) Object.assign(range, { startColumn: 0, endColumn: LARGEST_SHEET.columns - 1 });
    return { sheet: sheetName || sheet, area: areaOf(range) };
  }

  function select(sheet: FWorksheet, { row, column }: Position): void {
    if (sheet.isSheetHidden()) sheet.showSheet();
    sheet.activate();
    const range = sheet.getRange(row, column).activate().getRange();
    void univer.executeCommand(ScrollToCellCommand.id, { range });
  }

  const recalculate = () => promised(() => univer.getFormula().executeCalculation());

  return {
    selection: () => promised(selection),
    watch(listener) {
      const { CommandExecuted, ActiveSheetChanged, SheetNameChanged, SheetValueChanged } = univer.Event;
      const subscriptions = [
        ...[ActiveSheetChanged, SheetNameChanged, SheetValueChanged].map((event) => univer.addEvent(event, listener)),
        // Univer's SelectionChanged event does not start until some seconds after the sheet is shown.
        univer.addEvent(CommandExecuted, ({ id }) => id === SetSelectionsOperation.id && listener()),
        univer.getFormula().calculationResultApplied(listener),
      ];
      return () => subscriptions.forEach((subscription) => subscription.dispose());
    },
    selectedTable: () =>
      promised(() => {
        const sheet = book().getActiveSheet();
        return readSelectedTable(cellsOf(sheet), areaOf((sheet.getActiveRange() ?? sheet.getRange(0, 0)).getRange()));
      }),
    table: (sheet, area) => promised(() => readTable(cellsOf(sheetNamed(sheet)), area)),
    namedArea: (sheet, name) => promised(() => namedArea(sheet, name)),
    spillArea: (sheet, { row, column }) =>
      promised(() => {
        const spill = cellsOf(sheetNamed(sheet)).spillOver(row, column);
        return spill?.startRow === row && spill.startColumn === column ? areaOf(spill) : undefined;
      }),
    formulas: () => readFormulas(book().getSheets().map(cellsOf)),
    select: (sheet, cell) => promised(() => select(sheetNamed(sheet), cell)),
    // Univer calculates a whole workbook or nothing. The other cells come from the cache.
    recalculateCell: recalculate,
    recalculateAll: recalculate,
    async write(design, destination) {
      if (book().isCellEditing()) throw new Error(OBSTACLES.editing);
      const { sheet, layout } =
        destination === 'new sheet'
          ? await roomOnNewSheet(injector, book(), design)
          : roomAt(injector, book().getActiveSheet(), design, activeCell());
      writeLayout(sheet, layout);
      select(sheet, layout.main);
      return addressOf(sheet.getSheetName(), layout.footprint());
    },
  };
}
