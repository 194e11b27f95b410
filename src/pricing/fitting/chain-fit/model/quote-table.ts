/** Prices every quote with the fitted model, as JDPRICE would. */
import { modelPrices } from '../../../model-price';
import { OPTION_TYPES, intrinsicValue, type Contract } from '../../../model/contract';
import { hasCashDividend } from '../../../model/schedule';
import { Refusal } from '../../../refusal';
import type { Work } from '../../../work';
import { europeanPricer } from '../../premiums';
import type { FittedQuote } from '../../fit-types';
import { median } from '../../../numerics/statistics';
import { outOfTheMoneyType, typeOf, volOfPrice, type Expiry, type ListedOption } from '../quotes/expiries';
import type { FittedModel } from './fitted-model';
import { hasPrice } from '../forwards/parity';

/** A quote in the money is stale if it is further from the model than its peers by its spread and this share of the forward. */
const STALE_GAP = 0.02;
const QUOTES_PER_PAUSE = 100;

const seriesPrice = (contract: Contract) => europeanPricer(contract)(contract.spot, contract.strike);
const ifFinite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

function describe(
  model: FittedModel,
  expiry: Expiry,
  option: ListedOption,
  contract: Contract,
  modelPrice: number | undefined,
): FittedQuote {
  const { bid, ask } = model.problem.quotes[option.index];
  const { type, strike } = contract;
  const european = model.problem.style === 'european';
  const premium = european ? 0 : modelPrice === undefined ? option.adjustment : modelPrice - seriesPrice(contract);
  // An option that is exercised at once is worth the same at any lower volatility.
  const least = model.problem.style === 'american' ? intrinsicValue(contract) : 0;
  const volOf = (price?: number) =>
    price && price > least ? ifFinite(volOfPrice(expiry, option, price - premium)) : undefined;
  // Deep in the money the time value is lost in rounding, so the series is read on the other side.
  const twin = outOfTheMoneyType(expiry.forward, strike);
  const hasDividends = hasCashDividend(contract.schedule);
  const modelVol =
    european && hasDividends
      ? volOf(modelPrice)
      : ifFinite(volOfPrice(expiry, { ...option, type: twin }, seriesPrice({ ...contract, type: twin })));
  return {
    type,
    K: strike,
    T: expiry.time,
    bid,
    ask,
    marketVol: option.quotedVol ?? volOf(option.price),
    bidVol: volOf(bid),
    askVol: volOf(ask),
    modelVol,
    modelPrice,
    status: option.status,
  };
}

/** Quotes in the money are not fitted, but the user should still hear of one that was left behind by the spot. */
function markStale(expiry: Expiry, quotes: FittedQuote[]): void {
  const deep = expiry.options.filter(hasPrice).filter(({ status }) => status === 'in the money');
  const gaps = deep.map(({ index, price }) => Math.abs(price - (quotes[index].modelPrice ?? price)));
  const limit = 2 * median(gaps) + STALE_GAP * expiry.forward;
  deep.forEach(({ index, spread }, i) => {
    if (gaps[i] > limit + spread) quotes[index] = { ...quotes[index], status: 'stale' };
  });
}

/** The quotes in the order given, and why any of them has no model price. `advance` is told of each that is done. */
export function* fittedQuotes(
  model: FittedModel,
  expiries: readonly Expiry[],
  advance: (count: number) => void,
): Work<{ quotes: FittedQuote[]; refusals: Refusal[] }> {
  const { spot } = model.carry;
  const quotes = model.problem.quotes.map(({ type, strike, expiry, bid, ask }): FittedQuote => ({
    type: type ?? outOfTheMoneyType(spot, strike),
    K: strike,
    T: expiry,
    bid,
    ask,
    status: 'expired',
  }));
  const refusals: Refusal[] = [];
  for (const expiry of expiries) {
    for (const type of OPTION_TYPES) {
      const options = expiry.options.filter((option) => typeOf(expiry, option) === type);
      if (options.length === 0) continue;
      const first = model.contract(expiry, options[0]);
      const strikes = Float64Array.from(options, ({ strike }) => strike);
      const prices = yield* modelPrices(
        first,
        strikes.map(() => spot),
        strikes,
      );
      for (const [i, option] of options.entries()) {
        const price = prices[i];
        if (price instanceof Refusal) refusals.push(price);
        quotes[option.index] = describe(
          model,
          expiry,
          option,
          { ...first, strike: option.strike },
          price instanceof Refusal ? undefined : price,
        );
        if (i % QUOTES_PER_PAUSE === 0) yield;
      }
      advance(options.length);
    }
    markStale(expiry, quotes);
  }
  return { quotes, refusals };
}
