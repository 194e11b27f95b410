import { withRoom, type Book, type SheetData } from '../book';

/** Raise it when the form changes, and go on reading every earlier one: the tests hold a sample of each. */
const VERSION = 2;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const isGrid = (cells: unknown) => isObject(cells) && Object.values(cells).every(isObject);

const isSheet = (sheet: unknown) => isObject(sheet) && typeof sheet.name === 'string' && isGrid(sheet.cellData);

function isWorkbook(workbook: unknown): boolean {
  if (!isObject(workbook)) return false;
  const { sheets, sheetOrder, styles } = workbook;
  if (!isObject(sheets) || !isObject(styles) || !Array.isArray(sheetOrder)) return false;
  return sheetOrder.length > 0 && sheetOrder.every((id: string) => isSheet(sheets[id]));
}

/** Version 1 let a formula with a whole column grow its sheet without end. The blank rows and columns that it added go. */
function fromVersion1(book: Book): Book {
  const sheets = Object.entries(book.workbook.sheets).map(([id, sheet]) => [id, withRoom(sheet as SheetData)] as const);
  return { ...book, workbook: { ...book.workbook, sheets: Object.fromEntries(sheets) } };
}

export const toStoredForm = (book: Book): string => JSON.stringify({ version: VERSION, ...book });

/** Undefined for anything damaged, or written by a later release. */
export function fromStoredForm(stored: unknown): Book | undefined {
  try {
    const parsed: unknown = JSON.parse(stored as string);
    if (!isObject(parsed) || !isWorkbook(parsed.workbook)) return undefined;
    const { version, ...book } = parsed as unknown as Book & { version: unknown };
    return version === VERSION ? book : version === 1 ? fromVersion1(book) : undefined;
  } catch {
    return undefined;
  }
}
