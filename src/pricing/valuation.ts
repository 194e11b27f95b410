import type { Cut, LatticeMethod } from './lattice/settings';

/** As a share of the strike. A model price whose estimated error is larger is refused. */
export const PROMISED_ERROR = 1e-5;

export interface Estimate {
  readonly price: number;
  /** Of the price, in the same unit. */
  readonly errorEstimate: number;
}

/**
 * `series` and `fourier` are the European formulas, `integral` is for American options with no jumps, and `intrinsic` is the
 * value at expiry. `pide` is any other American price with no schedule, after the equation that the rollback solves for it.
 */
export type ModelMethod = 'series' | 'fourier' | 'integral' | 'pide' | 'rollback' | 'intrinsic';

export interface ModelPrice extends Estimate {
  readonly method: ModelMethod;
}

/** A price and how it was reached. A figure that does not apply to the method is absent. */
export interface Valuation {
  readonly price: number;
  readonly method: LatticeMethod | ModelMethod;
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
