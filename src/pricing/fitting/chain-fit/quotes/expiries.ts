/** The chain as the fit works on it: grouped by expiry, with what has been found out so far about each quote. */
import type { OptionType } from '../../../model/contract';
import { europeanPricer } from '../../../european/merton';
import { NO_JUMPS } from '../../../model/jumps';
import { median } from '../../../numerics/statistics';
import { show } from '../../../refusal';
import { blackVolatility } from '../../../risk/implied-volatility/black';
import type { Work } from '../../../work';
import type { FitProblem, QuoteStatus } from '../../fit-types';

export interface ListedOption {
  /** Its place among the problem's quotes. */
  readonly index: number;
  readonly type?: OptionType;
  readonly strike: number;
  readonly bid?: number;
  readonly ask?: number;
  /** Years since it last traded, where the chain says. */
  readonly lastTradeAge?: number;
  /** The mid, or else the price. */
  readonly price?: number;
  /** Ask less bid, or 0. */
  readonly spread: number;
  /** Only if there is no price. */
  readonly quotedVol?: number;
  /** What is wrong with the quote, whatever the model. */
  defect?: QuoteStatus;
  status: QuoteStatus;
  /** What early exercise and cash dividends add to the European price on the same forward. */
  premium: number;
  /** Whether the fit has ever relied on it, so that its premium must be accurate. */
  needed: boolean;
  /** The Black-Scholes volatility of the price less the premium. NaN if there is none. */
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

/** The quotes of an expiry that are fitted, as European volatilities on its forward. */
export interface Smile {
  readonly expiry: Expiry;
  readonly options: readonly ListedOption[];
}

export type Priced = ListedOption & { readonly price: number };

export const hasPrice = (option: ListedOption): option is Priced => !option.defect && option.price !== undefined;

/** An expiry or a row's date, as a message shows it. */
export const labelOf = ({ labels }: FitProblem, when: number): string => labels[when] ?? `T = ${show(when, 4)}`;

export const outOfTheMoneyType = (forward: number, strike: number): OptionType => (strike < forward ? 'put' : 'call');

export const typeOf = ({ forward }: Expiry, { type, strike }: ListedOption): OptionType =>
  type ?? outOfTheMoneyType(forward, strike);

export const usedOptions = ({ options }: Expiry): ListedOption[] => options.filter(({ status }) => status === 'used');

/** `flatMap` that pauses after each expiry. */
export function* fromEach<Item>(
  expiries: readonly Expiry[],
  itemsOf: (expiry: Expiry) => readonly Item[],
): Work<Item[]> {
  const items: Item[] = [];
  for (const expiry of expiries) {
    for (const item of itemsOf(expiry)) items.push(item);
    yield;
  }
  return items;
}

export const smilesOf = (expiries: readonly Expiry[]): Smile[] =>
  expiries.map((expiry) => ({ expiry, options: usedOptions(expiry) })).filter(({ options }) => options.length > 0);

export const typicalVol = (smiles: readonly Smile[]): number =>
  median(smiles.flatMap(({ options }) => options.map(({ vol }) => vol)));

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
  const plain = { rate: 0, dividendYield: 0, ...NO_JUMPS };
  const black = europeanPricer({ ...plain, type: typeOf(expiry, option), expiry: expiry.time, volatility });
  return expiry.discount * black.price(expiry.forward, option.strike);
}
