import type { IStyleData } from '@univerjs/presets';
import type { CellStyle, Workbook } from 'hucre/xlsx';
import { TOP_LEFT, type Position } from '../../../../workbook/address';
import { bookWith, sheetIdOf } from '../../../book';
import type { StoredResult } from '../../../comparison/stored-results';
import type { FileContents } from '../../file-contents';
import { requireCells } from '../../size';
import { readSettings } from '../calculation-settings';
import { namesIn, readNames } from '../defined-names';
import { unescaped } from '../escapes';
import { intersector } from '../implicit-intersection';
import { leftOut } from './left-out';
import { isFromFirstRelease } from '../origin';
import { readCells } from './cells';
import { readFormula } from './formula';
import { readShape } from '../sheet-shape';
import { readStyle } from '../styles';
import { tableReferences } from '../table-references';
import { unpack } from './unpack';

/** Univer's parser handles these itself, so they are not among its functions. */
const BUILT_IN = ['LET', 'LAMBDA'];

/** Collects each distinct style once. */
function styleTable(file: Workbook) {
  const styles: Record<string, IStyleData> = {};
  const ids = new Map<string, string>();
  function styleId(style: CellStyle): string {
    const key = JSON.stringify(style);
    const id = ids.get(key) ?? `style-${ids.size + 1}`;
    ids.set(key, id);
    styles[id] ??= readStyle(style, file);
    return id;
  }
  return { styles, styleId };
}

/** A script that cannot calculate stores 0 for every result, and asks Excel to work them out. */
const holdsPlaceholders = (results: readonly StoredResult[], workbookXml: string) =>
  results.length > 1 && workbookXml.includes('fullCalcOnLoad') && results.every(({ values }) => values[0][0] === 0);

/** The workbook in an .xlsx, with notes on what could not be kept. */
export async function readXlsxFile(
  name: string,
  bytes: Uint8Array,
  hasFunction: (name: string) => boolean,
): Promise<FileContents> {
  const unpacked = await unpack(bytes);
  const { file } = unpacked;
  if (file.sheets.length === 0) throw new Error('It has no sheet of cells.');
  const tableRange = tableReferences(file.sheets);
  const known = [...BUILT_IN, ...(file.namedRanges ?? []).map((defined) => defined.name.toUpperCase())];
  const missing = new Set<string>();
  let [cells, formulas, readsElsewhere] = [0, 0, false];

  function formula(stored: string, from?: Position): string | undefined {
    const read = readFormula(unescaped(stored), (token) => tableRange(token, from));
    readsElsewhere ||= read.readsElsewhere;
    if (read.readsElsewhere) return undefined;
    if (from) formulas++;
    for (const called of read.functions) if (!hasFunction(called) && !known.includes(called)) missing.add(called);
    return read.formula;
  }

  const is1904 = file.dateSystem === '1904';
  const { styles, styleId } = styleTable(file);
  const resources = readNames(file, formula);
  const intersected = isFromFirstRelease(unpacked.propertiesXml)
    ? (whole: string) => whole
    : intersector(namesIn({ resources, sheets: {} }));
  const context = { is1904, styleId, formula, intersected, countCell: () => requireCells(++cells) };
  const contents = file.sheets.map((sheet) => readCells(sheet, context));
  const sheets = file.sheets.map((sheet, index) => ({
    name: sheet.name,
    ...readShape(sheet),
    cellData: contents[index].cells,
  }));
  const book = bookWith(sheets, { name, styles, resources, calculationSettings: readSettings(unpacked.workbookXml) });
  const shown = [sheets[file.activeSheet ?? 0], ...sheets].find((sheet) => sheet && !sheet.hidden) ?? sheets[0];

  const notes = leftOut(unpacked);
  if (readsElsewhere) notes.push('Formulas that read other workbooks were replaced by their last values.');
  if (missing.size > 0) notes.push(`The sandbox lacks these functions, which give #NAME?: ${[...missing].join(', ')}.`);
  if (is1904)
    notes.push(
      'Its dates counted from 1904. Cells shown as dates keep their day; check any date that is a bare number.',
    );
  const results = contents.flatMap((sheet) => sheet.results);
  const isCalculated = results.length > 0 && !holdsPlaceholders(results, unpacked.workbookXml);
  if (!isCalculated && formulas > 0) notes.push("It holds no results of its formulas to compare the sandbox's with.");
  const stored = Object.fromEntries(contents.map((sheet, index) => [sheetIdOf(index), sheet.results]));
  const selected = { sheet: shown.name, cell: TOP_LEFT };
  return { book: { ...book, selected }, stored: isCalculated ? stored : undefined, notes };
}
