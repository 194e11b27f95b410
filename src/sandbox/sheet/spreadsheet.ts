import { IFunctionService, SetWorksheetRowAutoHeightMutation, type FWorkbook } from '@univerjs/preset-sheets-core';
import { CommandType, ICommandService } from '@univerjs/presets';
import type { AddIn } from '../../functions/add-in';
import { TOP_LEFT } from '../../workbook/address';
import { freeSheetName } from '../../workbook/placement';
import type { Workbook } from '../../workbook/workbook';
import { withRoom, type Book, type SheetData } from '../book';
import { Comparison, type Findings } from '../comparison';
import type { StoredResults } from '../comparison/stored-results';
import { univerWorkbook } from '../workbook';
import { entriesOf, resultsOf } from './snapshots';
import { startUniver } from './start-univer';

/** The sheet on the page, as storage and files use it. */
export interface Spreadsheet {
  readonly addIn: AddIn;
  readonly workbook: Workbook;
  /** Shows `book` in place of the open workbook, which stays if Univer cannot load the new one. This is no edit. */
  replace(book: Book): Promise<void>;
  /** Compares the workbook's results with a file's. Gives nothing if it is edited or replaced before they are ready. */
  compare(stored: StoredResults): Promise<Findings | undefined>;
  /** Adds and shows a sheet, with a number after its name if that is taken. Returns the name. */
  addSheet(sheet: SheetData): Promise<string>;
  entries(): Book;
  /** Waits for the calculation. */
  results(): Promise<Book>;
  onEdit(listener: () => void): void;
  /** Whether the workbook has been edited or replaced since the page started. */
  hasChanged(): boolean;
  /** Whether a cell is open, with typing that is not in the workbook yet. */
  isEditing(): boolean;
  hasFunction(name: string): boolean;
}

export async function openSpreadsheet(
  container: HTMLElement,
  createAddIn: () => AddIn,
  first: Book,
): Promise<Spreadsheet> {
  const { univer, injector, addIn, calculation } = await startUniver(container, createAddIn, (started) =>
    started.createWorkbook(first.workbook),
  );
  const workbook = univerWorkbook(univer, injector);
  const comparison = new Comparison(univer, injector, calculation);
  const open = (): FWorkbook => univer.getActiveWorkbook()!;

  async function finishEditing(): Promise<void> {
    if (open().isCellEditing()) await open().endEditingAsync(true);
  }

  async function selectIn({ selected }: Book): Promise<void> {
    const sheet = open().getSheetByName(selected?.sheet ?? '') ?? open().getActiveSheet();
    const { row, column } = selected?.cell ?? TOP_LEFT;
    // It may be in a spill that the sheet has yet to grow for.
    const isOnSheet = row < sheet.getMaxRows() && column < sheet.getMaxColumns();
    await workbook.select(sheet.getSheetName(), isOnSheet ? { row, column } : TOP_LEFT);
  }
  await selectIn(first);

  function onEdit(listener: () => void): void {
    injector.get(ICommandService).onCommandExecuted(({ id, type, params }, options) => {
      const isResult = options?.onlyLocal || options?.fromFormula || id === SetWorksheetRowAutoHeightMutation.id;
      const unitId = (params as { unitId?: string } | undefined)?.unitId;
      if (type === CommandType.MUTATION && !isResult && unitId === open().getId()) listener();
    });
  }
  let hasChanged = false;
  function noteChange(): void {
    hasChanged = true;
    comparison.giveUp();
    calculation.renewTries();
  }
  onEdit(noteChange);

  return {
    addIn,
    workbook,
    async replace(book) {
      await finishEditing();
      comparison.giveUp();
      const old = open().getId();
      univer.createWorkbook(book.workbook);
      univer.disposeUnit(old);
      noteChange();
      await selectIn(book);
    },
    compare: (stored) => comparison.start(stored),
    async addSheet(sheet) {
      await finishEditing();
      const taken = open()
        .getSheets()
        .map((other) => other.getSheetName());
      const name = freeSheetName(sheet.name, taken);
      const { rowCount = 0, columnCount = 0, ...contents } = withRoom({ ...sheet, name });
      open().create(name, rowCount, columnCount, { sheet: contents });
      await workbook.select(name, TOP_LEFT);
      return name;
    },
    entries: () => entriesOf(injector, open()),
    async results() {
      await finishEditing();
      await comparison.finished;
      await calculation.settled();
      return resultsOf(injector, open());
    },
    onEdit,
    hasChanged: () => hasChanged,
    isEditing: () => open().isCellEditing(),
    hasFunction: (name) => injector.get(IFunctionService).hasExecutor(name),
  };
}
