/** Prices JDCALIBRATE's quotes, a market at a time. */
import { intrinsicValue, type Contract } from '../../model/contract';
import { NO_JUMPS } from '../../model/jumps';
import { hasClosedForm } from '../../model/schedule-contract';
import { Refusal } from '../../refusal';
import { pacer, type Work } from '../../work';
import { europeanPart, splitPrices, type Accuracy } from '../premiums';
import { hasTooManyJumps, type Dynamics } from '../search/parameters';
import type { Quote } from '../types';

const NO_DYNAMICS: Dynamics = { volatility: 0, ...NO_JUMPS };
/** What Merton's series costs with few jumps, in multiply-adds. */
const OPERATIONS_PER_QUOTE = 300;

export function contractOf(quote: Quote, dynamics = NO_DYNAMICS): Contract {
  const { type, style, spot, strike, rate, dividendYield, expiry, schedule } = quote;
  return { type, style, spot, strike, rate, dividendYield, expiry, schedule, ...dynamics };
}

export const needsSolve = (quote: Quote): boolean => quote.expiry > 0 && !hasClosedForm(contractOf(quote));

/** The positions of the chosen quotes, in groups that differ only in spot and strike. */
export function groupByMarket(quotes: readonly Quote[], chosen: (quote: Quote) => boolean): number[][] {
  const groups = new Map<string, number[]>();
  quotes.forEach((quote, i) => {
    if (!chosen(quote)) return;
    const key = [quote.type, quote.style, quote.rate, quote.dividendYield, quote.expiry].join();
    groups.set(key, groups.get(key) ?? []);
    groups.get(key)!.push(i);
  });
  return [...groups.values()];
}

/** Prices every quote as European. Where the jumps are too many to price, the prices are infinite. */
export function europeanPrices(quotes: readonly Quote[]): (dynamics: Dynamics) => Work<Float64Array> {
  const groups = groupByMarket(quotes, ({ expiry }) => expiry > 0);
  const payoffs = Float64Array.from(quotes, (quote) => intrinsicValue(contractOf(quote)));
  const due = pacer();
  return function* (dynamics) {
    const prices = payoffs.slice();
    for (const group of groups) {
      const market = contractOf(quotes[group[0]], dynamics);
      if (hasTooManyJumps(dynamics, market.expiry)) return prices.fill(Infinity);
      const priceAt = europeanPart(market);
      const operations = OPERATIONS_PER_QUOTE * Math.sqrt(1 + dynamics.jumpIntensity * market.expiry);
      for (const i of group) {
        prices[i] = priceAt(quotes[i].spot, quotes[i].strike);
        if (due(operations)) yield;
      }
    }
    return prices;
  };
}

export interface Premiums {
  /** Of each quote. 0 where it needs no solve. */
  readonly values: Float64Array;
  /** Whether each quote is exercised at once, and so is worth its payoff with any parameters nearby. */
  readonly exercised: readonly boolean[];
  /** Why `search` prices stood in for `model` prices, if they did. */
  readonly refusal?: Refusal;
}

/** Once a model price is refused, the rest are not tried. */
export function* premiumsOf(quotes: readonly Quote[], dynamics: Dynamics, accuracy: Accuracy): Work<Premiums> {
  const values = new Float64Array(quotes.length);
  const exercised = quotes.map(() => false);
  for (const group of groupByMarket(quotes, needsSolve)) {
    const options = group.map((i) => quotes[i]);
    const prices = yield* splitPrices(contractOf(options[0], dynamics), options, accuracy);
    for (const [k, { price, european }] of prices.entries()) {
      if (price instanceof Refusal) return { ...(yield* premiumsOf(quotes, dynamics, 'search')), refusal: price };
      values[group[k]] = price - european;
      exercised[group[k]] =
        options[k].style === 'american' && price > 0 && price === intrinsicValue(contractOf(options[k]));
    }
    yield;
  }
  return { values, exercised };
}
