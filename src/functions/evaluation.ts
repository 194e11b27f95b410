import { Refusal } from '../pricing/refusal';
import type { Answer, Pricing, Task } from '../tasks/task';
import type { Valuation } from '../pricing/valuation';
import type { Calculation } from '../runtime/activity';
import type { Request } from '../runtime/calculator';
import { STOPPED, type Outcome } from '../runtime/outcome';
import type { Formula } from './add-in';
import { ONE_CELL } from './broadcast';
import { CellError, type CellValue, type Grid } from './cells';
import { planOf, type Plan } from './formula-tasks';
import { boundaryTable, calibrationTable, infoTable } from './tables';

/** What the log says of a formula, but for where it is. */
export type Summary = Omit<Calculation, 'id' | 'address' | 'functionName'>;

const noTask = () => null;
const STOPPED_CELL = new CellError(STOPPED.message, '#N/A');

/** A cell for something thrown. Anything but a `Refusal` is a fault of ours, and is shown as it is. */
export function errorCell(error: unknown): CellError {
  return new CellError(error instanceof Refusal ? error.message : `The formula could not be read: ${String(error)}`);
}

/** The contract that a task prices as it stands, if any. */
export function pricingOf(task: Task): Pricing | undefined {
  if (task.kind !== 'price' && task.kind !== 'info' && task.kind !== 'greek') return undefined;
  return { contract: task.contract, lattice: task.lattice, convention: task.convention };
}

function tableOf(task: Task, answer: Answer): Grid {
  if (task.kind === 'info') return infoTable(answer as Valuation);
  if (task.kind === 'boundary') return boundaryTable(answer as Answer<'boundary'>);
  return calibrationTable(answer as Answer<'calibration'>);
}

/** Gathers the outcomes of a formula's tasks into its cells. */
export class FormulaRequest implements Request {
  /** Until it begins, a formula is one cell with nothing to compute. */
  private plan: Plan = { shape: ONE_CELL, spillsTable: false, taskAt: noTask };
  /** By index. A cell that never settles keeps the error that it starts with. */
  private cells: CellValue[] = [STOPPED_CELL];
  private table?: Grid;
  private first?: { readonly index: number; readonly task: Task; readonly answer: Answer };
  private milliseconds = 0;
  private allCached = true;

  constructor(
    private readonly formula: Formula,
    private readonly deliver: (grid: Grid, summary: Summary) => void,
  ) {}

  begin(): number {
    try {
      const plan = planOf(this.formula);
      this.plan = plan;
      this.cells = new Array<CellValue>(plan.shape.rows * plan.shape.columns).fill(STOPPED_CELL);
      return this.cells.length;
    } catch (error) {
      this.cells = [errorCell(error)];
      return 0;
    }
  }

  taskAt(index: number): Task | null {
    try {
      const task = this.plan.taskAt(index);
      if (!task) this.cells[index] = '';
      return task;
    } catch (error) {
      this.cells[index] = errorCell(error);
      return null;
    } finally {
      // Tens of thousands of formulas can be waiting, and none needs its arguments any more.
      if (index === this.cells.length - 1) this.plan = { ...this.plan, taskAt: noTask };
    }
  }

  settle(index: number, task: Task, outcome: Outcome, cached: boolean): void {
    this.allCached &&= cached;
    if (outcome.status !== 'done') {
      this.cells[index] = new CellError(outcome.message, outcome.status === 'refused' ? '#VALUE!' : '#N/A');
      return;
    }
    const { answer, milliseconds } = outcome;
    this.milliseconds += milliseconds;
    if (!this.first || index < this.first.index) this.first = { index, task, answer };
    if (this.plan.spillsTable) this.table = tableOf(task, answer);
    else this.cells[index] = typeof answer === 'number' ? answer : (answer as Valuation).price;
  }

  end(): void {
    const { rows, columns } = this.plan.shape;
    const grid =
      this.table ?? Array.from({ length: rows }, (_, row) => this.cells.slice(row * columns, (row + 1) * columns));
    const { task, answer } = this.first ?? {};
    const cells = this.table ? this.table.map((row) => row[1]) : this.cells;
    const errors = cells.filter((cell) => cell instanceof CellError);
    this.deliver(grid, {
      rows: grid.length,
      columns: grid[0].length,
      value: cells.find((cell) => typeof cell === 'number'),
      pricing: task && pricingOf(task),
      valuation: task?.kind === 'price' || task?.kind === 'info' ? (answer as Valuation) : undefined,
      milliseconds: this.milliseconds,
      cached: this.allCached && task !== undefined,
      error: errors[0]?.message,
      failedCells: errors.length,
    });
  }
}
