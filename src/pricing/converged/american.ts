import type { Contract } from '../model/contract';
import { mertonPrice, seriesError } from '../european/merton';
import type { Refusal } from '../refusal';
import type { Work } from '../work';
import { PriceReader, PROMISED_ERROR } from './refinement/price-reader';
import { solvableMarket, unresolved } from './unresolved';

export interface ModelPrice {
  readonly price: number;
  /** Of the price, in the same unit. */
  readonly errorEstimate: number;
}

/** About a millisecond's work. */
const PRICES_PER_PAUSE = 4096;

const shortfall = (contract: Contract): Refusal =>
  unresolved(contract, `price cannot be found to within ${PROMISED_ERROR} of K`);

/** A price so large beside its strike that rounding alone exceeds the promised error need only be right to rounding. */
export function isAccurate({ price, errorEstimate }: ModelPrice, strike: number): boolean {
  return errorEstimate <= PROMISED_ERROR * strike || errorEstimate <= seriesError({ strike, expiry: 1 }, price);
}

/** The American price to the promised accuracy, or a refusal. `expiry` is above 0. */
export function* americanPrice(contract: Contract): Work<ModelPrice> {
  const reader = new PriceReader(contract.type, solvableMarket(contract), 'finest');
  const european = mertonPrice(contract);
  while (!reader.read(contract.spot, contract.strike, european)) yield* reader.refine();
  if (!isAccurate(reader, contract.strike)) throw shortfall(contract);
  return { price: reader.price, errorEstimate: reader.errorEstimate || seriesError(contract, european) };
}

/**
 * What `americanPrice` gives, to the last bit, for each spot with the strike and the European price at its position.
 * The contract's own spot and strike are ignored. A market that cannot be solved at all throws its refusal.
 */
export function* americanPrices(
  contract: Contract,
  spots: ArrayLike<number>,
  strikes: ArrayLike<number>,
  europeans: ArrayLike<number>,
): Work<(number | Refusal)[]> {
  const reader = new PriceReader(contract.type, solvableMarket(contract), 'finest');
  const prices: (number | Refusal)[] = [];
  for (let i = 0; i < spots.length; i++) {
    const spot = spots[i];
    const strike = strikes[i];
    while (!reader.read(spot, strike, europeans[i])) yield* reader.refine();
    prices.push(isAccurate(reader, strike) ? reader.price : shortfall({ ...contract, spot, strike }));
    if (prices.length % PRICES_PER_PAUSE === 0) yield;
  }
  return prices;
}

/** For searches, which pass through hard markets: the same price in ordinary ones, but always quick and never refused. */
export function* sharedLevelPrice(contract: Contract): Work<number> {
  const reader = new PriceReader(contract.type, solvableMarket(contract), 'shared');
  const european = mertonPrice(contract);
  while (!reader.read(contract.spot, contract.strike, european)) yield* reader.refine();
  return reader.price;
}
