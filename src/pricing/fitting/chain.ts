import type { OptionType } from '../model/contract';

/** One option of a chain. It has a bid and an ask, or else a price, or else a volatility; with none it is missing. */
export interface ChainQuote {
  /** Absent only beside a volatility, which then belongs to the out-of-the-money option. */
  readonly type?: OptionType;
  readonly strike: number;
  /** In years. 0 or less if it has expired. */
  readonly expiry: number;
  readonly bid?: number;
  readonly ask?: number;
  /** A mid, a mark or a last trade. */
  readonly price?: number;
  /** Black-Scholes, as a fraction. */
  readonly volatility?: number;
  /** Years since it last traded, where the chain says. */
  readonly lastTradeAge?: number;
}
