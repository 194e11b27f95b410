import type { Book, SheetData } from '../book';

/** A workbook or a sheet to add to one, with sentences on what was left out or assumed. */
export type FileContents = ({ readonly book: Book } | { readonly sheet: SheetData }) & {
  readonly notes: readonly string[];
};
