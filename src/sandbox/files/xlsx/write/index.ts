import { ObjectMatrix, type IStyleData, type IWorksheetData, type Nullable } from '@univerjs/presets';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { writeXlsx, type Cell, type ConditionalRule, type WriteSheet } from 'hucre/xlsx';
import { FUNCTION_NAMES } from '../../../../functions/catalog';
import { areaName } from '../../../../workbook/address';
import type { Book } from '../../../book';
import { colourScaleOf } from '../../../workbook/colour-scale-mark';
import { nameTheAddIn } from './add-in-parts';
import { withSettings } from '../calculation-settings';
import { writeColourScale } from '../colour-scales';
import { namesIn, writeNames } from '../defined-names';
import { intersector } from '../implicit-intersection';
import { CREATOR } from '../origin';
import { writeShape } from '../sheet-shape';
import { DEFAULT_FONT, writeStyle } from '../styles';
import { parseArea } from '../table-references';
import { isError, writeCell, type FormulaForms } from './cell';
import { formulaWriter } from './formula';

/** A sheet for the writer, and the addresses of its formulas that give errors. */
function writeSheet(sheet: Partial<IWorksheetData>, styles: Book['workbook']['styles'], forms: FormulaForms) {
  const resolve = (style: Nullable<IStyleData | string>) =>
    (typeof style === 'string' ? styles[style] : style) || undefined;
  const cells = new Map<string, Partial<Cell>>();
  const conditionalRules: ConditionalRule[] = [];
  const errors = new Set<string>();
  let usedColumns = 0;
  new ObjectMatrix(sheet.cellData).forValue((row, column, cell) => {
    if (!cell) return;
    const layers = [sheet.columnData?.[column]?.s, sheet.rowData?.[row]?.s, cell.s].flatMap(
      (style) => resolve(style) ?? [],
    );
    const style = layers.length > 0 ? writeStyle(Object.assign({}, ...layers) as IStyleData) : undefined;
    cells.set(`${row},${column}`, { ...writeCell(cell, { row, column }, forms), style });
    if (cell.f && isError(cell)) errors.add(areaName({ row, column }));
    usedColumns = Math.max(usedColumns, column + 1);
    const scale = colourScaleOf(cell);
    if (scale && cell.ref)
      conditionalRules.push(writeColourScale(scale, parseArea(cell.ref), conditionalRules.length + 1));
  });
  const written: WriteSheet = { name: sheet.name ?? '', cells, conditionalRules, ...writeShape(sheet, usedColumns) };
  return { ...written, errors };
}

/** The writer takes a formula's error for text. */
const withErrors = (xml: string, errors: ReadonlySet<string>) =>
  xml.replace(/(<c r="(\w+)"[^>]* t=)"str"/g, (text, start: string, cell: string) =>
    errors.has(cell) ? `${start}"e"` : text,
  );

const mapValues = <From, To>(parts: Record<string, From>, convert: (part: From) => To) =>
  Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, convert(part)]));

/** A workbook with its results, as `resultsOf` gives it, as an .xlsx. */
export async function writeXlsxFile({ workbook, selected }: Book): Promise<Uint8Array<ArrayBuffer>> {
  const names = namesIn(workbook);
  const forms = { stored: formulaWriter(names), intersected: intersector(names) };
  const sheets = workbook.sheetOrder.map((id) => writeSheet(workbook.sheets[id], workbook.styles, forms));
  const activeSheet = Math.max(
    0,
    sheets.findIndex(({ name }) => name === selected?.sheet),
  );
  const namedRanges = writeNames(workbook, forms.stored);
  const properties = { creator: CREATOR };
  const packed = await writeXlsx({ sheets, activeSheet, namedRanges, properties, defaultFont: DEFAULT_FONT });

  const parts = mapValues(unzipSync(packed), (bytes) => strFromU8(bytes));
  sheets.forEach(({ errors }, index) => {
    const part = `xl/worksheets/sheet${index + 1}.xml`;
    parts[part] = withErrors(parts[part], errors);
  });
  const called = FUNCTION_NAMES.filter((name) => Object.values(parts).some((xml) => xml.includes(`_xldudf_${name}(`)));
  if (called.length > 0) nameTheAddIn(parts, called);
  // Recalculated before the add-in has loaded, or without it, its functions would lose their values to #NAME?.
  parts['xl/workbook.xml'] = withSettings(parts['xl/workbook.xml'], workbook.calculationSettings, called.length > 0);
  return new Uint8Array(zipSync(mapValues(parts, (xml) => strToU8(xml))));
}
