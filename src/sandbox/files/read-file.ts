import { LARGEST_FILE } from '../limits';
import { fromStoredForm } from '../storage/stored-form';
import type { FileContents } from './file-contents';
import { requireBytes } from './size';

/** The first bytes of a zip archive, and of the container of an .xls or of any workbook with a password. */
const [ZIP, COMPOUND_FILE] = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

const SAVE_AS_XLSX = 'Open it in Excel and save it as an .xlsx';

function readStoredWork(bytes: Uint8Array): FileContents {
  const book = fromStoredForm(new TextDecoder().decode(bytes));
  if (!book)
    throw new Error('It is not stored work that this release can read. Open takes .xlsx, .csv and .tsv files.');
  return { book, notes: [] };
}

/** Reads a file by what it holds, since downloads are often misnamed. Rejects with the cause, for the user. */
export async function readFile(file: File, hasFunction: (name: string) => boolean): Promise<FileContents> {
  requireBytes('is', file.size, LARGEST_FILE.megabytes);
  if (file.size === 0) throw new Error('It is empty.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [, name, extension = ''] = /^(.*?)(?:\.(\w+))?$/s.exec(file.name)!;
  const startsWith = (signature: number[]) => signature.every((byte, index) => bytes[index] === byte);

  if (startsWith(ZIP)) return (await import('./xlsx/read')).readXlsxFile(name, bytes, hasFunction);
  if (startsWith(COMPOUND_FILE)) {
    const isEncrypted = new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage');
    throw new Error(
      isEncrypted
        ? `It is encrypted. ${SAVE_AS_XLSX} without a password.`
        : `It is in the older .xls format. ${SAVE_AS_XLSX}.`,
    );
  }
  if (/^xls[xm]$/i.test(extension))
    throw new Error('It is damaged, or is not an Excel workbook. If it is text, rename it to .csv.');
  if (/^json$/i.test(extension)) return readStoredWork(bytes);
  return (await import('./csv/read')).readCsvFile(name, bytes);
}
