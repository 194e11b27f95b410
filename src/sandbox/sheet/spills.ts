import { FormulaDataModel } from '@univerjs/preset-sheets-core';
import { Rectangle, type Injector, type IRange } from '@univerjs/presets';

/** The ranges that formulas spill into, among those that touch `range`. Each starts at its formula's cell. */
export function spillsOver(injector: Injector, unitId: string, sheetId: string, range: IRange): IRange[] {
  const byCell = injector.get(FormulaDataModel).getArrayFormulaRange()[unitId]?.[sheetId] ?? {};
  const spills = Object.values(byCell).flatMap((row: Record<number, IRange>) => Object.values(row));
  return spills.filter((spill) => spill && Rectangle.intersects(spill, range));
}
