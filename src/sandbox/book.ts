import type { ICellData, IWorkbookData, IWorksheetData } from '@univerjs/presets';
import type { Position } from '../workbook/address';
import { NEW_SHEET } from './limits';

export type SheetData = Partial<IWorksheetData> & { name: string };

/** A whole workbook as plain data, which is how it goes to and from storage and files. */
export interface Book {
  /** Univer's snapshot. */
  readonly workbook: Pick<IWorkbookData, 'name' | 'sheetOrder' | 'sheets' | 'styles' | 'resources'>;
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

/** A sheet of at least the size of a new one, with room for its cells. */
export function withRoom(sheet: SheetData): SheetData {
  let [rowCount, columnCount] = [NEW_SHEET.rows, NEW_SHEET.columns];
  for (const [row, cells] of Object.entries((sheet.cellData ?? {}) as Record<string, object>)) {
    rowCount = Math.max(rowCount, Number(row) + 1);
    columnCount = Math.max(columnCount, Number(Object.keys(cells).at(-1) ?? 0) + 1);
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
