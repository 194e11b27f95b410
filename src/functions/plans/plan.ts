import { Refusal } from '../../pricing/refusal';
import type { Valuation } from '../../pricing/valuation';
import type { Work } from '../../pricing/work';
import type { Order } from '../../runtime/calculator';
import { STOPPED, type Outcome } from '../../runtime/outcome';
import type { CellTask } from '../add-in';
import type { Shape } from '../broadcast';
import { CellError, type CellValue, type Grid } from '../cells';

/** How a formula is computed: the tasks that it orders, and how their outcomes become its cells. */
export interface Plan {
  /** What `taskAt` gives, with pauses, where that may take a long table's reading. */
  readonly read?: () => Work<unknown>;
  /** Absent for a table, all of which comes from one task. */
  readonly shape?: Shape;
  /** What a formula for one cell alone would ask. Null for an empty row. Throws a `Refusal` for a bad element. */
  taskAt(index: number): CellTask | null;
  /** Yields nothing where it only pauses. Throws a `Refusal`, before any order, for what is wrong with the whole. */
  orders(): Iterable<Order | void>;
  /** The result so far. A cell whose order has not settled says that it was stopped. */
  grid(): Grid;
  /** The first cell that has an answer, for the activity log. */
  first(): { readonly request: CellTask; readonly valuation?: Valuation } | undefined;
}

/** Reading this many cells takes about a millisecond. */
export const CELLS_PER_PAUSE = 2000;

/** Blocks are smaller than a worker's batch, so that the workers finish together. */
export const BLOCK_OPERATIONS = 1e7;
export const BLOCK_CELLS = 2048;

export const STOPPED_CELL = new CellError(STOPPED.message, '#N/A');

/** A cell for something thrown. Anything but a `Refusal` is a fault of ours, and is shown as it is. */
export function errorCell(error: unknown): CellError {
  return new CellError(error instanceof Refusal ? error.message : `The formula could not be read: ${String(error)}`);
}

export function unansweredCell({ status, message }: Exclude<Outcome, { status: 'done' }>): CellError {
  return new CellError(message, status === 'refused' ? '#VALUE!' : '#N/A');
}

export function inRows(cells: CellValue[], { rows, columns }: Shape): Grid {
  return Array.from({ length: rows }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
}
