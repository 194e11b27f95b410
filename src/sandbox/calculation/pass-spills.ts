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

/** A spill that outgrows its sheet more often than this in one calculation follows the sheet's own size. */
const MOST_GROWTHS = 3;

/** Makes room for the spills that run off their sheets. One that never fits is left as `#SPILL!`. */
export class RoomForSpills {
  private readonly growths = new Map<string, number>();

  constructor(private readonly injector: Injector) {}

  /** Returns whether any sheet grew. */
  grow(): boolean {
    const grown = spillsOfPass(this.injector).filter(({ unitId, sheetId, range }) => {
      const sheet = this.injector.get(IUniverInstanceService).getUnit<Workbook>(unitId)?.getSheetBySheetId(sheetId);
      const [area, formula] = [areaOf(range), [sheetId, range.startRow, range.startColumn].join()];
      const growths = this.growths.get(formula) ?? 0;
      const grew = sheet && growths < MOST_GROWTHS && fitsLargestSheet(area) && growToHold(this.injector, sheet, area);
      if (grew) this.growths.set(formula, growths + 1);
      return grew;
    });
    return grown.length > 0;
  }

  forget(): void {
    this.growths.clear();
  }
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
