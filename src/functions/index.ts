import type { Task, TaskKind } from '../tasks/task';
import { ActivityLog } from '../runtime/activity-log';
import { browserWorkers } from '../runtime/browser-workers';
import { Calculator } from '../runtime/calculator';
import { IdleDetector } from '../runtime/idle-detector';
import { STOPPED, type Outcome } from '../runtime/outcome';
import type { Workers } from '../runtime/pool';
import type { AddIn, CellRequest, Evaluation, Formula } from './add-in';
import { unwrapped } from './broadcast';
import type { Grid } from './cells';
import { errorCell, FormulaRequest, pricingOf } from './evaluation';
import { FormulaRecord } from './formula-record';
import { planOf } from './formula-tasks';

function requestAt(formula: Formula, row: number, column: number): CellRequest {
  try {
    const plan = planOf(formula);
    const { rows, columns } = plan.shape;
    if (!plan.spillsTable && (row < 0 || column < 0 || row >= rows || column >= columns)) return null;
    const task = plan.taskAt(plan.spillsTable ? 0 : row * columns + column);
    return task && { task, pricing: pricingOf(task) };
  } catch (error) {
    return { error: errorCell(error).message };
  }
}

/** Starts the add-in. Without `workers` it prices in slices on this thread. */
export function createAddIn(workers: Workers | undefined = browserWorkers()): AddIn {
  const log = new ActivityLog();
  const calculator = new Calculator(log, workers);
  const record = new FormulaRecord();
  const idle = new IdleDetector();

  function evaluate({ name, args }: Formula, address?: string): Evaluation {
    const formula = { name, args: args.map(unwrapped) };
    if (address) record.set(address, formula);
    idle.begin();
    let cancel!: () => void;
    let superseded = false;
    const result = new Promise<Grid>((resolve) => {
      const request = new FormulaRequest(formula, (grid, summary) => {
        // The host cancels a formula whenever its inputs change, which is not worth a line in the log.
        if (address !== undefined && !superseded) log.record({ address, functionName: name, ...summary });
        idle.end();
        resolve(grid);
      });
      cancel = calculator.submit(request);
    });
    return {
      result,
      cancel() {
        superseded = true;
        cancel();
      },
    };
  }

  async function run<Kind extends TaskKind>(
    task: Task<Kind> & { kind: Kind },
    signal?: AbortSignal,
  ): Promise<Outcome<Kind>> {
    if (!calculator.isCached(task as Task)) await idle.wait();
    return new Promise((resolve) => {
      let outcome: Outcome = STOPPED;
      const cancel = calculator.submit({
        begin: () => 1,
        taskAt: () => task as Task,
        settle: (_index, _task, settled) => (outcome = settled),
        end() {
          signal?.removeEventListener('abort', cancel);
          resolve(outcome);
        },
      });
      if (signal?.aborted) cancel();
      else signal?.addEventListener('abort', cancel);
    });
  }

  return {
    evaluate,
    run,
    requestAt,
    formulaAt: (address) => record.get(address),
    activity: log,
    stop: () => calculator.stop(),
    clear() {
      calculator.clear();
      log.clear();
    },
  };
}
