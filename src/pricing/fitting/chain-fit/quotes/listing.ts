/** Groups a chain's quotes by expiry, and finds each one's price or what is wrong with it. */
import { discountFactor } from '../../../model/curves';
import { Refusal } from '../../../refusal';
import type { Work } from '../../../work';
import type { ChainQuote } from '../../chain';
import type { DatedQuote, FitProblem, QuoteStatus } from '../../fit-types';
import { GIVEN_QUOTES } from '../../packed-quotes';
import type { Expiry, ListedOption } from './expiries';

/** Each adds up to four rows to the schedule, which every later expiry's American solve steps through. */
const MAX_EXPIRIES = 200;
/**
 * Times left that were worked out row by row, as a download went on, differ a little. They are one expiry within this
 * share of the time, and this many years: about an hour.
 */
const [SAME_SHARE, SAME_HOUR] = [1e-3, 1e-4];
/** A last trade is stale if it is this much older than the freshest quarter of them. Four days allow for a long weekend. */
export const STALE_AGE = 4 / 365;
/** Last prices stand in for missing mids only where fewer than this share of them have a mid: after hours, say. */
const TWO_SIDED_SHARE = 0.25;

const isTwoSided = ({ bid, ask }: ChainQuote): boolean => !!bid && !!ask;

/** What may stand for a quote that lacks a bid or an ask. */
interface Fallbacks {
  readonly price: boolean;
  readonly volatility: boolean;
  /** The greatest age of its last trade. */
  readonly oldest: number;
}

function fallbacks(quotes: readonly ChainQuote[]): Fallbacks {
  const ages = new Float64Array(quotes.flatMap(({ lastTradeAge }) => lastTradeAge ?? [])).sort();
  const serves = (having: readonly ChainQuote[], hasBetter: (quote: ChainQuote) => boolean) =>
    having.filter(hasBetter).length < TWO_SIDED_SHARE * having.length;
  return {
    oldest: (ages[ages.length >> 2] ?? Infinity) + STALE_AGE,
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

function listOptions(quotes: readonly ChainQuote[], indices: number[], use: Fallbacks): ListedOption[] {
  const options = indices.map((index): ListedOption => {
    const { type, strike, bid, ask, price: last, volatility, lastTradeAge } = quotes[index];
    const price = bid && ask ? (bid + ask) / 2 : (use.price && last) || undefined;
    const quotedVol = (!price && use.volatility && volatility) || undefined;
    let defect: QuoteStatus | undefined;
    if (bid && ask) defect = bid > ask ? 'crossed' : undefined;
    else if (price || quotedVol) defect = (lastTradeAge ?? -Infinity) > use.oldest ? 'stale' : undefined;
    else defect = bid ? 'no ask' : ask ? 'no bid' : 'no quote';
    const spread = bid && ask ? Math.max(ask - bid, 0) : 0;
    return {
      index,
      type,
      strike,
      bid,
      ask,
      lastTradeAge,
      price,
      spread,
      quotedVol,
      defect,
      status: defect ?? 'used',
      premium: 0,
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

export interface Listing {
  readonly quotes: readonly DatedQuote[];
  /** Those that have not passed, earliest first. Their forwards are NaN until they are found. */
  readonly expiries: readonly Expiry[];
  /** How many quotes are in none of them. */
  readonly expired: number;
}

export function* listChain({ quotes: packed, rate, schedule }: FitProblem): Work<Listing> {
  const quotes = yield* GIVEN_QUOTES.unpack(packed);
  const live = [...quotes.keys()].filter((index) => quotes[index].expiry > 0);
  live.sort((one, other) => quotes[one].expiry - quotes[other].expiry);
  const groups: number[][] = [];
  for (const index of live) {
    const last = groups.at(-1);
    const { expiry } = quotes[index];
    if (last && expiry - quotes[last[0]].expiry < Math.min(SAME_SHARE * expiry, SAME_HOUR)) last.push(index);
    else groups.push([index]);
  }
  if (groups.length > MAX_EXPIRIES) {
    throw new Refusal(
      `The chain has ${groups.length} different expiries, and the limit is ${MAX_EXPIRIES}. Check the expiry column, or fit fewer.`,
    );
  }
  const use = fallbacks(live.map((index) => quotes[index]));
  const expiries: Expiry[] = [];
  for (const indices of groups) {
    yield;
    const { when, expiry: time } = quotes[indices[0]];
    const discount = discountFactor({ rate, dividendYield: 0, volatility: 0, schedule }, time);
    const options = listOptions(quotes, indices, use);
    expiries.push({ when, time, discount, options, forward: NaN, byParity: false, atTheMoney: NaN });
  }
  return { quotes, expiries, expired: quotes.length - live.length };
}
