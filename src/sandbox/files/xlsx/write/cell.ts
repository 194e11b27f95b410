import { ERROR_TYPE_SET, type ErrorType } from '@univerjs/preset-sheets-core';
import { CellValueType, type ICellData } from '@univerjs/presets';
import type { Cell } from 'hucre/xlsx';
import { areaName, type Position } from '../../../../workbook/address';
import { tokensOf } from '../../../../workbook/formula-text';
import { fixedSizeOf } from '../../../workbook/fixed-array-mark';
import { escaped } from '../escapes';

/** A range, an array constant, or a function of the add-in or of newer Excel. */
const MAY_USE_ARRAYS = /[:{]|_xl/;

/** The others are Univer's own, and would make Excel refuse the file. */
const EXCEL_ERROR = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A|SPILL!|CALC!)$/;

/** What a workbook's formulas are written with. */
export interface FormulaForms {
  readonly stored: (formula: string) => string;
  /** The formula as Excel would read it from an ordinary cell. */
  readonly intersected: (formula: string) => string;
}

const looksLikeError = ({ v }: ICellData) => ERROR_TYPE_SET.has(v as ErrorType);

export const isError = (cell: ICellData): boolean => looksLikeError(cell) && cell.t !== CellValueType.FORCE_STRING;

function valueOf(cell: ICellData) {
  if (typeof cell.v !== 'string') return cell.v ?? null;
  return isError(cell) && !EXCEL_ERROR.test(cell.v) ? '#VALUE!' : escaped(cell.v);
}

/** Excel takes one cell of each range in a formula that is not marked as an array. That is all that most `@`s say. */
function formulaOf(f: string, cell: ICellData, place: Position, { stored, intersected }: FormulaForms): Partial<Cell> {
  const size = fixedSizeOf(cell);
  if (size) return { formula: stored(f), formulaType: 'array', formulaRef: areaName({ ...place, ...size }) };
  const bare = f.includes('@')
    ? tokensOf(f)
        .filter((token) => token !== '@')
        .join('')
    : f;
  const formula = stored(bare);
  const isOrdinary = !cell.ref && (bare !== f || !MAY_USE_ARRAYS.test(formula)) && intersected(bare) === f;
  if (isOrdinary) return { formula };
  return { formula: stored(f), formulaType: 'array', formulaRef: cell.ref ?? areaName(place), formulaDynamic: true };
}

/** A cell's formula and value. */
export function writeCell(cell: ICellData, place: Position, forms: FormulaForms): Partial<Cell> {
  const value = valueOf(cell);
  if (cell.f) return { ...formulaOf(cell.f, cell, place, forms), formulaResult: value };
  // The writer takes any plain text such as #N/A for the error.
  return looksLikeError(cell) && !isError(cell) ? { value, richText: [{ text: String(value) }] } : { value };
}
