import { LARGEST_FILE, LARGEST_SHEET } from '../limits';

const MEGABYTE = 1_000_000;

const counted = (count: number) => count.toLocaleString('en-US');

/** Throws if a file of `bytes` is over a limit in megabytes. `verb` comes before the size in the message. */
export function requireBytes(verb: string, bytes: number, limit: number): void {
  if (bytes <= limit * MEGABYTE) return;
  throw new Error(`It ${verb} ${counted(Math.ceil(bytes / MEGABYTE))} MB, and the limit is ${limit} MB.`);
}

export function requireCells(cells: number): void {
  if (cells > LARGEST_FILE.cells)
    throw new Error(`It has more than ${counted(LARGEST_FILE.cells)} cells, which is the limit.`);
}

export const SHEET_TOO_LARGE = `It runs past ${counted(LARGEST_SHEET.rows)} rows or ${counted(LARGEST_SHEET.columns)} columns, which is the limit.`;

export function requireOnSheet(row: number, column: number): void {
  if (row >= LARGEST_SHEET.rows || column >= LARGEST_SHEET.columns) throw new Error(SHEET_TOO_LARGE);
}
