import type { Book } from '../book';

/** Raise it when the form changes, and go on reading every earlier one: the tests hold a sample of each. */
const VERSION = 1;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const isGrid = (cells: unknown) => isObject(cells) && Object.values(cells).every(isObject);

const isSheet = (sheet: unknown) => isObject(sheet) && typeof sheet.name === 'string' && isGrid(sheet.cellData);

function isWorkbook(workbook: unknown): boolean {
  if (!isObject(workbook)) return false;
  const { sheets, sheetOrder, styles } = workbook;
  if (!isObject(sheets) || !isObject(styles) || !Array.isArray(sheetOrder)) return false;
  return sheetOrder.length > 0 && sheetOrder.every((id: string) => isSheet(sheets[id]));
}

export const toStoredForm = (book: Book): string => JSON.stringify({ version: VERSION, ...book });

/** Undefined for anything damaged, or written by a later release. */
export function fromStoredForm(stored: unknown): Book | undefined {
  try {
    const parsed: unknown = JSON.parse(stored as string);
    return isObject(parsed) && parsed.version === VERSION && isWorkbook(parsed.workbook)
      ? (parsed as unknown as Book)
      : undefined;
  } catch {
    return undefined;
  }
}
