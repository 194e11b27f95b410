import type { Valuation } from '../../pricing/valuation';

/** What a function that spills gives in each cell. */
export type CellKind = 'price' | 'greek' | 'impliedVolatility' | 'probability';

/** One input, for each cell of a block. It is packed if it holds nothing but numbers. */
export type Column = Float64Array | readonly unknown[];

/** What the page knows of a block before it runs. */
export interface Sized {
  readonly cells: number;
  /** An estimate, in multiply-adds. */
  readonly operations: number;
}

/** Cells of one formula, as columns of their inputs. Cells of one market lie together, and are validated together. */
export interface Block extends Sized {
  readonly cellKind: CellKind;
  /** The inputs that all the cells share, by name, with the options and the schedule. */
  readonly shared: Readonly<Record<string, unknown>>;
  readonly columns: Readonly<Record<string, Column>>;
}

export interface BlockAnswer {
  readonly values: Float64Array;
  /** For each cell that has no value, its index and the reason. */
  readonly refusals: readonly (readonly [index: number, message: string])[];
  /** The first cell that has a lattice price, for the activity log. */
  readonly first?: { readonly index: number; readonly valuation: Valuation };
}
