import { attempt, Refusal } from '../pricing/refusal';
import { latticeErrorWarning } from '../pricing/risk/lattice-error';
import type { Outcome } from '../runtime/outcome';
import type { Pricing, Task } from '../tasks/task';
import { checkPosition } from '../tasks/validation/book';
import { rowOf } from '../tasks/validation/check';
import { expiryWarning } from '../tasks/validation/dates';
import type { PriceInput } from '../tasks/validation/tasks';
import type { Audit, AuditControl, CellTask, Finding, Formula } from './add-in';
import { toRange } from './broadcast';
import { CellError, type Grid } from './cells';
import { parametersOf } from './catalog';
import { planOf } from './plans';
import type { Plan } from './plans/plan';

/** Computes whenever no formula has work waiting, until the audit is stopped. */
export interface Background {
  evaluate(formula: Formula): Promise<Grid>;
  run(tasks: readonly Task[]): Promise<Outcome[]>;
  /** Reads a formula that spills a table, in slices. */
  readTable(formula: Formula): Promise<CellTask | null>;
}

type Place = Pick<Finding, 'row' | 'column'>;

/** A lattice price to compare with the model's. */
interface Comparison extends Place {
  readonly pricing: Pricing;
  /** For a book: which position it is, and how many of it. */
  readonly position?: { readonly row?: number; readonly units: number };
}

const KEPT_OF_EACH_KIND = 20;
/** Cells are compared this many at a time, so that a large spill is never all in memory as tasks. */
const CELLS_AT_ONCE = 500;

class Findings {
  private readonly kept: Record<Finding['kind'], Finding[]> = { lattice: [], warning: [], error: [] };
  private readonly counts = { lattice: 0, warning: 0, error: 0 };
  private unchecked: Audit['unchecked'];

  add(finding: Finding): void {
    const { kind, message } = finding;
    const kept = this.kept[kind];
    this.counts[kind]++;
    if (kind === 'lattice') {
      const place = kept.findIndex((other) => Math.abs(other.size ?? 0) < Math.abs(finding.size ?? 0));
      kept.splice(place < 0 ? kept.length : place, 0, finding);
      kept.splice(KEPT_OF_EACH_KIND);
    } else if (kept.length < KEPT_OF_EACH_KIND && kept.every((other) => other.message !== message)) kept.push(finding);
  }

  skip(reason: string): void {
    this.unchecked = { cells: (this.unchecked?.cells ?? 0) + 1, reason: this.unchecked?.reason ?? reason };
  }

  audit(): Audit {
    return { findings: Object.values(this.kept).flat(), counts: this.counts, unchecked: this.unchecked };
  }
}

/** The lattice prices behind a cell. A Greek and an implied volatility share the bias of their price. */
function comparisonsOf(task: Task, place: Place, value: unknown): Comparison[] {
  if (task.kind === 'book') {
    return task.positions.flatMap((input) => {
      const { pricing, units } = checkPosition(input, task);
      return pricing?.lattice ? [{ ...place, pricing, position: { row: input.row, units } }] : [];
    });
  }
  if (!('lattice' in task) || !task.lattice) return [];
  const { contract, lattice, convention } = task;
  const volatility = task.kind === 'impliedVolatility' ? (value as number) : contract.volatility;
  return [{ ...place, pricing: { contract: { ...contract, volatility }, lattice, convention } }];
}

function noteComparison(
  findings: Findings,
  { row, column, pricing, position }: Comparison,
  outcome: Outcome<'info'>,
): void {
  if (outcome.status !== 'done') return findings.skip(outcome.message);
  const { latticeError, modelPrice, warnings } = outcome.answer;
  if (latticeError === undefined) return findings.skip(warnings[warnings.length - 1]);
  const bias = latticeErrorWarning(outcome.answer, pricing.contract.strike);
  for (const warning of warnings) {
    const message = position ? `${rowOf('positions', position.row)}: ${warning}` : warning;
    if (warning !== bias) findings.add({ row, column, kind: 'warning', message });
    else
      findings.add({ row, column, kind: 'lattice', message, size: latticeError * (position?.units ?? 1), modelPrice });
  }
}

/** Whether a formula gives steps, or has a table that may. */
export function mayUseLattice({ name, args }: Formula): boolean {
  return name === 'JDBOOK' || toRange(args[parametersOf(name).indexOf('n')]).some((cells) => cells.some(Boolean));
}

/** The cells whose tasks are looked into. A table has one task, and all the cells of a book have the same positions. */
function cellsToCompare(formula: Formula, plan: Plan, grid: Grid): number[] {
  if (!plan.shape) return grid[0][0] instanceof CellError ? [] : [0];
  const priced = grid.flat().flatMap((cell, index) => (typeof cell === 'number' ? [index] : []));
  // Without steps only its expiry can be in doubt, and the first cell stands for the rest.
  return formula.name !== 'JDBOOK' && mayUseLattice(formula) ? priced : priced.slice(0, 1);
}

export async function audit(
  formula: Formula,
  background: Background,
  { signal, onProgress }: AuditControl,
): Promise<Audit> {
  const findings = new Findings();
  const grid = await background.evaluate(formula);
  grid.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (!(cell instanceof CellError)) return;
      if (cell.code === '#N/A') findings.skip(cell.message);
      else findings.add({ row, column, kind: 'error', message: cell.message });
    }),
  );
  const plan = attempt(() => planOf(formula));
  if (plan instanceof Refusal) return findings.audit();

  const [indices, columns] = [cellsToCompare(formula, plan, grid), grid[0].length];
  for (let from = 0; from < indices.length; from += CELLS_AT_ONCE) {
    const comparisons: Comparison[] = [];
    for (const index of indices.slice(from, from + CELLS_AT_ONCE)) {
      const place = { row: Math.floor(index / columns), column: index % columns };
      const request = signal?.aborted
        ? undefined
        : plan.shape
          ? plan.taskAt(index)
          : await background.readTable(formula);
      const task = request?.task;
      const { T, options = {} } = (request?.inputs ?? {}) as Partial<PriceInput>;
      const warning = typeof T === 'number' ? expiryWarning(T, options) : undefined;
      if (warning) findings.add({ ...place, kind: 'warning', message: warning });
      if (signal?.aborted) findings.skip('The check was stopped.');
      else if (task?.kind === 'calibration' || task?.kind === 'fit' || task?.kind === 'estimate') {
        const [outcome] = (await background.run([task])) as Outcome<'calibration' | 'fit' | 'estimate'>[];
        if (outcome.status !== 'done') findings.skip(outcome.message);
        else for (const message of outcome.answer.warnings) findings.add({ ...place, kind: 'warning', message });
      } else if (task)
        for (const one of comparisonsOf(task, place, grid[place.row][place.column])) comparisons.push(one);
    }
    const outcomes = await background.run(comparisons.map(({ pricing }) => ({ kind: 'info', ...pricing })));
    comparisons.forEach((comparison, i) => noteComparison(findings, comparison, outcomes[i] as Outcome<'info'>));
    onProgress?.(Math.min((from + CELLS_AT_ONCE) / indices.length, 1));
  }
  return findings.audit();
}
