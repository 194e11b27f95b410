import type { ICellData, IWorksheetData } from '@univerjs/presets';
import { areaName } from '../../../workbook/address';
import { cellWith } from '../../book';
import { PIXELS_PER_CHARACTER } from '../../limits';
import type { FileContents } from '../file-contents';
import { columnConverter, decimalMarkIn, type Converted } from './convert';
import { decode } from './decode';
import { split } from './split';

/** In characters. */
const WIDTH = { least: 10, most: 26 };

/** As Excel allows it, with room for a number after it. */
const sheetName = (file: string) =>
  file
    .replace(/[[\]:*?/\\]/g, ' ')
    .slice(0, 26)
    .replace(/^[\s']+|[\s']+$/g, '') || 'Table';

const cellOf = ({ value, format }: Converted): ICellData => ({
  ...cellWith(value),
  ...(format && { s: { n: { pattern: format } } }),
});

/** The filled fields of each column, with their rows. */
function columnsOf(rows: readonly string[][]): Map<number, string>[] {
  const columns: Map<number, string>[] = [];
  rows.forEach((fields, row) =>
    fields.forEach((field, column) => {
      columns[column] ??= new Map();
      if (field.trim() !== '') columns[column].set(row, field);
    }),
  );
  return columns;
}

/** A table in text as a sheet. Nothing in it becomes a formula. */
export function readCsvFile(name: string, bytes: Uint8Array): FileContents {
  const { text, notes } = decode(bytes);
  const { rows, delimiter } = split(text);
  const columns = columnsOf(rows);
  if (columns.every((fields) => fields.size === 0)) throw new Error('It is empty.');
  // Where commas part the fields, the decimal mark is a point unless the numbers themselves show otherwise.
  const fileMark = decimalMarkIn(rows.flat()) ?? (delimiter === ',' ? '.' : undefined);

  const cellData: IWorksheetData['cellData'] = {};
  const doubts: string[] = [];
  const widths = columns.map((fields, column) => {
    const convert = columnConverter([...fields.values()], fileMark);
    let width = WIDTH.least;
    for (const [row, field] of fields) {
      const converted = convert(field);
      (cellData[row] ??= {})[column] = cellOf(converted);
      if (converted.inDoubt) doubts.push(`"${field}" in ${areaName({ row, column })}`);
      // A title alone in its row runs on over the empty cells.
      if (rows[row].length > 1) width = Math.max(width, Math.min(field.length + 1, WIDTH.most));
    }
    return { w: width * PIXELS_PER_CHARACTER };
  });

  if (doubts.length > 0) {
    const others = doubts.length > 1 ? ` and ${doubts.length - 1} more` : '';
    notes.push(`Left as text, because the file does not settle which number or date is meant: ${doubts[0]}${others}.`);
  }
  return { sheet: { name: sheetName(name), cellData, columnData: { ...widths } }, notes };
}
