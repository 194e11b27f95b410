/**
 * Tables as the library takes them and as the cell functions read them. A time is in years up to 100, and above that a
 * date: Excel's serial number, in days from 1899-12-30, with the time of day as its fraction.
 */
import type { ExerciseStyle, OptionType } from '../../pricing/model/contract';
import type { ScheduleKind } from '../../pricing/model/schedule-kinds';

/** Where a table's entry came from, for a refusal to name. */
export interface Located {
  /** Its row in the table, from 1. Its place in the list if left out. */
  readonly row?: number;
}

export interface ScheduleRow<Time = number> extends Located {
  readonly when: Time;
  /** Left out for `exercise`, and for `earnings` that are to be fitted. For `jumps` it is lambda. */
  readonly value?: number;
  /** `dividend` if left out. */
  readonly kind?: ScheduleKind;
  /** Of `jumps`: their mean, as the option `mean` reads it. */
  readonly gamma?: number;
  /** Of `jumps`: the standard deviation of the log jump. */
  readonly delta?: number;
}

/** One line of a book. `stock` needs only its quantity and S. */
export interface PositionInput<Time = number> extends Located {
  readonly quantity: number;
  readonly type: OptionType | 'stock';
  /** May be left to the option `S`. */
  readonly S?: number;
  /** Its ticker, for the option `underlying`. */
  readonly underlying?: string;
  readonly K?: number;
  readonly r?: number;
  readonly sigma?: number;
  readonly lambda?: number;
  readonly gamma?: number;
  readonly delta?: number;
  readonly T?: Time;
  readonly style?: ExerciseStyle;
  readonly q?: number;
  readonly n?: number | 'auto';
  /** 1 if left out. */
  readonly multiplier?: number;
}

/** One option of a chain: a bid and an ask, or else a price, or else a volatility. */
export interface ChainQuoteInput<Time = number> extends Located {
  /** May be left out beside a volatility. */
  readonly type?: OptionType;
  readonly K: number;
  /** The option `expiry` serves a quote that has none. */
  readonly T?: Time;
  readonly bid?: number;
  readonly ask?: number;
  readonly price?: number;
  /** Black-Scholes, as a fraction. */
  readonly volatility?: number;
  /** The date of its last trade. */
  readonly lastTrade?: Time;
}
