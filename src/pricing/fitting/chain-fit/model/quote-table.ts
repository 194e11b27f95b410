/** Sets the fitted model beside each quote. */
import { OPTION_TYPES, intrinsicValue, type Contract } from '../../../model/contract';
import { hasCashDividend } from '../../../model/schedule';
import { hasClosedForm } from '../../../model/schedule-contract';
import { median } from '../../../numerics/statistics';
import { Refusal } from '../../../refusal';
import type { Work } from '../../../work';
import type { FitProblem, FittedMarket, FittedQuote } from '../../fit-types';
import { europeanPart, splitPrices, type SplitPrice } from '../../premiums';
import { hasPrice, outOfTheMoneyType, typeOf, volOfPrice, type Expiry, type ListedOption } from '../quotes/expiries';
import type { Listing } from '../quotes/listing';
import { contractOf, smileOf } from './fitted-model';

/** A quote in the money is stale if it is further from the model than its peers by its spread and this share of the forward. */
const STALE_GAP = 0.02;
const QUOTES_PER_PAUSE = 100;

const ifFinite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

const payoffOf = (contract: Contract, strike: number): number =>
  contract.style === 'american' ? intrinsicValue({ ...contract, strike }) : 0;

/** Quotes in the money are not fitted, but the user should still hear of one that was left behind by the spot. */
function* markStale(problem: FitProblem, market: FittedMarket, expiry: Expiry): Work<void> {
  const deep: { option: ListedOption; gap: number }[] = [];
  for (const type of OPTION_TYPES) {
    const contract = contractOf(problem, market, expiry, type);
    const europeanAt = europeanPart(contract);
    for (const option of expiry.options.filter(hasPrice)) {
      if (option.type !== type || option.status !== 'in the money') continue;
      const price = Math.max(europeanAt(market.spot, option.strike), payoffOf(contract, option.strike));
      if (deep.push({ option, gap: Math.abs(option.price - price) }) % QUOTES_PER_PAUSE === 0) yield;
    }
  }
  const limit = 2 * median(deep.map(({ gap }) => gap)) + STALE_GAP * expiry.forward;
  for (const { option, gap } of deep) if (gap > limit + option.spread) option.status = 'stale';
}

/** Every quote in the order given, with its status and the model's volatility, and with no price yet. */
export function* listQuotes(problem: FitProblem, market: FittedMarket, listing: Listing): Work<FittedQuote[]> {
  const quotes = listing.quotes.map(({ type, strike, expiry, bid, ask }): FittedQuote => ({
    type: type ?? outOfTheMoneyType(market.spot, strike),
    K: strike,
    T: expiry,
    bid,
    ask,
    status: 'expired',
  }));
  for (const expiry of listing.expiries) {
    yield* markStale(problem, market, expiry);
    const volAt = smileOf(problem, market, expiry);
    for (const [i, option] of expiry.options.entries()) {
      const { index, strike: K, bid, ask, quotedVol: marketVol, status } = option;
      const modelVol = ifFinite(volAt(K / expiry.forward));
      quotes[index] = { type: typeOf(expiry, option), K, T: expiry.time, bid, ask, marketVol, modelVol, status };
      if (i % QUOTES_PER_PAUSE === 0) yield;
    }
  }
  return quotes;
}

function withPrice(
  quote: FittedQuote,
  expiry: Expiry,
  option: ListedOption,
  contract: Contract,
  split: SplitPrice,
): FittedQuote {
  const modelPrice = split.price instanceof Refusal ? undefined : split.price;
  const european = contract.style === 'european';
  const premium = european ? 0 : modelPrice === undefined ? option.premium : modelPrice - split.european;
  // An option that is exercised at once is worth the same at any lower volatility.
  const least = payoffOf(contract, option.strike);
  const volOf = (price?: number) =>
    price && price > least ? ifFinite(volOfPrice(expiry, option, price - premium)) : undefined;
  return {
    ...quote,
    marketVol: option.quotedVol ?? volOf(option.price),
    bidVol: volOf(option.bid),
    askVol: volOf(option.ask),
    modelVol: european && hasCashDividend(contract.schedule) ? volOf(modelPrice) : quote.modelVol,
    modelPrice,
  };
}

/**
 * Gives the expiry's `quotes` their model prices, and the volatilities that depend on them. Of those that take a solve,
 * only the `wanted` are priced. Returns the reason for each price that is refused.
 */
export function* priceExpiry(
  problem: FitProblem,
  market: FittedMarket,
  expiry: Expiry,
  quotes: FittedQuote[],
  wanted: (option: ListedOption) => boolean,
): Work<Refusal[]> {
  const refusals: Refusal[] = [];
  for (const type of OPTION_TYPES) {
    const contract = contractOf(problem, market, expiry, type);
    const options = expiry.options.filter((option) => {
      const quote = quotes[option.index];
      return quote.type === type && quote.modelPrice === undefined && (hasClosedForm(contract) || wanted(option));
    });
    if (options.length === 0) continue;
    const terms = options.map(({ strike }) => ({ spot: market.spot, strike }));
    for (const [i, split] of (yield* splitPrices(contract, terms, 'model')).entries()) {
      const option = options[i];
      if (split.price instanceof Refusal) refusals.push(split.price);
      quotes[option.index] = withPrice(quotes[option.index], expiry, option, contract, split);
      if (i % QUOTES_PER_PAUSE === 0) yield;
    }
  }
  return refusals;
}
