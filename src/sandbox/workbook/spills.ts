import { FormulaDataModel } from '@univerjs/preset-sheets-core';
import { Rectangle, type Injector, type IRange } from '@univerjs/presets';

/** The ranges that formulas spill into, among those that touch `range`. Each starts at its formula's cell. */
export function spillsOver(injector: Injector, unitId: string, sheetId: string, range: IRange): IRange[] {
  const byCell = injector.get(FormulaDataModel).getArrayFormulaRange()[unitId]?.[sheetId] ?? {};
  const spills = Object.values(byCell).flatMap((row: Record<number, IRange>) => Object.values(row));
  return spills.filter((spill) => spill && Rectangle.intersects(spill, range));
}

/** The value that a formula has spilled into a cell. Univer keeps these apart from the cells' own contents. */
export function spilledValue(
  injector: Injector,
  unitId: string,
  sheetId: string,
  row: number,
  column: number,
): unknown {
  return injector.get(FormulaDataModel).getArrayFormulaCellData()[unitId]?.[sheetId]?.[row]?.[column]?.v;
}
