import type { Pricing, Task, TaskKind } from '../tasks/task';
import type { Activity } from '../runtime/activity';
import type { Outcome } from '../runtime/outcome';
import type { Argument, Grid } from './cells';
import type { FunctionName } from './catalog';

/** A formula as it was last evaluated. */
export interface Formula {
  readonly name: FunctionName;
  readonly args: readonly Argument[];
}

/** A running formula. */
export interface Evaluation {
  /** Never rejects: errors are cells. */
  readonly result: Promise<Grid>;
  readonly cancel: () => void;
}

/** What one cell of a formula's result asks of the engine, or why it asks nothing. */
export type CellRequest = CellTask | { readonly error: string } | null;

export interface CellTask {
  readonly task: Task;
  readonly pricing?: Pricing;
  /** The cell's arguments by name, as they were read: `T` may be a date, and `schedule` has all its rows. */
  readonly inputs: Inputs;
}

/** Named values as typed. Validation checks them. */
export type Inputs = Record<string, unknown>;

/** Something in a formula's result that its user should look at. */
export interface Finding {
  /** The cell's offset in the result. */
  readonly row: number;
  readonly column: number;
  readonly kind: 'lattice' | 'warning' | 'error';
  readonly message: string;
  /** Of a lattice error: the lattice price less the model's, times a position's quantity and multiplier. */
  readonly size?: number;
  readonly modelPrice?: number;
}

export interface Audit {
  /** A few of each kind: the largest lattice errors first, and the first cell with each other message. */
  readonly findings: readonly Finding[];
  /** How many there are in all. */
  readonly counts: Readonly<Record<Finding['kind'], number>>;
  /** Cells that could not be checked, and the first reason. */
  readonly unchecked?: { readonly cells: number; readonly reason: string };
}

export interface AuditControl {
  readonly signal?: AbortSignal;
  /** Takes the share that is done. */
  readonly onProgress?: (share: number) => void;
}

/** The add-in as its hosts (Excel, the sandbox) and the pane use it. */
export interface AddIn {
  /**
   * Evaluates a formula. With an `address` (empty if unknown) it is a cell's: it is logged, and `formulaAt` finds it.
   * Without one it is a preview, and leaves no trace but in the cache.
   */
  evaluate(formula: Formula, address?: string): Evaluation;
  /**
   * The formula last evaluated at an address such as `Sheet1!B2` or `'My sheet'!B2`. The record is bounded, and is
   * not told of deletions: check it against the cell's text, and recalculate the cell when it is missing.
   */
  formulaAt(address: string): Formula | undefined;
  /** The calls of a cell's last calculation, newest first. */
  callsAt(address: string): readonly Formula[];
  /** The request behind the cell at an offset in a formula's result. Null for a blank row, or outside the result. */
  requestAt(formula: Formula, row: number, column: number): CellRequest;
  /** Fetches the readers of tables, which `requestAt` needs for a book or a fit. The others fetch them by themselves. */
  loadReaders(): Promise<void>;
  /** What `requestAt` gives, read in slices, since a chain may be long. One formula object always gives one request for a cell. */
  request(formula: Formula, row: number, column: number): Promise<CellRequest>;
  /** Runs one task through the pool and the cache. Unless it is cached, it lets running formulas finish first. */
  run<Kind extends TaskKind>(task: Task<Kind> & { kind: Kind }, signal?: AbortSignal): Promise<Outcome<Kind>>;
  /** Checks every cell of a formula's result, whenever no formula has work waiting. It leaves no trace but in the cache. */
  audit(formula: Formula, control?: AuditControl): Promise<Audit>;
  readonly activity: Activity;
  /** Ends all pending work; its cells show #N/A and say why. */
  stop(): void;
  /** Empties the caches and the log. */
  clear(): void;
}
