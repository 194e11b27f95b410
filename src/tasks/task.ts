import type { LevelDistribution } from '../pricing/lattice/cut/level-distribution';
import type { PriceProblem } from '../pricing/price';
import type { Contract } from '../pricing/model/contract';
import type { MeanConvention } from '../pricing/model/mean-convention';
import type { BoundaryPoint } from '../pricing/converged/boundary';
import type { Calibration, CalibrationProblem } from '../pricing/fitting/calibration';
import type { GreekName } from '../pricing/risk/greek-names';
import type { Valuation } from '../pricing/valuation';

/** A validated contract, and how to price it. */
export interface Pricing extends PriceProblem {
  /** How the user wrote the mean jump, which the jump Greeks depend on. */
  readonly convention: MeanConvention;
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
