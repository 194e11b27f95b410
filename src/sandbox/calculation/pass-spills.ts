import { FormulaDataModel, IFormulaRuntimeService } from '@univerjs/preset-sheets-core';
import {
  IUniverInstanceService,
  ObjectMatrix,
  Range,
  type Injector,
  type IUnitRange,
  type Workbook,
} from '@univerjs/presets';
import { addressOf } from '../../workbook/address';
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

const sheetOf = (injector: Injector, { unitId, sheetId }: IUnitRange) =>
  injector.get(IUniverInstanceService).getUnit<Workbook>(unitId)?.getSheetBySheetId(sheetId);

const cornerOf = ({ sheetId, range }: IUnitRange) => [sheetId, range.startRow, range.startColumn].join();

/** A spill that outgrows its sheet more often than this after one edit follows the sheet's own size. */
const MOST_GROWTHS = 3;

/** Makes room for the spills that run off their sheets. One that never fits is left as `#SPILL!`. */
export class RoomForSpills {
  private readonly growths = new Map<string, number>();

  constructor(private readonly injector: Injector) {}

  /** Returns whether any sheet grew. */
  grow(): boolean {
    const grown = spillsOfPass(this.injector).filter((spill) => {
      const [sheet, area, formula] = [sheetOf(this.injector, spill), areaOf(spill.range), cornerOf(spill)];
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
function changedSpills(injector: Injector): IUnitRange[] {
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

/** The follow-ups that a circle of spills is given to settle in. */
const SPARE_FOLLOW_UPS = 50;

/**
 * Finds what the next pass has to follow up. Each follow-up of a chain reaches a new spill, however long the chain is,
 * so only spills that read each other in a circle can take more follow-ups than there are spills that changed.
 */
export class SpillChains {
  private readonly reached = new Set<string>();
  private followUps = 0;

  /** `onCircle` is given the address of cells that were still changing when their circle was given up. */
  constructor(
    private readonly injector: Injector,
    private readonly onCircle: (address: string) => void,
  ) {}

  toFollowUp(): IUnitRange[] {
    const changed = changedSpills(this.injector);
    for (const cells of changed) this.reached.add(cornerOf(cells));
    if (changed.length === 0 || this.followUps++ < this.reached.size + SPARE_FOLLOW_UPS) return changed;
    this.onCircle(addressOf(sheetOf(this.injector, changed[0])?.getName() ?? '', areaOf(changed[0].range)));
    return [];
  }

  forget(): void {
    this.reached.clear();
    this.followUps = 0;
  }
}
