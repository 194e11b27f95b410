import { FormulaType, type ICellData, type Nullable } from '@univerjs/presets';

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** What an array formula of Excel's older kind carries. Univer clears `ft` when the formula is edited. */
export const fixedArrayMark = ({ rows, columns }: Size): ICellData => ({
  ft: FormulaType.ARRAY,
  custom: { arraySize: { rows, columns } },
});

export const fixedSizeOf = (cell: Nullable<ICellData>): Size | undefined =>
  cell?.ft === FormulaType.ARRAY ? (cell.custom?.arraySize as Size | undefined) : undefined;
