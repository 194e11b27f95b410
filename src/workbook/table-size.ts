import { areaName, type Area } from './address';

/** The most cells that the pane reads as one table. */
export const MAX_TABLE_CELLS = 500_000;

export const NO_TABLE = 'The selection is empty. Select the table, or any cell in it.';

/** Throws if `area` is more than the pane reads. */
export function requireReadable(area: Area): void {
  if (area.rows * area.columns <= MAX_TABLE_CELLS) return;
  const limit = MAX_TABLE_CELLS.toLocaleString('en-US');
  throw new Error(`${areaName(area)} is too large to read: the limit is ${limit} cells. Use a smaller range.`);
}
