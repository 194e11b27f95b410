import { FormulaDataModel } from '@univerjs/preset-sheets-core';
import {
  cellToRange,
  CellValueType,
  ObjectMatrix,
  Rectangle,
  type ICellData,
  type Injector,
  type IRange,
  type Nullable,
  type Worksheet,
} from '@univerjs/presets';
import type { Area, Position } from '../../workbook/address';
import type { Value } from '../book';

export const areaOf = ({ startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  row: startRow,
  column: startColumn,
  rows: endRow - startRow + 1,
  columns: endColumn - startColumn + 1,
});

function valueOf(cell: ICellData | null | undefined | void): Value {
  if (!cell) return null;
  if (cell.p?.body) return cell.p.body.dataStream.replace(/\r\n$/, '').replace(/\r/g, '\n');
  if (cell.v === undefined || cell.v === null) return null;
  if (cell.t === CellValueType.BOOLEAN) return Boolean(cell.v);
  if (cell.t === CellValueType.NUMBER) return Number(cell.v);
  return cell.v === '' && !cell.t ? null : cell.v;
}

/** One sheet's cells as formulas see them: unrounded, and with the spills, which Univer keeps apart from the rest. */
export class SheetCells {
  private readonly model: FormulaDataModel;

  constructor(
    injector: Injector,
    readonly sheet: Worksheet,
  ) {
    this.model = injector.get(FormulaDataModel);
  }

  value(row: number, column: number): Value {
    return valueOf(this.cell(row, column));
  }

  type(row: number, column: number): ICellData['t'] {
    return this.cell(row, column)?.t;
  }

  /** The same as `value`, for many cells that are read with no pause between them. */
  reader(): (row: number, column: number) => Value {
    const [spilled, entered] = [this.spilled(), this.sheet.getCellMatrix().getMatrix()];
    return (row, column) => valueOf(spilled[row]?.[column] ?? entered[row]?.[column]);
  }

  /** Empty if the cell has none. */
  formula(row: number, column: number): string {
    return this.model.getFormulaStringByCell(row, column, this.sheet.getSheetId(), this.sheet.getUnitId()) ?? '';
  }

  formulaCells(): Position[] {
    const found: Position[] = [];
    this.sheet.getCellMatrix().forValue((row, column, cell) => {
      if (cell?.f || cell?.si) found.push({ row, column });
    });
    return found;
  }

  /** Visits every cell that has a value, some of them twice. */
  forEachFilled(visit: (row: number, column: number) => void): void {
    for (const cells of [this.sheet.getCellMatrix(), new ObjectMatrix(this.spilled())]) {
      cells.forValue((row, column) => void (this.value(row, column) !== null && visit(row, column)));
    }
  }

  /** The ranges that formulas fill. Each starts at its formula's cell; a formula that is blocked has none. */
  spills(): IRange[] {
    const byCell = this.model.getArrayFormulaRange()[this.sheet.getUnitId()]?.[this.sheet.getSheetId()] ?? {};
    const spills = Object.values(byCell).flatMap((row: Record<number, IRange>) => Object.values(row));
    return spills.filter((spill) => spill && this.value(spill.startRow, spill.startColumn) !== '#SPILL!');
  }

  spillOver(row: number, column: number): IRange | undefined {
    return this.spills().find((spill) => Rectangle.contains(spill, cellToRange(row, column)));
  }

  private cell(row: number, column: number): Nullable<ICellData> {
    return this.spilled()[row]?.[column] ?? this.sheet.getCellRaw(row, column);
  }

  private spilled() {
    return this.model.getArrayFormulaCellData()[this.sheet.getUnitId()]?.[this.sheet.getSheetId()] ?? {};
  }
}
