/** What JDFIT is asked and what it answers. Both are plain data, so they can cross to a worker. */
import type { ExerciseStyle, OptionType } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import type { JumpKind, Schedule } from '../model/schedule';
import type { ScheduleKind } from '../model/schedule-kinds';
import type { ChainQuote } from './chain';

/** A row of a schedule's table. `when` is in years, or a date where the user gave one. */
export interface FitRow {
  readonly when: number;
  /** Absent for `exercise`. For `jumps` it is lambda. */
  readonly value?: number;
  readonly kind: ScheduleKind;
  /** Of `jumps` alone. gamma is as the option `mean` reads it. */
  readonly gamma?: number;
  readonly delta?: number;
}

/** A quote with its expiry as the user wrote it: in years, or a date. */
export type DatedQuote = ChainQuote & { readonly when: number };

/** One set of jumps for all expiries, or a set for each stretch between them. */
export const JUMP_FITS = ['shared', 'dated'] as const;
export type JumpFit = (typeof JUMP_FITS)[number];

export interface FitProblem {
  /** Packed by `GIVEN_QUOTES`. */
  readonly quotes: Float64Array;
  readonly jumps: JumpFit;
  /** Implied by put-call parity if absent. */
  readonly spot?: number;
  /** r, or the shift of the schedule's rate curve. */
  readonly rate: number;
  readonly style: ExerciseStyle;
  /** With no volatility curve or jumps, and without the earnings whose size is to be fitted. */
  readonly schedule: Schedule;
  /** The user's rows but for `sigma` and `jumps`, with their times in years. An `earnings` row with no value is fitted. */
  readonly rows: readonly (FitRow & { readonly time: number })[];
  /** Each `when` that is a date, as a message shows it. */
  readonly labels: Readonly<Record<number, string>>;
  /** Whether the schedule's own yield stands even where put-call parity gives another. */
  readonly keepYield: boolean;
  /** Whether the spot is a futures price. The schedule's yield is then the rate, and is kept. */
  readonly futures: boolean;
  /** Whether all expiries share one sigma. */
  readonly flatSigma: boolean;
  readonly fixed: Partial<Record<'lambda' | 'gamma' | 'delta', number>>;
  /** How gamma is read, both fixed and fitted. */
  readonly convention: MeanConvention;
  /** The largest sigma that the other functions will take. */
  readonly maxSigma: number;
  /** What is to be said of the input itself. */
  readonly warnings: readonly string[];
}

/** `used`, or why a quote was left out. */
export const QUOTE_STATUSES = [
  'used',
  'expired',
  'no quote',
  'no bid',
  'no ask',
  'crossed',
  'stale',
  'outside price bounds',
  'in the money',
  'far from the money',
  'wide',
  'outlier',
  'calendar arbitrage',
] as const;
export type QuoteStatus = (typeof QUOTE_STATUSES)[number];

/**
 * A quote as it was read, and the model beside it. Volatilities are Black-Scholes, on the expiry's forward and without
 * the value of early exercise. A figure that does not exist is absent.
 */
export interface FittedQuote {
  readonly type: OptionType;
  readonly K: number;
  /** In years. */
  readonly T: number;
  readonly bid?: number;
  readonly ask?: number;
  readonly marketVol?: number;
  readonly bidVol?: number;
  readonly askVol?: number;
  readonly modelVol?: number;
  /** What JDPRICE gives with the fitted schedule. With cash dividends it is within 2e-5 of K of that. */
  readonly modelPrice?: number;
  readonly status: QuoteStatus;
}

/** An expiry that has not passed. One with no quote used takes its figures from the fitted curves. */
export interface FittedExpiry {
  /** As the user wrote it: in years, or a date. */
  readonly when: number;
  /** In years. */
  readonly T: number;
  readonly forward: number;
  /** Whether put-call parity gave the forward, and not the schedule's own yield. */
  readonly byParity: boolean;
  /** The diffusion volatility from today to the expiry. */
  readonly sigma: number;
  readonly quotesUsed: number;
}

export interface FitSummary {
  /** The spot that the model uses: the given one, or the one that the quotes imply. */
  readonly S: number;
  /** With dated jumps these three are 0, and the schedule has the jumps. */
  readonly lambda: number;
  /** As the option `mean` reads it. */
  readonly gamma: number;
  readonly delta: number;
  /** Over the quotes used. 0.01 is one point of volatility. */
  readonly volRmse: number;
  /** The share of the quotes used whose model price is between bid and ask. Absent if none has a bid and an ask. */
  readonly insideBidAsk?: number;
  readonly quotesUsed: number;
  readonly quotesLeftOut: number;
  /** Whole sentences, for the user. */
  readonly warnings: readonly string[];
  /** The given schedule with the fitted rows. Price with it, and sigma and q at 0. */
  readonly schedule: readonly FitRow[];
  /** Earliest first. */
  readonly expiries: readonly FittedExpiry[];
}

export interface Fit extends FitSummary {
  /** In the order given. */
  readonly quotes: readonly FittedQuote[];
}

/** A fit, in the terms that the engines price with. */
export interface FittedMarket extends JumpKind {
  readonly spot: number;
  readonly schedule: Schedule;
}

/** A fit as a worker answers it. Quotes that take a solve and lie off the fitted smiles have no price until asked. */
export interface ChainFit extends FitSummary {
  readonly market: FittedMarket;
  /** Packed by `FITTED_QUOTES`. */
  readonly packedQuotes: Float64Array;
}
