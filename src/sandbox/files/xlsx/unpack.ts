import { unzipSync } from 'fflate';
import { readXlsx, type Workbook } from 'hucre/xlsx';
import { LARGEST_FILE } from '../../limits';
import { requireBytes, SHEET_TOO_LARGE } from '../size';

const DAMAGED = 'It is damaged or incomplete. Save or download it again.';

/** The most that an empty part takes when it is packed. */
const EMPTY_PART_BYTES = 16;

/** The size of each part of the archive, from its directory alone. The reader stops at any part that outgrows its entry. */
function partsOf(bytes: Uint8Array): Map<string, number> {
  const parts = new Map<string, number>();
  try {
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (originalSize === 0 && size > EMPTY_PART_BYTES) throw new Error(`${name} does not give its size.`);
        parts.set(name, originalSize);
        return false;
      },
    });
  } catch (error) {
    throw new Error(DAMAGED, { cause: error });
  }
  return parts;
}

const SHEET_OR_STRINGS = /\/(worksheets\/[^/]+|sharedStrings)\.xml$/i;
const ROOT_IS_CLOSED = /(<\/(\w+:)?(worksheet|sst)>|<(\w+:)?(worksheet|sst)\b[^>]*\/>)\s*$/;
/** Enough bytes to hold a root's tag with its namespaces. */
const TAIL = 2000;

/** The reader takes a sheet that breaks off for a whole one, and would leave out its last rows without a word. */
function requireWholeSheets(bytes: Uint8Array): void {
  for (const [name, xml] of Object.entries(unzipSync(bytes, { filter: (part) => SHEET_OR_STRINGS.test(part.name) }))) {
    if (!ROOT_IS_CLOSED.test(new TextDecoder().decode(xml.subarray(-TAIL)))) throw new Error(`${name} breaks off.`);
  }
}

/** The workbook in an .xlsx, and the names of the archive's parts. */
export async function unpack(bytes: Uint8Array): Promise<{ file: Workbook; parts: string[] }> {
  const sizes = partsOf(bytes);
  const parts = [...sizes.keys()];
  requireBytes(
    'unpacks to',
    [...sizes.values()].reduce((sum, size) => sum + size, 0),
    LARGEST_FILE.unpackedMegabytes,
  );
  if (!parts.some((name) => /(^|\/)workbook\d*\.xml$/i.test(name))) {
    throw new Error('It is not an .xlsx workbook. Save an .xlsb or an .ods as .xlsx, and unpack a .zip first.');
  }
  try {
    requireWholeSheets(bytes);
    return { file: await readXlsx(bytes, { readStyles: true }), parts };
  } catch (error) {
    throw new Error(/ spans \d+ rows /.test(String(error)) ? SHEET_TOO_LARGE : DAMAGED, { cause: error });
  }
}
