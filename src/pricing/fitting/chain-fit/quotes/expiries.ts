/** The chain as the fit works on it: grouped by expiry, with what has been found out so far about each quote. */
import type { OptionType } from '../../../model/contract';
import { mertonSeries } from '../../../european/merton';
import { blackVolatility } from '../../../risk/implied-volatility/black';
import type { QuoteStatus } from '../../fit-types';

export interface ListedOption {
  /** Its place among the problem's quotes. */
  readonly index: number;
  readonly type?: OptionType;
  readonly strike: number;
  /** The mid, or else the price. */
  readonly price?: number;
  /** Ask less bid, or 0. */
  readonly spread: number;
  /** Only if there is no price. */
  readonly quotedVol?: number;
  /** What is wrong with the quote, whatever the model. */
  readonly defect?: QuoteStatus;
  status: QuoteStatus;
  /** What early exercise and cash dividends add to Merton's European price on the same forward. */
  adjustment: number;
  /** Whether the fit has ever relied on it, so that its adjustment must be accurate. */
  needed: boolean;
  /** The Black-Scholes volatility of the price less the adjustment. NaN if there is none. */
  vol: number;
  /** Ask less bid, in volatility. */
  volSpread: number;
}

export interface Expiry {
  readonly when: number;
  readonly time: number;
  readonly discount: number;
  /** At ascending strikes. */
  readonly options: readonly ListedOption[];
  forward: number;
  byParity: boolean;
  /** Puts below this strike are out of the money, and calls from it up: the forward, or with early exercise the spot. */
  atTheMoney: number;
}

export const outOfTheMoneyType = (forward: number, strike: number): OptionType => (strike < forward ? 'put' : 'call');

export const typeOf = ({ forward }: Expiry, { type, strike }: ListedOption): OptionType =>
  type ?? outOfTheMoneyType(forward, strike);

export const usedOptions = ({ options }: Expiry): ListedOption[] => options.filter(({ status }) => status === 'used');

/** The least that a European option is worth. */
export function forwardPayoff(expiry: Expiry, option: ListedOption): number {
  const side = typeOf(expiry, option) === 'call' ? 1 : -1;
  return expiry.discount * Math.max(side * (expiry.forward - option.strike), 0);
}

/** The Black-Scholes volatility of a European price of the option, or NaN if there is none. */
export function volOfPrice(expiry: Expiry, option: ListedOption, price: number): number {
  const { forward, discount, time } = expiry;
  return blackVolatility(typeOf(expiry, option), forward, option.strike, price / discount) / Math.sqrt(time);
}

export function priceOfVol(expiry: Expiry, option: ListedOption, volatility: number): number {
  const plain = { rate: 0, dividendYield: 0, jumpIntensity: 0, meanLogJump: 0, jumpVolatility: 0 };
  const black = mertonSeries({ ...plain, type: typeOf(expiry, option), expiry: expiry.time, volatility });
  return expiry.discount * black(expiry.forward, option.strike);
}
