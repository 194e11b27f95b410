/** Sets the fitted model beside each quote. */
import { OPTION_TYPES, intrinsicValue, type Contract } from '../../../model/contract';
import { hasClosedForm } from '../../../model/schedule-contract';
import { median } from '../../../numerics/statistics';
import { Refusal } from '../../../refusal';
import type { Work } from '../../../work';
import type { FitProblem, FittedMarket, FittedQuote } from '../../fit-types';
import { europeanPart, splitPrices } from '../../premiums';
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

/** The quote's volatilities, given the model's price and the part of it that is European. */
function volsOf(expiry: Expiry, option: ListedOption, contract: Contract, price: number, european: number) {
  const premium = contract.style === 'european' ? 0 : price - european;
  // An option that is exercised at once is worth the same at any lower volatility.
  const least = payoffOf(contract, option.strike);
  const volOf = (own?: number) =>
    own && own > least ? ifFinite(volOfPrice(expiry, option, own - premium)) : undefined;
  const vols = {
    marketVol: option.quotedVol ?? volOf(option.price),
    bidVol: volOf(option.bid),
    askVol: volOf(option.ask),
  };
  return contract.style === 'european' && !hasClosedForm(contract) ? { ...vols, modelVol: volOf(price) } : vols;
}

/** An expiry's quotes, with what is known of them without a further solve. */
function* describe(problem: FitProblem, market: FittedMarket, expiry: Expiry, quotes: FittedQuote[]): Work<void> {
  const volAt = smileOf(problem, market, expiry);
  for (const type of OPTION_TYPES) {
    const contract = contractOf(problem, market, expiry, type);
    const europeanAt = europeanPart(contract);
    for (const [i, option] of expiry.options.filter((one) => typeOf(expiry, one) === type).entries()) {
      const { index, strike: K, bid, ask, quotedVol, status, needed, premium } = option;
      const european = europeanAt(market.spot, K);
      const modelPrice = hasClosedForm(contract) ? european : undefined;
      const modelVol = ifFinite(volAt(K / expiry.forward));
      const vols =
        needed || modelPrice !== undefined ? volsOf(expiry, option, contract, european + premium, european) : {};
      quotes[index] = {
        type,
        K,
        T: expiry.time,
        bid,
        ask,
        marketVol: quotedVol,
        modelVol,
        ...vols,
        modelPrice,
        status,
      };
      if (i % QUOTES_PER_PAUSE === 0) yield;
    }
  }
}

/** Every quote in the order given. Those that take a solve have no model price yet. */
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
    yield* describe(problem, market, expiry, quotes);
  }
  return quotes;
}

/** Gives the expiry's `quotes` the model prices that they lack, and the volatilities that waited for those. */
export function* priceExpiry(
  problem: FitProblem,
  market: FittedMarket,
  expiry: Expiry,
  quotes: FittedQuote[],
): Work<void> {
  for (const type of OPTION_TYPES) {
    const contract = contractOf(problem, market, expiry, type);
    const options = expiry.options.filter(
      ({ index }) => quotes[index].type === type && quotes[index].modelPrice === undefined,
    );
    if (options.length === 0) continue;
    const terms = options.map(({ strike }) => ({ spot: market.spot, strike }));
    for (const [i, { price, european }] of (yield* splitPrices(contract, terms, 'model')).entries()) {
      const quote = quotes[options[i].index];
      if (price instanceof Refusal) continue;
      // The volatilities of the quotes used stay as the fit's error was measured from them.
      const vols = quote.status === 'used' ? {} : volsOf(expiry, options[i], contract, price, european);
      quotes[options[i].index] = { ...quote, ...vols, modelPrice: price };
      if (i % QUOTES_PER_PAUSE === 0) yield;
    }
  }
}
