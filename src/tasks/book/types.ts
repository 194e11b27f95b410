import { GREEK_NAMES, type GreekName } from '../../pricing/risk/greek-names';
import type { Sized } from '../spill/types';
import type { PositionInput, ScheduleRow } from '../validation/inputs';
import type { LatticeOptions } from '../validation/lattice';
import type { MarketOptions } from '../validation/market';

/** `pnl` is the value less the unshifted value. */
export const BOOK_OUTPUTS = ['value', 'pnl', ...GREEK_NAMES] as const;
export type BookOutput = (typeof BOOK_OUTPUTS)[number];

export const SHIFTED_INPUTS = ['S', 'sigma', 'r', 'q', 'lambda', 'gamma', 'delta', 'days'] as const;
export type ShiftedInput = (typeof SHIFTED_INPUTS)[number];

/** `S` moves by a share of itself, `days` lets time pass, and the others are added. */
export type Shifts = Readonly<Partial<Record<ShiftedInput, number>>>;

/** Positions on one underlying's schedule. The lattice's options are for those that have `n`. */
export interface Book<Time = number> {
  readonly positions: readonly PositionInput<Time>[];
  readonly options?: MarketOptions<Time> & LatticeOptions;
  readonly schedule?: readonly ScheduleRow<Time>[];
}

export interface BookScenario {
  readonly output: BookOutput;
  readonly shifts?: Shifts;
}

export interface BookAnswer {
  readonly total: number;
  /** What each position adds to the total, in the table's order. `expiry` is in years from today; stock has none. */
  readonly shares: readonly { readonly row: number; readonly value: number; readonly expiry?: number }[];
}

/** Scenarios that differ only in the spot, and so share their solves. */
export interface SpotScenarios {
  readonly greek: GreekName;
  readonly shifts: Omit<Shifts, 'S'>;
  readonly spotShifts: Float64Array;
}

export interface BookBlock extends Book, Sized {
  readonly scenarioSets: readonly SpotScenarios[];
}
