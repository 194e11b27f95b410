import type { Contract } from '../model/contract';
import { mertonPrice, mertonSeries, seriesError } from '../model/merton';
import { Refusal } from '../refusal';
import type { Work } from '../work';
import { americanPrice, type ModelPrice } from './american';

const PRICES_PER_PAUSE = 256;

/** The model's own price for a contract with no schedule, whose parameters are therefore constant. */
export function* constantPrice(contract: Contract): Work<ModelPrice> {
  if (contract.style === 'american' && contract.expiry > 0) return yield* americanPrice(contract);
  const price = mertonPrice(contract);
  return { price, errorEstimate: seriesError(contract, price) };
}

/** The prices of `contract` at each pair of a spot and a strike. Each is exactly what `constantPrice` gives alone. */
export function* constantPrices(
  contract: Contract,
  spots: Float64Array,
  strikes: Float64Array,
): Work<(number | Refusal)[]> {
  const series = contract.style === 'american' && contract.expiry > 0 ? null : mertonSeries(contract);
  const prices: (number | Refusal)[] = [];
  for (let i = 0; i < spots.length; i++) {
    try {
      prices.push(
        series
          ? series(spots[i], strikes[i])
          : (yield* constantPrice({ ...contract, spot: spots[i], strike: strikes[i] })).price,
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      prices.push(error);
    }
    if (prices.length % PRICES_PER_PAUSE === 0) yield;
  }
  return prices;
}
