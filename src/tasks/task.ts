import type { BoundaryPoint } from '../pricing/exercise-boundary';
import type { Estimate, EstimationProblem } from '../pricing/estimation/types';
import type { Calibration } from '../pricing/fitting/calibration';
import type { ChainFit, FitProblem } from '../pricing/fitting/fit-types';
import type { CalibrationProblem } from '../pricing/fitting/types';
import type { LevelDistribution } from '../pricing/lattice/cut/level-distribution';
import type { Contract } from '../pricing/model/contract';
import type { ProbabilityProblem } from '../pricing/probability';
import type { GreekProblem } from '../pricing/risk/greek';
import type { Greek } from '../pricing/risk/greek-names';
import type { Valuation } from '../pricing/valuation';
import type { Book, BookAnswer, BookBlock, BookScenario } from './book/types';
import type { Block, BlockAnswer } from './spill/types';

/** A validated contract, and how to price it. */
export type Pricing = GreekProblem;

interface Kinds {
  price: [Pricing, Valuation];
  /** A price, with the model price and the lattice error beside it. */
  info: [Pricing & { readonly warning?: string }, Valuation];
  greek: [Pricing & { readonly greek: Greek }, number];
  /** The contract's volatility is ignored. */
  impliedVolatility: [Pricing & { readonly price: number }, number];
  probability: [ProbabilityProblem, number];
  /** Null where the pricing has no jump levels. */
  levels: [Pricing, LevelDistribution | null];
  boundary: [{ readonly contract: Contract; readonly points: number }, BoundaryPoint[]];
  calibration: [CalibrationProblem, Calibration];
  fit: [FitProblem, ChainFit];
  /** The fit, with the model's price of every quote. */
  fitQuotes: [{ readonly problem: FitProblem; readonly fit: ChainFit }, ChainFit];
  estimate: [EstimationProblem, Estimate];
  /** Part of a spill. */
  block: [Block, BlockAnswer];
  /** One cell of a book's grid, with each position's share. */
  book: [Book & BookScenario, BookAnswer];
  /** Part of a book's grid. The answer runs through the scenarios of one position, then of the next. */
  bookBlock: [BookBlock, BlockAnswer];
}

export type TaskKind = keyof Kinds;

/** One question for the engine. It is plain data, so it can cross to a worker. */
export type Task<Kind extends TaskKind = TaskKind> = { [K in Kind]: { readonly kind: K } & Kinds[K][0] }[Kind];

export type Answer<Kind extends TaskKind = TaskKind> = Kinds[Kind][1];

/** The contract that a task prices as it stands, if any. */
export function pricingOf(task: Task): Pricing | undefined {
  if (task.kind !== 'price' && task.kind !== 'info' && task.kind !== 'greek') return undefined;
  return { contract: task.contract, lattice: task.lattice, convention: task.convention };
}
