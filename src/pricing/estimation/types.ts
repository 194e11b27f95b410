import type { MeanConvention } from '../model/mean-convention';

export const JUMP_PARAMETERS = ['lambda', 'gamma', 'delta'] as const;
export type JumpParameter = (typeof JUMP_PARAMETERS)[number];

export const ESTIMATED_FIGURES = ['sigma', ...JUMP_PARAMETERS, 'expectedReturn', 'totalVolatility'] as const;
export type EstimatedFigure = (typeof ESTIMATED_FIGURES)[number];

export const MIN_RETURNS = 50;
export const MAX_RETURNS = 100_000;
/** The density has a term for each likely number of jumps in a period, so a lambda that is held has a limit. */
export const MAX_JUMPS_PER_PERIOD = 50;

/** Returns in the order of time, each over one period. */
export interface Returns {
  readonly logReturns: readonly number[];
  /** The date on which each return ends, as Excel's serial number. Absent for prices without dates. */
  readonly dates?: readonly number[];
}

export interface EstimationProblem {
  readonly history: Returns;
  /** How many make a year. */
  readonly periods: number;
  readonly fixed: Partial<Record<JumpParameter, number>>;
  /** How gamma is read, both held and estimated. */
  readonly convention: MeanConvention;
  /** What is doubtful about the history itself. The estimate's own warnings follow these. */
  readonly warnings: readonly string[];
}

/** The density of the log returns in one bin: as it was observed, by the model, and by the model without jumps. */
export interface HistogramBin {
  /** The bin's middle. */
  readonly logReturn: number;
  readonly observed: number;
  readonly fitted: number;
  readonly normal: number;
}

export interface Estimate extends Readonly<Record<Exclude<EstimatedFigure, 'expectedReturn'>, number>>, Returns {
  /** The rate at which the expected price grows, jumps included, compounded continuously. */
  readonly expectedReturn: number;
  /** There is none for a figure that is held, that ended on a bound, or that the returns do not settle. */
  readonly standardErrors: Partial<Record<EstimatedFigure, number>>;
  /** Of the log returns. */
  readonly logLikelihood: number;
  readonly logLikelihoodWithoutJumps: number;
  /** How many were used. */
  readonly returns: number;
  /** How many of those make a year. */
  readonly periods: number;
  /** For each of `logReturns`, the probability that it holds a jump. */
  readonly jumpChances: readonly number[];
  readonly histogram: readonly HistogramBin[];
  /** Whole sentences, for the user. */
  readonly warnings: string[];
}
