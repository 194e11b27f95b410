import { finish, type Work } from '../pricing/work';
import { ActivityLog } from '../runtime/activity-log';
import { Calculator, type Request } from '../runtime/calculator';
import { IdleDetector } from '../runtime/idle-detector';
import { STOPPED, type Outcome } from '../runtime/outcome';
import type { Workers } from '../runtime/pool';
import { Slicer } from '../runtime/slicer';
import { pricingOf, type Task, type TaskKind } from '../tasks/task';
import type { AddIn, Audit, AuditControl, CellRequest, CellTask, Evaluation, Formula } from './add-in';
import { audit } from './audit';
import { readsTable } from './catalog';
import type { Grid } from './cells';
import { FormulaRequest } from './evaluation';
import { FormulaRecord } from './formula-record';
import { loadingFor, loadTablePlans, planOf } from './plans';
import { errorCell } from './plans/plan';
import { ResultCache } from './result-cache';
import { trimmed } from './trim';

function* readRequest(formula: Formula, row: number, column: number): Work<CellRequest> {
  try {
    const plan = planOf(trimmed(formula));
    const { shape } = plan;
    if (shape && (row < 0 || column < 0 || row >= shape.rows || column >= shape.columns)) return null;
    const request = plan.read
      ? ((yield* plan.read()) as CellTask | null)
      : plan.taskAt(shape ? row * shape.columns + column : 0);
    return request && { ...request, pricing: pricingOf(request.task) };
  } catch (error) {
    return { error: errorCell(error).message };
  }
}

const nothingToCancel = () => {};

/** Starts the add-in. Without `workers` it prices in slices on this thread. */
export function createAddIn(workers?: Workers): AddIn {
  const log = new ActivityLog();
  const calculator = new Calculator(log, workers);
  const record = new FormulaRecord();
  const results = new ResultCache();
  const idle = new IdleDetector();
  const slicer = new Slicer();
  const lastRequests = new WeakMap<Formula, { place: string; request: Promise<CellRequest> }>();

  function evaluate(given: Formula, address?: string): Evaluation {
    const formula = trimmed(given);
    if (address) record.set(address, formula);
    const key = results.keyOf(formula);
    const known = results.get(key);
    if (known) {
      log.countCacheHits(1);
      if (address !== undefined) log.record(address, formula.name, known.summary);
      return { result: Promise.resolve(known.grid), cancel: nothingToCancel };
    }
    idle.begin();
    let cancel!: () => void;
    let superseded = false;
    const result = new Promise<Grid>((resolve) => {
      const request = new FormulaRequest(formula, (grid, summary) => {
        // The host cancels a formula whenever its inputs change, which is not worth a line in the log.
        if (address !== undefined && !superseded) log.record(address, formula.name, summary);
        results.set(key, grid, summary);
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

  /** Submits a request of the pane's own, and settles with what it delivers. `signal` cancels it. */
  function ask<T>(requestFor: (deliver: (result: T) => void) => Request, signal?: AbortSignal): Promise<T> {
    return new Promise((resolve) => {
      const cancel = calculator.submit(
        requestFor((result) => {
          signal?.removeEventListener('abort', cancel);
          resolve(result);
        }),
      );
      if (signal?.aborted) cancel();
      else signal?.addEventListener('abort', cancel);
    });
  }

  function runAll(tasks: readonly Task[], signal?: AbortSignal, background = false): Promise<Outcome[]> {
    const outcomes = tasks.map((): Outcome => STOPPED);
    function* orders() {
      for (const [i, task] of tasks.entries()) {
        yield { task, settle: (outcome: Outcome) => void (outcomes[i] = outcome) };
        yield;
      }
    }
    return ask((deliver) => ({ background, orders, end: () => deliver(outcomes) }), signal);
  }

  async function run<Kind extends TaskKind>(
    task: Task<Kind> & { kind: Kind },
    signal?: AbortSignal,
  ): Promise<Outcome<Kind>> {
    if (!calculator.isCached(task as Task)) await idle.wait();
    return (await runAll([task as Task], signal))[0];
  }

  function request(formula: Formula, row: number, column: number): Promise<CellRequest> {
    // A fit or an estimate is one task, whichever of its cells is asked for.
    const place = readsTable(formula.name) && formula.name !== 'JDBOOK' ? '' : `${row} ${column}`;
    const last = lastRequests.get(formula);
    if (last?.place === place) return last.request;
    const read = new Promise<CellRequest>((resolve) => {
      function* reading(): Work<void> {
        resolve(yield* readRequest(formula, row, column));
      }
      slicer.add(reading(), loadingFor(formula));
    });
    lastRequests.set(formula, { place, request: read });
    return read;
  }

  function auditInBackground(formula: Formula, control: AuditControl = {}): Promise<Audit> {
    const { signal } = control;
    const background = {
      evaluate: (own: Formula) => ask<Grid>((deliver) => new FormulaRequest(own, deliver, true), signal),
      run: (tasks: readonly Task[]) => runAll(tasks, signal, true),
      readTable: (own: Formula) => request(own, 0, 0).then((read) => (read && 'task' in read ? read : null)),
    };
    return audit(trimmed(formula), background, control);
  }

  return {
    evaluate,
    run,
    request,
    requestAt: (formula, row, column) => finish(readRequest(formula, row, column)),
    loadReaders: loadTablePlans,
    audit: auditInBackground,
    formulaAt: (address) => record.get(address),
    callsAt: (address) => record.calls(address),
    activity: log,
    stop: () => calculator.stop(),
    clear() {
      results.clear();
      calculator.clear();
      log.clear();
    },
  };
}
