import type { GreekProblem } from '../../pricing/risk/greek';
import { GREEK_NAMES, type Greek } from '../../pricing/risk/greek-names';
import type { TailRisk } from '../../pricing/tail/profit-law';
import type { Sized } from '../spill/types';
import type { PositionInput, ScheduleRow } from '../validation/inputs';
import type { LatticeOptions } from '../validation/lattice';
import type { MarketOptions } from '../validation/market';

export const TAIL_OUTPUTS = ['chance', 'var', 'es'] as const satisfies readonly (keyof TailRisk)[];
export type TailOutput = (typeof TAIL_OUTPUTS)[number];

/** `pnl` is the value less the unshifted value. */
export const BOOK_OUTPUTS = ['value', 'pnl', ...TAIL_OUTPUTS, ...GREEK_NAMES] as const;
export type BookOutput = (typeof BOOK_OUTPUTS)[number];

export const isTailOutput = (output: BookOutput): output is TailOutput => TAIL_OUTPUTS.some((own) => own === output);

/** A position's market, besides its spot. */
export const MARKET_FIGURES = ['sigma', 'r', 'q', 'lambda', 'gamma', 'delta'] as const;

/** The inputs that the options can give once, for every position. */
export const COMMON_INPUTS = ['S', ...MARKET_FIGURES, 'style'] as const;
export type CommonInput = (typeof COMMON_INPUTS)[number];

export const SHIFTED_INPUTS = ['S', ...MARKET_FIGURES, 'volscale', 'days'] as const;
export type ShiftedInput = (typeof SHIFTED_INPUTS)[number];

/** `S` moves by a share of itself, `volscale` widens every move by a share, `days` pass, and the others are added. */
export type Shifts = Readonly<Partial<Record<ShiftedInput, number>>>;

export const DIVIDEND_RULES = ['held', 'paid'] as const;

/** A common input replaces each position's own. The lattice's options are for the positions that have `n`. */
export interface BookOptions<Time = number>
  extends MarketOptions<Time>, LatticeOptions, Partial<Pick<PositionInput<Time>, CommonInput>> {
  /** Of every option that has none of its own */
  readonly multiplier?: number;
  /** Keeps only the positions in this underlying */
  readonly underlying?: string;
  /** When `days` pass an ex-date the spot is `held`, the default; or it drops, and shares are `paid` the dividend */
  readonly dividends?: (typeof DIVIDEND_RULES)[number];
  /** Of `var` and `es`; 0.99 by default */
  readonly confidence?: number;
}

/** Positions on one underlying's schedule. */
export interface Book<Time = number> {
  readonly positions: readonly PositionInput<Time>[];
  readonly options?: BookOptions<Time>;
  readonly schedule?: readonly ScheduleRow<Time>[];
}

/** A position, checked. */
export interface Holding {
  readonly row?: number;
  /** Its quantity times its multiplier. */
  readonly units: number;
  readonly spot: number;
  /** Absent for stock. */
  readonly pricing?: GreekProblem;
}

export interface BookScenario {
  readonly output: BookOutput;
  readonly shifts?: Shifts;
}

export interface BookAnswer {
  readonly total: number;
  /** What each position adds to the total, in the table's order. `expiry` is in years from today; stock has none. */
  readonly shares: readonly { readonly row: number; readonly value: number; readonly expiry?: number }[];
  /**
   * For `chance`, `var` and `es`, which are no sums and have no shares: all three. They are under the pricing measure,
   * and hold the model's parameters still.
   */
  readonly tail?: TailRisk;
}

/** Scenarios that differ only in the spot, and so share their solves. */
export interface SpotScenarios {
  readonly greek: Greek;
  readonly shifts: Omit<Shifts, 'S'>;
  readonly spotShifts: Float64Array;
}

export interface BookBlock extends Book, Sized {
  readonly scenarioSets: readonly SpotScenarios[];
}
