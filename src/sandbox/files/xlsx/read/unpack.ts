import { unzipSync } from 'fflate';
import { readXlsx, type Workbook } from 'hucre/xlsx';
import { LARGEST_FILE } from '../../../limits';
import { requireBytes, SHEET_TOO_LARGE } from '../../size';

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

const WORKBOOK = /(^|\/)workbook\d*\.xml$/i;
const PROPERTIES = /^docProps\/(app|core)\.xml$/;
const SHEET_OR_STRINGS = /\/(worksheets\/[^/]+|sharedStrings)\.xml$/i;
const ROOT_IS_CLOSED = /(<\/(\w+:)?(worksheet|sst)>|<(\w+:)?(worksheet|sst)\b[^>]*\/>)\s*$/;
/** Enough characters to hold a root's tag with its namespaces. */
const TAIL = 2000;

function textsOf(bytes: Uint8Array, names: RegExp): string[] {
  const packed = unzipSync(bytes, { filter: (part) => names.test(part.name) });
  return Object.values(packed).map((xml) => new TextDecoder().decode(xml));
}

/** The XML of the sheets and their strings. The reader would take one that breaks off for whole, and lose its last rows. */
function wholeSheetsOf(bytes: Uint8Array): string[] {
  const texts = textsOf(bytes, SHEET_OR_STRINGS);
  if (!texts.every((xml) => ROOT_IS_CLOSED.test(xml.slice(-TAIL)))) throw new Error('A sheet breaks off.');
  return texts;
}

/** A workbook, with what the reader does not report. */
export interface Unpacked {
  readonly file: Workbook;
  /** The names of the archive's parts. */
  readonly parts: readonly string[];
  readonly hasDataTables: boolean;
  /** The XML of the workbook's own part, and of the file's properties. */
  readonly workbookXml: string;
  readonly propertiesXml: string;
}

export async function unpack(bytes: Uint8Array): Promise<Unpacked> {
  const sizes = partsOf(bytes);
  const parts = [...sizes.keys()];
  requireBytes(
    'unpacks to',
    [...sizes.values()].reduce((sum, size) => sum + size, 0),
    LARGEST_FILE.unpackedMegabytes,
  );
  if (!parts.some((name) => WORKBOOK.test(name))) {
    throw new Error('It is not an .xlsx workbook. Save an .xlsb or an .ods as .xlsx, and unpack a .zip first.');
  }
  try {
    const hasDataTables = wholeSheetsOf(bytes).some((xml) => xml.includes(' t="dataTable"'));
    const [workbookXml, propertiesXml] = [WORKBOOK, PROPERTIES].map((names) => textsOf(bytes, names).join(''));
    return { file: await readXlsx(bytes, { readStyles: true }), parts, hasDataTables, workbookXml, propertiesXml };
  } catch (error) {
    throw new Error(/ spans \d+ rows /.test(String(error)) ? SHEET_TOO_LARGE : DAMAGED, { cause: error });
  }
}
