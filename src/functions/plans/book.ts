import { overflow, Refusal } from '../../pricing/refusal';
import { finish, type Work } from '../../pricing/work';
import type { Order } from '../../runtime/calculator';
import type { Outcome } from '../../runtime/outcome';
import type { Book } from '../../tasks/book/types';
import { checkFormulaWork, costOf, type Cost } from '../../tasks/cost';
import { bookTask, checkBook, checkBookSize, checkPosition, MAX_POSITIONS } from '../../tasks/validation/book';
import type { PositionInput } from '../../tasks/validation/inputs';
import type { CellTask } from '../add-in';
import type { Arguments } from '../arguments';
import type { Shape } from '../broadcast';
import { CellError, type CellValue, type Grid } from '../cells';
import { readPositions } from '../reading/positions/read-positions';
import { cutBook, type BookPiece } from './book-blocks';
import { readAxes, readScenarios, scenarioAt, type Axis, type Scenarios } from './book-scenarios';
import { tailOperations, Tails } from './book-tail';
import { errorCell, inRows, STOPPED_CELL, unansweredCell, type Plan } from './plan';

const POSITIONS_PER_PAUSE = 100;

function* readBook(args: Arguments): Work<Book> {
  const table = args.table('positions');
  // Far too long a table is refused before it is read.
  if (table.length > 2 * MAX_POSITIONS) checkBookSize(table.length - 1, 1);
  const positions = yield* readPositions(table, args.options, args.schedule, args.clock);
  checkBookSize(positions.length, args.count);
  return checkBook({ positions, options: args.options, schedule: args.schedule });
}

/** A bad position refuses the whole formula: a total that silently lacked it would be a wrong number. */
function* checkPositions(book: Book): Work<Cost[]> {
  const costs: Cost[] = [];
  for (const position of book.positions) {
    const { pricing } = checkPosition(position, book);
    const cost = pricing ? costOf({ kind: 'price', ...pricing }) : { operations: 0 };
    if (costs.push(cost) % POSITIONS_PER_PAUSE === 0) yield;
  }
  return costs;
}

/** JDBOOK. Each position's value comes back by itself and is summed here, so a total does not depend on the blocks. */
export class BookPlan implements Plan {
  readonly shape: Shape;
  private positionCount = 0;
  private readonly axes: readonly Axis[];
  private scenarios?: Scenarios;
  /** A scenario's positions, then the next scenario's. */
  private values = new Float64Array(0);
  /** By scenario: how many positions have a value, and the fault of the first that has none. */
  private settled = new Int32Array(0);
  private readonly faults = new Map<number, { readonly position: number; readonly cell: CellError }>();
  private readonly tails = new Tails();

  constructor(private readonly args: Arguments) {
    this.shape = args.shape;
    this.axes = readAxes(args);
  }

  taskAt(index: number): CellTask | null {
    const scenario = scenarioAt(this.args, this.axes, index);
    if (!scenario) return null;
    const inputs = { ...finish(readBook(this.args)), ...scenario };
    return { task: bookTask(inputs), inputs };
  }

  *orders(): Generator<Order | void> {
    const book = yield* readBook(this.args);
    const { positions, options, schedule } = book;
    this.positionCount = positions.length;
    const costs = yield* checkPositions(book);
    const scenarios = yield* readScenarios(this.args, this.axes);
    checkFormulaWork(scenarios.tails.length * tailOperations(costs), this.args.count);
    this.values = new Float64Array(scenarios.count * positions.length);
    this.settled = new Int32Array(scenarios.count);
    this.scenarios = scenarios;
    const chunks = new Map<Int32Array, PositionInput[]>();
    for (const piece of cutBook(costs, scenarios, this.args.count)) {
      const own = chunks.get(piece.positions) ?? Array.from(piece.positions, (index) => positions[index]);
      chunks.set(piece.positions, own);
      const { scenarioSets, operations } = piece;
      const cells = own.length * piece.scenarios.length;
      const task = { kind: 'bookBlock', positions: own, options, schedule, scenarioSets, cells, operations } as const;
      yield { task, settle: (outcome) => this.settle(piece, outcome as Outcome<'bookBlock'>) };
      yield;
    }
    yield* this.tails.orders(book, scenarios.tails);
  }

  grid(): Grid {
    const cells = this.scenarios?.cells.map((cell): CellValue => {
      if (cell instanceof Refusal) return errorCell(cell);
      if (!cell) return '';
      return 'tail' in cell ? this.tails.cell(cell.tail, cell.output) : this.total(cell.own, cell.base);
    });
    return cells ? inRows(cells, this.shape) : [[STOPPED_CELL]];
  }

  first(): undefined {
    return undefined;
  }

  private settle({ positions, scenarios }: BookPiece, outcome: Outcome<'bookBlock'>): void {
    const fault = (position: number, scenario: number, cell: CellError) => {
      if (position < (this.faults.get(scenario)?.position ?? Infinity)) this.faults.set(scenario, { position, cell });
    };
    if (outcome.status !== 'done') {
      for (const scenario of scenarios) fault(positions[0], scenario, unansweredCell(outcome));
      return;
    }
    const { values, refusals } = outcome.answer;
    const [count, width] = [this.positionCount, scenarios.length];
    scenarios.forEach((scenario, k) => {
      for (let i = 0; i < positions.length; i++) this.values[scenario * count + positions[i]] = values[i * width + k];
      this.settled[scenario] += positions.length;
    });
    for (const [at, message] of refusals) {
      fault(positions[Math.floor(at / width)], scenarios[at % width], new CellError(message));
    }
  }

  private total(own: number, base?: number): CellValue {
    const count = this.positionCount;
    for (const scenario of [own, base ?? own]) {
      const fault = this.faults.get(scenario)?.cell;
      if (fault || this.settled[scenario] < count) return fault ?? STOPPED_CELL;
    }
    let sum = 0;
    for (let i = 0; i < count; i++) {
      sum += this.values[own * count + i] - (base === undefined ? 0 : this.values[base * count + i]);
    }
    return Number.isFinite(sum) ? sum : errorCell(overflow());
  }
}
