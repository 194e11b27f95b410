/** A fit, expiry by expiry. */
import type { Fit, FittedExpiry, FittedQuote } from '../../../pricing/fitting/fit-types';
import { rootMeanSquare } from '../../../pricing/numerics/statistics';
import { show } from '../../../pricing/refusal';
import { DAYS_PER_YEAR, isDate, showTime } from '../../../tasks/validation/dates';

/** An expiry that has quotes in the fit. */
export interface Smile extends FittedExpiry {
  /** By strike, over the range that was fitted: the quote that was used, or else the one out of the money. */
  readonly quotes: readonly FittedQuote[];
  /** How many quotes the chain has at this expiry. */
  readonly listed: number;
  /** The root mean square of the misses in volatility. */
  readonly error: number;
  /** The share of the quotes used that the fit prices between bid and ask. Absent if none has both. */
  readonly inside?: number;
}

export const isUsed = ({ status }: FittedQuote): boolean => status === 'used';

export const expiryName = ({ when, T }: FittedExpiry): string =>
  isDate(when) ? showTime(when) : `${show(T * DAYS_PER_YEAR, 4)} days`;

/** The fit's volatility less the quote's. */
export const missOf = ({ marketVol = 0, modelVol = 0 }: FittedQuote): number => modelVol - marketVol;

/** A bid or an ask that no volatility gives is beyond any price of the model. */
export const isOutside = ({ bid, ask, bidVol = 0, askVol = Infinity, modelVol = 0 }: FittedQuote): boolean =>
  Boolean(bid && ask) && (modelVol < bidVol || modelVol > askVol);

function smileOf(expiry: FittedExpiry, listed: FittedQuote[]): Smile {
  const used = listed.sort((a, b) => a.K - b.K).filter(isUsed);
  const byStrike = new Map<number, FittedQuote>();
  for (const quote of listed) {
    const inRange = quote.K >= used[0].K && quote.K <= used[used.length - 1].K;
    const outOfTheMoney = quote.K < expiry.forward === (quote.type === 'put');
    if (isUsed(quote) || (inRange && outOfTheMoney && !byStrike.has(quote.K))) byStrike.set(quote.K, quote);
  }
  const twoSided = used.filter(({ bid, ask }) => bid && ask);
  return {
    ...expiry,
    quotes: [...byStrike.values()],
    listed: listed.length,
    error: rootMeanSquare(used.map(missOf)),
    inside: twoSided.length > 0 ? 1 - twoSided.filter(isOutside).length / twoSided.length : undefined,
  };
}

/** Earliest first. */
export function smilesOf({ expiries, quotes }: Fit): Smile[] {
  const byTime = new Map(expiries.map(({ T }): [number, FittedQuote[]] => [T, []]));
  for (const quote of quotes) byTime.get(quote.T)?.push(quote);
  return expiries.filter(({ quotesUsed }) => quotesUsed > 0).map((expiry) => smileOf(expiry, byTime.get(expiry.T)!));
}

/** The quote that was used whose strike is nearest to `level`. */
export function nearestQuote({ quotes }: Smile, level: number): FittedQuote {
  return quotes.filter(isUsed).reduce((a, b) => (Math.abs(b.K - level) < Math.abs(a.K - level) ? b : a));
}
