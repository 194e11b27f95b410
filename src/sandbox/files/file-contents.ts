import type { Book, SheetData } from '../book';
import type { StoredResults } from '../comparison/stored-results';

/** A workbook with its formulas' stored results, or a sheet to add to one. It comes with sentences on what was left out or assumed. */
export type FileContents = (
  { readonly book: Book; readonly stored?: StoredResults } | { readonly sheet: SheetData }
) & {
  readonly notes: readonly string[];
};
