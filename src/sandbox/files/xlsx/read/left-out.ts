import type { Cell, Sheet } from 'hucre/xlsx';
import { readColourScale } from '../colour-scales';
import type { Unpacked } from './unpack';

/** What a part of the archive shows by its name alone. */
const BY_PART: Record<string, RegExp> = {
  charts: /\/charts?(sheets)?\//,
  pictures: /\/media\//,
  comments: /comments?\d*\.xml$/i,
  'pivot tables (their figures stay)': /\/pivotTables\//,
  'tables (their cells stay)': /\/tables\//,
  'data connections': /connections\.xml$/,
  macros: /vbaProject\.bin$/,
};

const anyCell = ({ cells }: Sheet, has: (cell: Cell) => unknown) => [...(cells?.values() ?? [])].some(has);

const BY_SHEET: Record<string, (sheet: Sheet) => unknown> = {
  'conditional formats': (sheet) => sheet.conditionalRules?.some((rule) => !readColourScale(rule)),
  'data validation': (sheet) => sheet.dataValidations?.length,
  filters: (sheet) => sheet.autoFilter,
  'text boxes': (sheet) => sheet.textBoxes?.length,
  sparklines: (sheet) => sheet.sparklines?.length,
  protection: (sheet) => sheet.protection?.sheet,
  hyperlinks: (sheet) => anyCell(sheet, (cell) => cell.hyperlink),
  'styles within a cell': (sheet) => anyCell(sheet, (cell) => cell.richText),
};

/** A sentence on what a file has that the sandbox does not keep, if anything. */
export function leftOut({ file: { sheets }, parts, hasDataTables }: Unpacked): string[] {
  const features = [
    ...Object.keys(BY_PART).filter((feature) => parts.some((name) => BY_PART[feature].test(name))),
    ...Object.keys(BY_SHEET).filter((feature) => sheets.some(BY_SHEET[feature])),
    ...(hasDataTables ? ['data tables (their figures stay, and no longer change)'] : []),
  ];
  return features.length > 0 ? [`Left out: ${features.join(', ')}.`] : [];
}
