import { MAX_OPERATIONS } from '../../pricing/limits';
import { attempt, Refusal } from '../../pricing/refusal';
import type { Valuation } from '../../pricing/valuation';
import type { Work } from '../../pricing/work';
import type { Order } from '../../runtime/calculator';
import type { Outcome } from '../../runtime/outcome';
import { checkFormulaWork, costOf } from '../../tasks/cost';
import { OWN_INPUTS } from '../../tasks/spill/answer-block';
import type { CellKind } from '../../tasks/spill/types';
import { CELL_TASKS } from '../../tasks/validation/tasks';
import type { CellTask, Inputs } from '../add-in';
import type { Arguments } from '../arguments';
import type { Shape } from '../broadcast';
import { CellError, type CellValue, type Grid } from '../cells';
import { cutIntoBlocks, type GroupCost } from './blocks';
import { columnOf, groupCells, hasRefusal, readArguments, type Groups, type ReadArgument } from './columns';
import { CELLS_PER_PAUSE, errorCell, inRows, STOPPED_CELL, unansweredCell, type Plan } from './plan';

/** Of more markets than this, only an even sample is costed, and each stands for those after it. */
const COSTED_MARKETS = 100;
/** A market is costed by its first valid cell, if that is among these. */
const CELLS_TRIED = 3;
const UNCOSTED: GroupCost = { perCell: 1e5, shared: 0 };

/** A formula with a task for each cell. The cells go to the workers in blocks, as columns of numbers. */
export class SpillPlan implements Plan {
  readonly shape: Shape;
  private cells: CellValue[] = [];
  private firstOnLattice?: { readonly index: number; readonly valuation: Valuation };

  constructor(
    private readonly args: Arguments,
    private readonly cellKind: CellKind,
    private readonly fixed: Inputs,
  ) {
    this.shape = args.shape;
  }

  taskAt(index: number): CellTask | null {
    if (this.args.isEmptyAt(index)) return null;
    const inputs = Object.assign(this.args.inputsAt(index), this.fixed);
    return { task: CELL_TASKS[this.cellKind](inputs as never), inputs };
  }

  *orders(): Generator<Order | void> {
    const { args, cellKind } = this;
    this.cells = new Array<CellValue>(args.count).fill(STOPPED_CELL);
    const read = yield* readArguments(args);
    const spread = read.filter(({ values }) => values.length > 1);
    const groups = yield* groupCells(yield* this.readableCells(read), spread.filter(this.namesMarket()));
    const costs = yield* this.costs(groups);

    const shared: Inputs = { ...this.fixed, options: args.options, schedule: args.schedule };
    for (const { name, values } of read) if (values.length === 1) shared[name] = values[0];
    for (const { indices, operations } of cutIntoBlocks(groups, costs)) {
      const columns = Object.fromEntries(spread.map((argument) => [argument.name, columnOf(argument, indices)]));
      const task = { kind: 'block', cellKind, cells: indices.length, operations, shared, columns } as const;
      yield { task, settle: (outcome) => this.settle(indices, outcome as Outcome<'block'>) };
      yield;
    }
  }

  grid(): Grid {
    return this.cells.length > 0 ? inRows(this.cells, this.shape) : [[STOPPED_CELL]];
  }

  first(): ReturnType<Plan['first']> {
    const index = this.cells.findIndex((cell) => typeof cell === 'number');
    const request = index >= 0 && this.taskAt(index);
    if (!request) return undefined;
    return { request, valuation: this.firstOnLattice?.index === index ? this.firstOnLattice.valuation : undefined };
  }

  /** Cells that agree in these share a solve. A cash dividend does not scale with the strike, or a law with the spot. */
  private namesMarket(): (argument: ReadArgument) => boolean {
    const cash = this.args.schedule?.some(({ kind = 'dividend' }) => kind === 'dividend');
    const unit = this.cellKind === 'probability' ? 'S' : 'K';
    return ({ name }) => (name === unit && cash) || (name !== 'greek' && !OWN_INPUTS[this.cellKind].includes(name));
  }

  /** Settles the cells that are empty or cannot be read, and returns the rest. */
  private *readableCells(read: readonly ReadArgument[]): Work<Int32Array> {
    const faulty = read.filter(hasRefusal);
    const indices = new Int32Array(this.args.count);
    let count = 0;
    for (let index = 0; index < indices.length; index++) {
      const fault = faulty.find(({ values, place }) => values[place(index)] instanceof Refusal);
      if (this.args.isEmptyAt(index)) this.cells[index] = '';
      else if (fault) this.cells[index] = errorCell(fault.values[fault.place(index)]);
      else indices[count++] = index;
      if ((index + 1) % CELLS_PER_PAUSE === 0) yield;
    }
    return indices.subarray(0, count);
  }

  private costOfGroup(indices: Int32Array): GroupCost | undefined {
    for (const index of indices.subarray(0, CELLS_TRIED)) {
      const request = attempt(() => this.taskAt(index));
      if (!request || request instanceof Refusal) continue;
      const { operations, shared } = costOf(request.task);
      // One price that is over the limit is refused by itself.
      return { perCell: Math.min(operations, MAX_OPERATIONS), shared: shared?.operations ?? 0 };
    }
    return undefined;
  }

  /** Each group's cost. Refuses the formula if they come to too much. */
  private *costs({ indices, starts }: Groups): Work<GroupCost[]> {
    const count = starts.length - 1;
    const costs: GroupCost[] = [];
    let [cost, total] = [UNCOSTED, 0];
    for (let group = 0, due = 0; group < count; group++) {
      if (group >= due) {
        cost = this.costOfGroup(indices.subarray(starts[group], starts[group + 1])) ?? UNCOSTED;
        // An uneven stride does not fall in step with the rows of a grid.
        due += (count / COSTED_MARKETS) * (0.5 + ((group * Math.SQRT2) % 1));
        yield;
      }
      costs.push(cost);
      total += cost.shared + cost.perCell * (starts[group + 1] - starts[group]);
    }
    checkFormulaWork(total, this.args.count);
    return costs;
  }

  private settle(indices: Int32Array, outcome: Outcome<'block'>): void {
    const { cells } = this;
    if (outcome.status !== 'done') {
      const cell = unansweredCell(outcome);
      for (const index of indices) cells[index] = cell;
      return;
    }
    const { values, refusals, first } = outcome.answer;
    for (let i = 0; i < indices.length; i++) cells[indices[i]] = values[i];
    for (const [i, message] of refusals) cells[indices[i]] = new CellError(message);
    if (first && indices[first.index] < (this.firstOnLattice?.index ?? Infinity)) {
      this.firstOnLattice = { index: indices[first.index], valuation: first.valuation };
    }
  }
}
