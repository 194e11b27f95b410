/** The chain as the fit works on it: grouped by expiry, with what has been found out so far about each quote. */
import type { OptionType } from '../../model/contract';
import { discountFactor } from '../../model/curves';
import { mertonSeries } from '../../model/merton';
import { Refusal } from '../../refusal';
import { blackVolatility } from '../../risk/implied-volatility/black';
import type { ChainQuote } from '../chain';
import type { FitProblem, QuoteStatus } from '../fit-types';
import { median } from '../statistics';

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

/** Each adds two rows to the schedule, which every later expiry's American solve steps through. */
export const MAX_EXPIRIES = 200;
/** Expiries nearer than this, in years, are one: it is a thirtieth of a second. */
const SAME_TIME = 1e-9;
/** A last trade is stale if it is this much older than its expiry's median. Four days allow for a long weekend. */
const STALE_AGE = 4 / 365;
/** Last prices stand in for missing mids only where fewer than this share of them have a mid: after hours, say. */
const TWO_SIDED_SHARE = 0.25;

const isTwoSided = ({ bid, ask }: ChainQuote): boolean => !!bid && !!ask;

/** Which figure stands for a quote that lacks a bid or an ask. One that most quotes have a better figure than does not. */
function fallbacks(quotes: readonly ChainQuote[]): { price: boolean; volatility: boolean } {
  const serves = (having: readonly ChainQuote[], hasBetter: (quote: ChainQuote) => boolean) =>
    having.filter(hasBetter).length < TWO_SIDED_SHARE * having.length;
  return {
    price: serves(
      quotes.filter(({ price }) => price),
      isTwoSided,
    ),
    volatility: serves(
      quotes.filter(({ volatility }) => volatility),
      (quote) => isTwoSided(quote) || !!quote.price,
    ),
  };
}

function listOptions(
  quotes: readonly ChainQuote[],
  indices: number[],
  use: ReturnType<typeof fallbacks>,
): ListedOption[] {
  const usualAge = median(indices.flatMap((index) => quotes[index].lastTradeAge ?? []));
  const options = indices.map((index): ListedOption => {
    const { type, strike, bid, ask, lastTradeAge = -Infinity, ...rest } = quotes[index];
    const price = bid && ask ? (bid + ask) / 2 : (use.price && rest.price) || undefined;
    const quotedVol = (!price && use.volatility && rest.volatility) || undefined;
    let defect: QuoteStatus | undefined;
    if (bid && ask) defect = bid > ask ? 'crossed' : undefined;
    else if (price || quotedVol) defect = lastTradeAge > usualAge + STALE_AGE ? 'stale' : undefined;
    else defect = bid ? 'no ask' : ask ? 'no bid' : 'no quote';
    const spread = bid && ask ? Math.max(ask - bid, 0) : 0;
    return {
      index,
      type,
      strike,
      price,
      spread,
      quotedVol,
      defect,
      status: defect ?? 'used',
      adjustment: 0,
      needed: false,
      vol: NaN,
      volSpread: 0,
    };
  });
  // By type and price too, so that the order of the rows does not matter.
  const size = ({ price, quotedVol }: ListedOption) => price ?? quotedVol ?? 0;
  const side = ({ type }: ListedOption) => Number(type === 'call');
  return options.sort((one, other) => one.strike - other.strike || side(one) - side(other) || size(one) - size(other));
}

/** The expiries that have not passed, earliest first. Their forwards are NaN until they are found. */
export function listExpiries({ quotes, rate, schedule }: FitProblem): Expiry[] {
  const live = [...quotes.keys()].filter((index) => quotes[index].expiry > 0);
  live.sort((one, other) => quotes[one].expiry - quotes[other].expiry);
  const groups: number[][] = [];
  for (const index of live) {
    const last = groups.at(-1);
    if (last && quotes[index].expiry - quotes[last[0]].expiry < SAME_TIME) last.push(index);
    else groups.push([index]);
  }
  if (groups.length > MAX_EXPIRIES) {
    throw new Refusal(
      `The chain has ${groups.length} different expiries, and the limit is ${MAX_EXPIRIES}. Check the expiry column, or fit fewer.`,
    );
  }
  const use = fallbacks(live.map((index) => quotes[index]));
  return groups.map((indices) => {
    const { when, expiry: time } = quotes[indices[0]];
    const discount = discountFactor({ rate, dividendYield: 0, volatility: 0, schedule }, time);
    return {
      when,
      time,
      discount,
      options: listOptions(quotes, indices, use),
      forward: NaN,
      byParity: false,
      atTheMoney: NaN,
    };
  });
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
