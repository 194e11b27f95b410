import { arbitrageBounds, intrinsicValue, type Contract } from '../model/contract';
import { mertonPrice, mertonSeries, seriesError } from '../european/merton';
import { orRefusal, Refusal } from '../refusal';
import type { Work } from '../work';
import { americanPrice, americanPrices, isAccurate, sharedLevelPrice, type ModelPrice } from './american';
import { controlFor, integralShare, isIntegralAlone, nearestWithoutJumps } from '../no-jumps/domain';
import { noJumpPricer, type Pricer } from '../no-jumps/pricer';

// The model's own price for a contract with no schedule, whose parameters are therefore constant.

/** A few milliseconds' work. */
const PRICES_PER_PAUSE = 1024;

const isAmerican = ({ style, expiry }: Contract): boolean => style === 'american' && expiry > 0;

/** Which engine `constantPrice` uses: Merton's series, the integral equation for no jumps, or the PIDE. */
export function constantMethod(contract: Contract): 'series' | 'integral' | 'pide' {
  if (!isAmerican(contract)) return 'series';
  return isIntegralAlone(contract) ? 'integral' : 'pide';
}

/** The integral equation's part in the American prices of one market. */
interface IntegralPart {
  readonly share: number;
  readonly alone: boolean;
  readonly priceAt: Pricer;
}

function integralPart(contract: Contract): IntegralPart | null {
  const share = integralShare(contract);
  if (share === 0) return null;
  const alone = isIntegralAlone(contract);
  const priceAt = noJumpPricer(alone ? contract : nearestWithoutJumps(contract));
  return priceAt && { share, alone, priceAt };
}

/**
 * The American price by the integral equation, by the PIDE, or next to the integral equation's domain by both: the
 * PIDE's error is known at the nearest contract with no jumps, and a share of it is taken off.
 */
function* combinedPrice(
  contract: Contract,
  part: IntegralPart | null,
  byPide: (contract: Contract) => Work<ModelPrice>,
): Work<ModelPrice> {
  const known = part?.priceAt(contract.spot, contract.strike);
  if (!part || !known || !isAccurate(known, contract.strike)) return yield* byPide(contract);
  if (part.alone) return known;
  const own = yield* byPide(contract);
  const control = yield* orRefusal(byPide(controlFor(contract)));
  if (control instanceof Refusal) return own;
  const correction = part.share * (known.price - control.price);
  const floor = Math.max(intrinsicValue(contract), mertonPrice(contract));
  const price = Math.max(Math.min(own.price + correction, arbitrageBounds(contract).upper), floor);
  return { price, errorEstimate: Math.max(own.errorEstimate, known.errorEstimate, Math.abs(correction)) };
}

export function* constantPrice(contract: Contract): Work<ModelPrice> {
  if (isAmerican(contract)) return yield* combinedPrice(contract, integralPart(contract), americanPrice);
  const price = mertonPrice(contract);
  return { price, errorEstimate: seriesError(contract, price) };
}

function* quickPide(contract: Contract): Work<ModelPrice> {
  return { price: yield* sharedLevelPrice(contract), errorEstimate: 0 };
}

/** For searches, which pass through hard markets: the same price in ordinary ones, but always quick. */
export function* constantSearchPrice(contract: Contract): Work<number> {
  if (!isAmerican(contract)) return mertonPrice(contract);
  return (yield* combinedPrice(contract, integralPart(contract), quickPide)).price;
}

/** `priceAt` for each pair, with a refusal in its own place. A price that needs no pause comes as a plain number. */
function* eachPrice(
  spots: Float64Array,
  strikes: Float64Array,
  priceAt: (spot: number, strike: number) => number | Work<ModelPrice>,
): Work<(number | Refusal)[]> {
  const prices: (number | Refusal)[] = [];
  for (let i = 0; i < spots.length; i++) {
    try {
      const price = priceAt(spots[i], strikes[i]);
      prices.push(typeof price === 'number' ? price : (yield* price).price);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      prices.push(error);
    }
    if (prices.length % PRICES_PER_PAUSE === 0) yield;
  }
  return prices;
}

/** The prices of `contract` at each pair of a spot and a strike. Each is exactly what `constantPrice` gives alone. */
export function* constantPrices(
  contract: Contract,
  spots: Float64Array,
  strikes: Float64Array,
): Work<(number | Refusal)[]> {
  if (!isAmerican(contract)) return yield* eachPrice(spots, strikes, mertonSeries(contract));
  const part = integralPart(contract);
  if (!part) {
    const europeans = yield* eachPrice(spots, strikes, mertonSeries(contract));
    if (europeans.every((price) => typeof price === 'number')) {
      const prices = yield* orRefusal(americanPrices(contract, spots, strikes, europeans));
      if (!(prices instanceof Refusal)) return prices;
    }
  }
  return yield* eachPrice(spots, strikes, (spot, strike) => {
    const known = part?.alone ? part.priceAt(spot, strike) : null;
    if (known && isAccurate(known, strike)) return known.price;
    return combinedPrice({ ...contract, spot, strike }, part, americanPrice);
  });
}
