import {
  IFormulaRuntimeService,
  type BaseAstNode,
  type FunctionVariantType,
  type FWorkbook,
} from '@univerjs/preset-sheets-core';
import type { FUniver, Injector } from '@univerjs/presets';
import type { Position } from '../../workbook/address';
import { aroundFormulas } from '../calculation/around-formulas';
import type { Calculation } from '../calculation/calculation';
import { fromRows, plainRows, plainValue, rowsOf, univerValue } from '../calculation/values';
import { areaOf, SheetCells } from '../workbook/sheet-cells';
import { callsAddIn, excuser } from './excuses';
import { partsOf } from './formula-parts';
import { Nudges } from './nudges';
import { agree, type Difference, type StoredResult, type StoredResults } from './stored-results';
import { VolatileCells } from './volatile-cells';

/** What came of a comparison. */
export interface Findings {
  readonly differences: readonly Difference[];
  /** The formulas that were compared, and those that were not because they are volatile or follow from one that is. */
  readonly compared: number;
  readonly volatile: number;
}

/** A comparison under way. */
interface Run {
  readonly book: FWorkbook;
  readonly stored: ReadonlyMap<string, StoredResult>;
  readonly volatile: VolatileCells;
  /** Whether any formula was given something other than what it would have of itself. */
  hasMeddled: boolean;
}

const keyOf = (sheetId: string, { row, column }: Position) => `${sheetId},${row},${column}`;

/**
 * Compares an opened workbook's formulas with the values that its file stored.
 *
 * While it does, a result that is as near to the file's as can be expected is replaced by the file's. So the cells that
 * follow from it start from what they had in the file, and need no allowance for a price that has moved a little. The
 * workbook is then calculated once more, without that.
 */
export class Comparison {
  private readonly runtime: IFormulaRuntimeService;
  private readonly nudges: Nudges;
  private run?: Run;
  /** Resolves when the cells hold their own values again. */
  finished: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly univer: FUniver,
    private readonly injector: Injector,
    private readonly calculation: Calculation,
  ) {
    this.runtime = injector.get(IFormulaRuntimeService);
    this.nudges = new Nudges(injector);
    aroundFormulas(injector, (evaluate, root) => (this.run ? this.resultIn(this.run, evaluate, root) : evaluate()));
  }

  /** Calculates the open workbook and compares it. Gives nothing if it is given up first. */
  start(results: StoredResults): Promise<Findings | undefined> {
    const stored = Object.entries(results).flatMap(([id, sheet]) =>
      sheet.map((result) => [keyOf(id, result), result] as const),
    );
    const book = this.univer.getActiveWorkbook()!;
    const run = (this.run = { book, stored: new Map(stored), volatile: new VolatileCells(), hasMeddled: false });
    const findings = this.complete(run, results);
    this.finished = Promise.allSettled([findings]);
    return findings;
  }

  /** For when the workbook is no longer the file's. */
  giveUp(): void {
    if (this.run?.hasMeddled) this.univer.getFormula().executeCalculation();
    this.run = undefined;
  }

  private async calculate(): Promise<void> {
    this.univer.getFormula().executeCalculation();
    await this.calculation.settled();
  }

  private async complete(run: Run, results: StoredResults): Promise<Findings | undefined> {
    await this.calculate();
    if (this.run !== run) return undefined;
    this.run = undefined;
    const sheets = Object.entries(results).map(([id, sheet]) => {
      const cells = new SheetCells(this.injector, run.book.getSheetBySheetId(id)!.getSheet());
      const steady = sheet.filter((result) => !run.volatile.has(id, result));
      return { cells, steady, differences: differencesIn(cells, steady) };
    });
    if (run.hasMeddled) await this.calculate();
    const compared = sheets.reduce((count, { steady }) => count + steady.length, 0);
    const differences = sheets.flatMap(({ cells, differences }) =>
      differences.map((found) => ({ ...found, calculated: cells.value(found.cell.row, found.cell.column) })),
    );
    return { differences, compared, volatile: run.stored.size - compared };
  }

  private resultIn(run: Run, evaluate: () => FunctionVariantType, root: BaseAstNode): FunctionVariantType {
    const { currentUnitId, currentSubUnitId: sheetId, currentRow, currentColumn } = this.runtime;
    const [result, place] = [evaluate(), { row: currentRow, column: currentColumn }];
    if (currentUnitId !== run.book.getId()) return result;
    const [stored, parts, rows] = [run.stored.get(keyOf(sheetId, place)), partsOf(root), rowsOf(result)];
    if (run.volatile.reach(parts)) {
      for (const values of [rows, stored?.values ?? rows]) {
        run.volatile.add(sheetId, { ...place, rows: values.length, columns: values[0].length });
      }
      return result;
    }
    const storedAt = (row: number, column: number) => stored?.values.at(row)?.at(column) ?? null;
    const agrees = (row: number, column: number) => agree(storedAt(row, column), plainValue(rows[row][column]));
    if (!stored || rows.every((cells, row) => cells.every((_, column) => agrees(row, column)))) return result;

    const iteration =
      this.runtime.getRuntimeState().formulaCycleIndex > 0 ? run.book.getCalculationSettings().maxChange : 0;
    const trials = () => this.nudges.trials(() => plainRows(evaluate()));
    const isExcused = excuser({ parts, slack: stored.rounding + iteration, trials });
    run.hasMeddled ||= callsAddIn(parts);
    return fromRows(
      rows.map((cells, row) =>
        cells.map((value, column) => {
          if (agrees(row, column) || !isExcused(storedAt(row, column), plainValue(value), row, column)) return value;
          run.hasMeddled = true;
          return univerValue(storedAt(row, column));
        }),
      ),
    );
  }
}

/** The cells that each formula fills, or filled in the file, that differ. */
function differencesIn(cells: SheetCells, results: readonly StoredResult[]): Difference[] {
  const sheet = cells.sheet.getName();
  const spills = new Map(
    cells
      .spills()
      .map(areaOf)
      .map((spill) => [keyOf('', spill), spill]),
  );
  const differences: Difference[] = [];
  for (const result of results) {
    const { rows, columns } = spills.get(keyOf('', result)) ?? { rows: 1, columns: 1 };
    for (let down = 0; down < Math.max(rows, result.values.length); down++) {
      for (
        let across = 0;
        across < Math.max(down < rows ? columns : 0, result.values.at(down)?.length ?? 0);
        across++
      ) {
        const cell = { row: result.row + down, column: result.column + across };
        const [stored, calculated] = [result.values.at(down)?.at(across) ?? null, cells.value(cell.row, cell.column)];
        if (!agree(stored, calculated)) differences.push({ sheet, cell, stored, calculated });
      }
    }
  }
  return differences;
}
