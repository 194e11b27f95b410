import type { Summary } from '../runtime/activity';
import type { Order, Request } from '../runtime/calculator';
import { pricingOf } from '../tasks/task';
import type { Formula } from './add-in';
import { CellError, type Grid } from './cells';
import { loadingFor, planOf } from './plans';
import { errorCell, STOPPED_CELL, type Plan } from './plans/plan';

/** A formula on its way through the calculator. */
export class FormulaRequest implements Request {
  readonly loading?: Promise<void>;
  private plan?: Plan;
  /** The result where there is no plan. */
  private fault = STOPPED_CELL;
  private milliseconds = 0;
  private allCached?: boolean;

  constructor(
    private readonly formula: Formula,
    private readonly deliver: (grid: Grid, summary: Summary) => void,
    readonly background = false,
  ) {
    this.loading = loadingFor(formula);
  }

  *orders(): Generator<Order | void> {
    try {
      this.plan = planOf(this.formula);
      for (const order of this.plan.orders()) yield order && this.tallied(order);
    } catch (error) {
      this.plan = undefined;
      this.fault = errorCell(error);
    }
  }

  end(): void {
    const grid = this.plan?.grid() ?? [[this.fault]];
    const first = this.plan?.first();
    // A table's figures are in its second column.
    const from = this.plan && !this.plan.shape && grid[0].length > 1 ? 1 : 0;
    let [value, error, failedCells]: [number?, string?, number?] = [];
    for (const cells of grid) {
      for (let i = from; i < cells.length; i++) {
        const cell = cells[i];
        if (typeof cell === 'number') value ??= cell;
        else if (cell instanceof CellError) [error, failedCells] = [error ?? cell.message, (failedCells ?? 0) + 1];
      }
    }
    this.deliver(grid, {
      rows: grid.length,
      columns: grid[0].length,
      value,
      pricing: first && pricingOf(first.request.task),
      valuation: first?.valuation,
      milliseconds: this.milliseconds,
      cached: value !== undefined && this.allCached === true,
      error,
      failedCells: failedCells ?? 0,
    });
  }

  private tallied({ task, settle }: Order): Order {
    return {
      task,
      settle: (outcome, cached) => {
        this.allCached = cached && this.allCached !== false;
        if (outcome.status === 'done') this.milliseconds += outcome.milliseconds;
        const further = settle(outcome, cached);
        return further && this.tallied(further);
      },
    };
  }
}
