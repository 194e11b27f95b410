import type { LatticeSettings } from './lattice/settings';
import type { Contract } from './model/contract';
import type { MeanConvention } from './model/mean-convention';
import type { BoundaryPoint } from './pide/boundary';
import type { Calibration, CalibrationProblem } from './risk/calibration';
import type { GreekName } from './risk/greek-names';
import type { Valuation } from './valuation';

/** A validated contract, and how to price it. */
export interface Pricing {
  readonly contract: Contract;
  /** Null asks for the model's converged price. */
  readonly lattice: LatticeSettings | null;
  /** How the user wrote the mean jump, which the jump Greeks depend on. */
  readonly convention: MeanConvention;
}

/** The weight of each jump level at expiry on the uncut lattice, from `lowest` up, a little beyond the cut. */
export interface LevelDistribution {
  readonly lowest: number;
  readonly weights: readonly number[];
}

interface Kinds {
  price: [Pricing, Valuation];
  /** A price, with the model price and the lattice error beside it. */
  info: [Pricing, Valuation];
  greek: [Pricing & { readonly greek: GreekName }, number];
  /** The contract's volatility is ignored. */
  impliedVolatility: [Pricing & { readonly price: number }, number];
  /** Null where the pricing has no jump levels. */
  levels: [Pricing, LevelDistribution | null];
  boundary: [{ readonly contract: Contract; readonly points: number }, BoundaryPoint[]];
  calibration: [CalibrationProblem, Calibration];
}

export type TaskKind = keyof Kinds;

/** One validated question for the engine. It is plain data, so it can cross to a worker. */
export type Task<Kind extends TaskKind = TaskKind> = { [K in Kind]: { readonly kind: K } & Kinds[K][0] }[Kind];

export type Answer<Kind extends TaskKind = TaskKind> = Kinds[Kind][1];
