import type { KernelPath } from '../pricing/kernels/workspace';
import type { Pricing } from '../tasks/task';
import type { Valuation } from '../pricing/valuation';

/** One finished formula. The figures of a spilled formula are those of its first priced cell. */
export interface Calculation {
  readonly id: number;
  /** Such as `Sheet1!B2`; empty where the host does not say. */
  readonly address: string;
  readonly functionName: string;
  readonly rows: number;
  readonly columns: number;
  /** The first number in the result. */
  readonly value?: number;
  /** What was priced: an `info` task on it gives the model price and the lattice error. */
  readonly pricing?: Pricing;
  readonly valuation?: Valuation;
  /** Computing time, over all its cells; for cached cells, the time that they first took. */
  readonly milliseconds: number;
  /** Whether all of it came from the cache. */
  readonly cached: boolean;
  /** The message of the first error, and how many cells hold one. */
  readonly error?: string;
  readonly failedCells: number;
}

/** What the log says of a formula, but for where it is. */
export type Summary = Omit<Calculation, 'id' | 'address' | 'functionName'>;

export interface ActivitySnapshot {
  /** Newest first, and bounded. */
  readonly recent: readonly Calculation[];
  /** Values still to compute. */
  readonly pending: number;
  /** Values computed since the queue was last empty, so that progress is (done + underWay) / (done + pending). */
  readonly done: number;
  /** How much of the pending values is done, where a long one such as a fit says how far it has come. */
  readonly underWay: number;
  /** Values computed a second, over that same stretch. */
  readonly throughput: number;
  readonly computed: number;
  readonly cacheHits: number;
  readonly cacheBytes: number;
  /** 0 where pricing runs in slices on the page's own thread. */
  readonly workers: number;
  /** Unknown until the first price. */
  readonly kernels?: KernelPath;
}

/** What the runtime is doing, in the shape that React's `useSyncExternalStore` takes. */
export interface Activity {
  /** Calls `listener` after changes, at most about ten times a second. Returns the way to stop. */
  readonly subscribe: (listener: () => void) => () => void;
  readonly snapshot: () => ActivitySnapshot;
}
