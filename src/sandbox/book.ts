import type { ICellData, IWorkbookData, IWorksheetData } from '@univerjs/presets';
import type { Position } from '../workbook/address';
import { LARGEST_SHEET, NEW_SHEET } from './limits';

/** What a cell shows. An error is its text, such as `#N/A`. */
export type Value = number | string | boolean | null;

export type SheetData = Partial<IWorksheetData> & { name: string };

/** A whole workbook as plain data, which is how it goes to and from storage and files. */
export interface Book {
  /** Univer's snapshot. */
  readonly workbook: Pick<
    IWorkbookData,
    'name' | 'sheetOrder' | 'sheets' | 'styles' | 'resources' | 'calculationSettings'
  >;
  readonly selected?: { readonly sheet: string; readonly cell: Position };
}

/** Univer's `CellValueType`, without loading Univer. A cell that has none is read as if it were typed. */
const CELL_TYPES = { text: 1, number: 2, boolean: 3 } as const;

/** A cell that holds a value. Text stays text, whatever it looks like. */
export function cellWith(value: string | number | boolean): ICellData {
  if (typeof value === 'string') return { v: value, t: CELL_TYPES.text };
  return { v: Number(value), t: typeof value === 'number' ? CELL_TYPES.number : CELL_TYPES.boolean };
}

export const sheetIdOf = (index: number): string => `sheet-${index + 1}`;

/** How many rows or columns it takes to reach the last of some that are keyed by number. */
const reach = (byNumber: object = {}) => Number(Object.keys(byNumber).at(-1) ?? -1) + 1;

/** A sheet of at least the size of a new one, with room for its cells and its merged ones. */
export function withRoom(sheet: SheetData): SheetData {
  let [rowCount, columnCount] = [Math.max(NEW_SHEET.rows, reach(sheet.cellData)), NEW_SHEET.columns];
  for (const cells of Object.values(sheet.cellData ?? {}) as object[])
    columnCount = Math.max(columnCount, reach(cells));
  for (const { endRow, endColumn } of sheet.mergeData ?? []) {
    if (endRow < LARGEST_SHEET.rows) rowCount = Math.max(rowCount, endRow + 1);
    if (endColumn < LARGEST_SHEET.columns) columnCount = Math.max(columnCount, endColumn + 1);
  }
  return { ...sheet, rowCount, columnCount };
}

export function bookWith(sheets: readonly SheetData[], rest?: Partial<Book['workbook']>): Book {
  const entries = sheets.map(
    (sheet, index) => [sheetIdOf(index), { ...withRoom(sheet), id: sheetIdOf(index) }] as const,
  );
  const sheetOrder = entries.map(([id]) => id);
  return { workbook: { name: 'JD Pricer', styles: {}, sheetOrder, sheets: Object.fromEntries(entries), ...rest } };
}

export const isEmpty = ({ workbook }: Book): boolean =>
  Object.values(workbook.sheets).every(({ cellData = {} }) => Object.keys(cellData).length === 0);
