/** What JDFIT is asked and what it answers. Both are plain data, so they can cross to a worker. */
import type { ExerciseStyle, OptionType } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import type { Schedule } from '../model/schedule';
import type { ChainQuote } from './chain';

/** A row of a schedule's table. `when` is in years, or a date where the user gave one. */
export interface FitRow {
  readonly when: number;
  /** Absent for `exercise`. */
  readonly value?: number;
  readonly kind: 'dividend' | 'dividend%' | 'earnings' | 'exercise' | 'rate' | 'yield' | 'sigma' | 'jumps';
}

export interface FitProblem {
  /** Each with its expiry as the user wrote it: in years, or a date. */
  readonly quotes: readonly (ChainQuote & { readonly when: number })[];
  /** Implied by put-call parity if absent. */
  readonly spot?: number;
  /** r, or the shift of the schedule's rate curve. */
  readonly rate: number;
  readonly style: ExerciseStyle;
  /** With no volatility curve, and without the earnings whose size is to be fitted. */
  readonly schedule: Schedule;
  /** The schedule as the user wrote it, with each row's time in years. An `earnings` row with no value is fitted. */
  readonly rows: readonly (FitRow & { readonly time: number })[];
  /** Each `when` as a message shows it. */
  readonly labels: Readonly<Record<number, string>>;
  /** Whether the schedule's own yield stands even where put-call parity gives another. */
  readonly keepYield: boolean;
  /** Whether all expiries share one sigma. */
  readonly flatSigma: boolean;
  readonly fixed: Partial<Record<'lambda' | 'gamma' | 'delta', number>>;
  /** How gamma is read, both fixed and fitted. */
  readonly convention: MeanConvention;
  /** The largest sigma that the other functions will take. */
  readonly maxSigma: number;
}

/** `used`, or why a quote was left out. */
export type QuoteStatus =
  | 'used'
  | 'expired'
  | 'no quote'
  | 'no bid'
  | 'no ask'
  | 'crossed'
  | 'stale'
  | 'outside price bounds'
  | 'in the money'
  | 'far from the money'
  | 'wide'
  | 'outlier';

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
  /** What JDPRICE gives with the fitted schedule. */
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

export interface Fit {
  /** The spot that the model uses: the given one, or the one that the quotes imply. */
  readonly S: number;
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
  /** The given schedule with the fitted `sigma`, `yield` and `earnings` rows. Price with it, and sigma and q at 0. */
  readonly schedule: readonly FitRow[];
  /** In the order given. */
  readonly quotes: readonly FittedQuote[];
  /** Earliest first. */
  readonly expiries: readonly FittedExpiry[];
}
