import { SetSelectionsOperation, type FRange, type FWorkbook, type FWorksheet } from '@univerjs/preset-sheets-core';
import type { FUniver, Injector, IRange } from '@univerjs/presets';
import { addressOf, TOP_LEFT, type Position } from '../../workbook/address';
import { Layout, type Design } from '../../workbook/layout';
import { freeSheetName, OBSTACLES, requireEmpty } from '../../workbook/placement';
import type { Selection, Workbook } from '../../workbook/workbook';
import { spilledValue, spillsOver } from './spills';
import { rangeAt, writeLayout } from './write-layout';

const SHEET_ROWS = 1000;
const SHEET_COLUMNS = 200;
const PIXELS_PER_CHARACTER = 8;

interface Site {
  readonly sheet: FWorksheet;
  readonly layout: Layout;
}

/** Univer reports failures by throwing; the pane expects them in a promise. */
const promised = <Result>(work: () => Result) => new Promise<Result>((resolve) => resolve(work()));

const cornerOf = (range: IRange): Position => ({ row: range.startRow, column: range.startColumn });

/** A Univer workbook, as the pane uses it. */
export function univerWorkbook(univer: FUniver, injector: Injector, book: FWorkbook): Workbook {
  const activeCell = () => book.getActiveCell() ?? book.getActiveSheet().getRange(0, 0);

  const spillsIn = (range: FRange) => spillsOver(injector, book.getId(), range.getSheetId(), range.getRange());

  function selection(): Selection {
    const sheet = book.getActiveSheet();
    const cell = activeCell();
    const spill = cell.getFormula() ? undefined : spillsIn(cell).at(0);
    const anchor = cornerOf(spill ?? cell.getRange());
    return {
      sheet: sheet.getSheetName(),
      cell: cornerOf(cell.getRange()),
      anchor,
      formula: sheet.getRange(anchor.row, anchor.column).getFormula(),
      value: spill
        ? spilledValue(injector, book.getId(), sheet.getSheetId(), cell.getRow(), cell.getColumn())
        : cell.getRawValue(),
      manualCalculation: false,
    };
  }

  function newSheet(design: Design): Site {
    const taken = book.getSheets().map((sheet) => sheet.getSheetName());
    const columnData = design.columnWidths.map((width) => ({ w: width * PIXELS_PER_CHARACTER }));
    const name = freeSheetName(design.name, taken);
    const sheet = book.create(name, SHEET_ROWS, SHEET_COLUMNS, { sheet: { columnData: { ...columnData } } });
    return { sheet, layout: new Layout(design, TOP_LEFT) };
  }

  function roomAtSelection(design: Design): Site {
    const sheet = book.getActiveSheet();
    const protections = sheet.getWorksheetPermission();
    if (protections.isProtected()) throw new Error(OBSTACLES.protectedSheet(sheet.getSheetName()));
    const layout = new Layout(design, cornerOf(activeCell().getRange()));
    const area = layout.footprint();
    if (area.row + area.rows > sheet.getMaxRows() || area.column + area.columns > sheet.getMaxColumns()) {
      throw new Error(OBSTACLES.offSheet);
    }
    const range = rangeAt(sheet, area);
    requireEmpty(area, range.getFormulas(), range.getDisplayValues());
    if (spillsIn(range).length > 0) throw new Error(OBSTACLES.occupied(area, OBSTACLES.spill));
    if (range.isPartOfMerge()) throw new Error(OBSTACLES.occupied(area, OBSTACLES.mergedCell));
    return { sheet, layout };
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
    // Univer calculates a whole workbook or nothing. The other cells come from the cache.
    recalculateCell: recalculate,
    recalculateAll: recalculate,
    write: (design, destination) =>
      promised(() => {
        if (book.isCellEditing()) throw new Error(OBSTACLES.editing);
        const { sheet, layout } = destination === 'new sheet' ? newSheet(design) : roomAtSelection(design);
        writeLayout(sheet, layout);
        sheet.getRange(layout.main.row, layout.main.column).activate();
        return addressOf(sheet.getSheetName(), layout.footprint());
      }),
  };
}
