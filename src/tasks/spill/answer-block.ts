import { forEachOption } from '../../pricing/each-option';
import type { Contract } from '../../pricing/model/contract';
import { priceContract, type PriceProblem } from '../../pricing/price';
import { probabilities } from '../../pricing/probability';
import { attempt, Refusal } from '../../pricing/refusal';
import { greeksAt, OPTIONS_PER_PAUSE } from '../../pricing/risk/greek';
import { impliedVolatility } from '../../pricing/risk/implied-volatility';
import type { Work } from '../../pricing/work';
import type { Task } from '../task';
import { CELL_TASKS, isLevelFor } from '../validation/tasks';
import { Answers, type Result } from './answers';
import type { Block, BlockAnswer, CellKind } from './types';

/** Cells that differ only in these are of one market. The spot is first, and the strike or the level second. */
export const OWN_INPUTS: Record<CellKind, readonly string[]> = {
  price: ['S', 'K'],
  greek: ['S', 'K'],
  impliedVolatility: ['S', 'K', 'price'],
  probability: ['S', 'level'],
};

/** Markets that need no solve never pause by themselves. */
const MARKETS_PER_PAUSE = 8;

const isPositive = (value: unknown) => typeof value === 'number' && value > 0 && value < Infinity;

/** Answers a block, a run of cells at a time. The first cell of a run is validated for all of it. */
class BlockRun {
  readonly answers: Answers;
  private readonly names: readonly string[];
  private readonly marketColumns;

  constructor(private readonly block: Block) {
    this.answers = new Answers(block.cells);
    this.names = Object.keys(block.columns);
    this.marketColumns = this.names
      .filter((name) => !OWN_INPUTS[block.cellKind].includes(name))
      .map((name) => block.columns[name]);
  }

  /** Answers the run that begins at `start`, and returns its end. */
  *from(start: number): Work<number> {
    const task = attempt(() => this.taskAt(start));
    if (task instanceof Refusal) {
      this.answers.set(start, task);
      return start + 1;
    }
    let end = start + 1;
    while (end < this.block.cells && this.continuesRun(end)) end++;
    const results = yield* this.compute(task, start, end);
    for (let i = start; i < end; i++) this.answers.set(i, results[i - start]);
    return end;
  }

  private input(name: string, index: number): unknown {
    const { columns, shared } = this.block;
    return name in columns ? columns[name][index] : shared[name];
  }

  private taskAt(index: number): Task<CellKind> {
    const { cellKind, shared, columns } = this.block;
    const inputs = { ...shared };
    for (const name of this.names) inputs[name] = columns[name][index];
    return CELL_TASKS[cellKind](inputs as never);
  }

  /** A cell with anything wrong of its own starts a run, and so gets the message of its own formula. */
  private continuesRun(index: number): boolean {
    for (const column of this.marketColumns) if (column[index] !== column[index - 1]) return false;
    for (const name of OWN_INPUTS[this.block.cellKind]) if (!isPositive(this.input(name, index))) return false;
    return (
      this.block.cellKind !== 'probability' ||
      isLevelFor(this.input('event', index), this.input('level', index) as number)
    );
  }

  private figures(name: string, start: number, end: number): Float64Array {
    const figures = new Float64Array(end - start);
    for (let i = start; i < end; i++) figures[i - start] = this.input(name, i) as number;
    return figures;
  }

  private compute(task: Task<CellKind>, start: number, end: number): Work<Result[]> {
    const [spots, strikes, prices] = OWN_INPUTS[task.kind].map((name) => this.figures(name, start, end));
    const eachCell = (compute: (contract: Contract, index: number) => Work<number>) =>
      forEachOption(task.contract, spots, strikes, compute, OPTIONS_PER_PAUSE);
    switch (task.kind) {
      case 'price': {
        const { lattice } = task;
        if (!lattice) return greeksAt('price', task, spots, strikes);
        return eachCell((contract, i) => this.latticePrice({ contract, lattice }, start + i));
      }
      case 'greek':
        return greeksAt(task.greek, task, spots, strikes);
      case 'impliedVolatility':
        return eachCell((contract, i) => impliedVolatility({ contract, lattice: task.lattice, price: prices[i] }));
      case 'probability':
        return probabilities(task.event, task.contract, spots, strikes);
    }
  }

  private *latticePrice(problem: PriceProblem, index: number): Work<number> {
    const valuation = yield* priceContract(problem);
    this.answers.first ??= { index, valuation };
    return valuation.price;
  }
}

export function* answerBlock(block: Block): Work<BlockAnswer> {
  const run = new BlockRun(block);
  for (let start = 0, markets = 1; start < block.cells; markets++) {
    start = yield* run.from(start);
    if (markets % MARKETS_PER_PAUSE === 0) yield;
  }
  return run.answers;
}
