import { ObjectMatrix, type ICellData, type IStyleData, type IWorksheetData, type Nullable } from '@univerjs/presets';
import { writeXlsx, type Cell, type ConditionalRule, type WriteSheet } from 'hucre/xlsx';
import { areaName } from '../../../workbook/address';
import type { Book } from '../../book';
import { colourScaleOf } from '../../workbook/colour-scale-mark';
import { writeColourScale } from './colour-scales';
import { writeNames } from './defined-names';
import { writeShape } from './sheet-shape';
import { DEFAULT_FONT, writeStyle } from './styles';
import { parseArea } from './table-references';
import { writeFormula } from './write-formula';

/** A range, an array constant, or a function of the add-in or of newer Excel. */
const MAY_USE_ARRAYS = /[:{]|_xl/;

/** Excel puts an `@` into a formula that is not marked as a dynamic array, and then takes one cell of each range. */
function formulaCell(f: string, { v = null, ref }: ICellData, ownCell: string): Partial<Cell> {
  const formula = writeFormula(f);
  const plain = { formula, formulaResult: v };
  return ref || MAY_USE_ARRAYS.test(formula)
    ? { ...plain, formulaType: 'array', formulaRef: ref ?? ownCell, formulaDynamic: true }
    : plain;
}

function writeSheet(sheet: Partial<IWorksheetData>, styles: Book['workbook']['styles']): WriteSheet {
  const resolve = (style: Nullable<IStyleData | string>) =>
    (typeof style === 'string' ? styles[style] : style) || undefined;
  const cells = new Map<string, Partial<Cell>>();
  const conditionalRules: ConditionalRule[] = [];
  let usedColumns = 0;
  new ObjectMatrix(sheet.cellData).forValue((row, column, cell) => {
    if (!cell) return;
    const layers = [sheet.columnData?.[column]?.s, sheet.rowData?.[row]?.s, cell.s].flatMap(
      (style) => resolve(style) ?? [],
    );
    const style = layers.length > 0 ? writeStyle(Object.assign({}, ...layers) as IStyleData) : undefined;
    const content = cell.f ? formulaCell(cell.f, cell, areaName({ row, column })) : { value: cell.v ?? null };
    cells.set(`${row},${column}`, { ...content, style });
    usedColumns = Math.max(usedColumns, column + 1);
    const scale = colourScaleOf(cell);
    if (scale && cell.ref)
      conditionalRules.push(writeColourScale(scale, parseArea(cell.ref), conditionalRules.length + 1));
  });
  return { name: sheet.name ?? '', cells, conditionalRules, ...writeShape(sheet, usedColumns) };
}

/** A workbook with its results, as `resultsOf` gives it, as an .xlsx. */
export async function writeXlsxFile({ workbook, selected }: Book): Promise<Uint8Array<ArrayBuffer>> {
  const sheets = workbook.sheetOrder.map((id) => writeSheet(workbook.sheets[id], workbook.styles));
  const activeSheet = Math.max(
    0,
    sheets.findIndex(({ name }) => name === selected?.sheet),
  );
  return new Uint8Array(
    await writeXlsx({ sheets, activeSheet, namedRanges: writeNames(workbook), defaultFont: DEFAULT_FONT }),
  );
}
