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
export type CellRequest = { readonly task: Task; readonly pricing?: Pricing } | { readonly error: string } | null;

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
  /** The request behind the cell at an offset in a formula's result. Null for a blank row, or outside the result. */
  requestAt(formula: Formula, row: number, column: number): CellRequest;
  /** Runs one task through the pool and the cache. Unless it is cached, it lets running formulas finish first. */
  run<Kind extends TaskKind>(task: Task<Kind> & { kind: Kind }, signal?: AbortSignal): Promise<Outcome<Kind>>;
  readonly activity: Activity;
  /** Ends all pending work; its cells show #N/A and say why. */
  stop(): void;
  /** Empties the caches and the log. */
  clear(): void;
}
