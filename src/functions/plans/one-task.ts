import type { Valuation } from '../../pricing/valuation';
import { finish, type Work } from '../../pricing/work';
import type { Order } from '../../runtime/calculator';
import type { Answer, Task, TaskKind } from '../../tasks/task';
import type { CellTask, Inputs } from '../add-in';
import type { Shape } from '../broadcast';
import type { Grid } from '../cells';
import { STOPPED_CELL, unansweredCell, type Plan } from './plan';

/** Reads a formula, in slices if it is long. Null if there is nothing in it. */
type Reading<Kind extends TaskKind> = () => Work<{ task: Task<Kind>; inputs: Inputs } | null>;

/** A second task, for a table that needs more than the first one's answer. */
export type FurtherTask = {
  [Kind in TaskKind]: { readonly task: Task<Kind>; readonly present: (answer: Answer<Kind>) => Grid };
}[TaskKind];

/** A formula that is one task: a single cell, or a table. */
export class OneTaskPlan<Kind extends TaskKind> implements Plan {
  private cells: Grid = [[STOPPED_CELL]];
  private answered?: ReturnType<Plan['first']>;

  constructor(
    readonly read: Reading<Kind>,
    private readonly present: (answer: Answer<Kind>, task: Task<Kind>) => Grid | FurtherTask,
    readonly shape?: Shape,
  ) {}

  taskAt(): CellTask | null {
    return finish(this.read()) as CellTask | null;
  }

  *orders(): Generator<Order | void> {
    const request = (yield* this.read()) as CellTask | null;
    if (!request) {
      this.cells = [['']];
      return;
    }
    const { task } = request;
    yield this.order(task, (answer) => {
      const valued = task.kind === 'price' || task.kind === 'info';
      this.answered = { request, valuation: valued ? (answer as Valuation) : undefined };
      return this.present(answer, task as never);
    });
  }

  grid(): Grid {
    return this.cells;
  }

  first(): ReturnType<Plan['first']> {
    return this.answered;
  }

  private order(task: Task, present: (answer: Answer) => Grid | FurtherTask): Order {
    return {
      task,
      settle: (outcome) => {
        const result = outcome.status === 'done' ? present(outcome.answer) : [[unansweredCell(outcome)]];
        if ('task' in result) return this.order(result.task, result.present as (answer: Answer) => Grid);
        this.cells = result;
        return undefined;
      },
    };
  }
}
