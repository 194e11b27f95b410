import { FormulaDataModel, IFormulaRuntimeService } from '@univerjs/preset-sheets-core';
import {
  IUniverInstanceService,
  ObjectMatrix,
  Range,
  type Injector,
  type IUnitRange,
  type Workbook,
} from '@univerjs/presets';
import { fitsLargestSheet, growToHold } from '../workbook/grow';
import { areaOf } from '../workbook/sheet-cells';

/** The spills of the pass that has just been made, before its results reach the cells. */
function spillsOfPass(injector: Injector): IUnitRange[] {
  const found: IUnitRange[] = [];
  for (const [unitId, sheets] of Object.entries(injector.get(IFormulaRuntimeService).getUnitArrayFormula())) {
    for (const [sheetId, spills] of Object.entries(sheets ?? {})) {
      new ObjectMatrix(spills).forValue((_row, _column, range) => void found.push({ unitId, sheetId, range }));
    }
  }
  return found;
}

/** Makes room for the spills that ran off their sheets. Returns whether any did. */
export function growForSpills(injector: Injector): boolean {
  const grown = spillsOfPass(injector).filter(({ unitId, sheetId, range }) => {
    const sheet = injector.get(IUniverInstanceService).getUnit<Workbook>(unitId)?.getSheetBySheetId(sheetId);
    return sheet && fitsLargestSheet(areaOf(range)) && growToHold(injector, sheet, areaOf(range));
  });
  return grown.length > 0;
}

/** The cells of a spill other than its formula's: the rest of its first row, and the rows under it. */
function spilledCells({ range, ...sheet }: IUnitRange): IUnitRange[] {
  const beside = { ...range, startColumn: range.startColumn + 1, endRow: range.startRow };
  const below = { ...range, startRow: range.startRow + 1 };
  return [beside, below]
    .filter((part) => part.startRow <= part.endRow && part.startColumn <= part.endColumn)
    .map((part) => ({ ...sheet, range: part }));
}

/** The cells that spills fill, or used to fill, where the pass has changed any of their values. */
export function changedSpills(injector: Injector): IUnitRange[] {
  const [model, runtime] = [injector.get(FormulaDataModel), injector.get(IFormulaRuntimeService)];
  const former: IUnitRange[] = [];
  for (const [unitId, sheets] of Object.entries(runtime.getUnitData())) {
    for (const [sheetId, calculated] of Object.entries(sheets ?? {})) {
      new ObjectMatrix(model.getArrayFormulaRange()[unitId]?.[sheetId]).forValue((row, column, range) => {
        if (calculated.getValue(row, column)) former.push({ unitId, sheetId, range });
      });
    }
  }
  return [...former, ...spillsOfPass(injector)].flatMap(spilledCells).filter(({ unitId, sheetId, range }) => {
    const before = model.getArrayFormulaCellData()[unitId]?.[sheetId];
    const after = runtime.getRuntimeArrayFormulaCellData()[unitId]?.[sheetId];
    let differs = false;
    Range.foreach(range, (row, column) => (differs ||= before?.[row]?.[column]?.v !== after?.getValue(row, column)?.v));
    return differs;
  });
}
