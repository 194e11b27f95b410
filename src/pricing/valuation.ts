import type { Cut, LatticeMethod } from './lattice/settings';

/** A price and how it was reached. A figure that does not apply to the method is absent. */
export interface Valuation {
  readonly price: number;
  /** `series` is Merton's, `integral` and `pide` the American engines without and with jumps, `rollback` the one for a schedule, and `intrinsic` the value at expiry. */
  readonly method: LatticeMethod | 'series' | 'integral' | 'pide' | 'rollback' | 'intrinsic';
  /** n */
  readonly steps?: number;
  /** The k̄ and l̄ in use. */
  readonly cut?: Cut;
  /** k̄ and l̄ by the paper's closed forms, capped at the whole lattice. */
  readonly theoremCut?: Cut;
  /** ε */
  readonly tolerance?: number;
  /** The price is proved to lie within this of the uncut lattice's. */
  readonly truncationBound?: number;
  /** h */
  readonly jumpSpacing?: number;
  /** p */
  readonly upProbability?: number;
  /** Nodes visited. */
  readonly nodes?: number;
  /** Nodes that the same procedure visits on the uncut lattice. */
  readonly uncutNodes?: number;
  /** The model's converged price. A lattice price has it only from an `info` task. */
  readonly modelPrice?: number;
  /** price − modelPrice, for a lattice price. */
  readonly latticeError?: number;
  /** Of the model price. */
  readonly errorEstimate?: number;
  /** The time of the price alone, without the model price beside it. Only an `info` task has it. */
  readonly milliseconds?: number;
  /** Whole sentences, for the user. */
  readonly warnings: readonly string[];
}
