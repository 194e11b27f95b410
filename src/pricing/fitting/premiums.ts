/**
 * A price is that of the European option on the same forward, plus a premium for early exercise and cash dividends.
 * Searches fit the first part, which is quick, and take turns with this module, which finds the second.
 */
import { europeanPricer } from '../european/merton';
import { modelPrices, searchPrices } from '../model-price';
import { intrinsicValue, type Contract } from '../model/contract';
import { totalYield } from '../model/curves';
import { hasCashDividend } from '../model/schedule';
import { europeanEquivalent } from '../model/schedule-contract';
import { holdingsUntil } from '../model/schedule-forward';
import { Refusal } from '../refusal';
import type { Work } from '../work';

/** `model` prices are those of the cell functions. `search` prices are rougher, quicker and never refused. */
export type Accuracy = 'search' | 'model';

/** One of the options of a market. */
type Option = Pick<Contract, 'spot' | 'strike'>;

interface SplitPrice {
  readonly price: number | Refusal;
  readonly european: number;
}

const PRICERS = { search: searchPrices, model: modelPrices };

/** Three solves serve the strikes between them where the middle one is this near to the others' chord, as a share of K. */
const STRAIGHT: Record<Accuracy, number> = { search: 5e-5, model: 1e-5 };
/** So few strikes are each solved for. */
const FEW_STRIKES = 2;
/** An interpolated price that is within this share of the payoff is the payoff. */
const EXERCISED = 1e-6;
const OPTIONS_PER_PAUSE = 64;

/** Prices the European option with the market's forward and total variance, at any spot and strike. */
export function europeanPart(market: Contract): (spot: number, strike: number) => number {
  if (!hasCashDividend(market.schedule)) return europeanPricer(market).price;
  const { price } = europeanPricer(europeanEquivalent(market));
  const { asset, dividends } = holdingsUntil({ ...market, spot: 1 }, market.expiry).at(-1)!;
  const growth = Math.exp(totalYield(market, market.expiry));
  return (spot, strike) => price(Math.max((spot * asset - dividends) * growth, Number.MIN_VALUE), strike);
}

/** Each option by its own solve, which the engine shares where it can. */
function* solved(market: Contract, options: readonly Option[], accuracy: Accuracy): Work<SplitPrice[]> {
  const column = (name: keyof Option) => Float64Array.from(options, (option) => option[name]);
  const prices = yield* PRICERS[accuracy](market, column('spot'), column('strike'));
  const europeanAt = europeanPart(market);
  const splits: SplitPrice[] = [];
  for (const [i, { spot, strike }] of options.entries()) {
    if (splits.push({ price: prices[i], european: europeanAt(spot, strike) }) % OPTIONS_PER_PAUSE === 0) yield;
  }
  return splits;
}

/** The options of the same moneyness at another strike. */
const atStrike = (options: readonly Option[], strike: number): Option[] =>
  options.map((option) => ({ spot: option.spot * (strike / option.strike), strike }));

/** Prices the options below and above a strike apart. */
function* inHalves(
  market: Contract,
  options: readonly Option[],
  accuracy: Accuracy,
  middle: number,
): Work<SplitPrice[]> {
  const isUpper = ({ strike }: Option) => strike > middle;
  const lower = yield* fromFewSolves(
    market,
    options.filter((option) => !isUpper(option)),
    accuracy,
  );
  const upper = yield* fromFewSolves(market, options.filter(isUpper), accuracy);
  let [below, above] = [0, 0];
  return options.map((option) => (isUpper(option) ? upper[above++] : lower[below++]));
}

/**
 * With a cash dividend D each strike takes a solve. But the premium over K depends only on S/K and D/K, a solve gives
 * it for every S/K, and it is nearly linear in D/K. So the parabola through three rough solves shows how it changes along
 * a run of strikes, and the middle one gives its level. If it bends much at any S/K, the run is halved.
 */
function* fromFewSolves(market: Contract, options: readonly Option[], accuracy: Accuracy): Work<SplitPrice[]> {
  const strikes = [...new Set(options.map(({ strike }) => strike))].sort((one, other) => one - other);
  if (strikes.length <= FEW_STRIKES) return yield* solved(market, options, accuracy);
  const [lowest, highest] = [strikes[0], strikes[strikes.length - 1]];
  const middle = 2 / (1 / lowest + 1 / highest);
  const shares: number[][] = [];
  for (const strike of [lowest, middle, highest]) {
    const rough = yield* solved(market, atStrike(options, strike), 'search');
    shares.push(rough.map(({ price, european }) => ((price as number) - european) / strike));
  }
  const bends = options.map((_, i) => (shares[0][i] + shares[2][i]) / 2 - shares[1][i]);
  if (bends.some((bend) => Math.abs(bend) > STRAIGHT[accuracy]))
    return yield* inHalves(market, options, accuracy, middle);

  const levels = yield* solved(market, atStrike(options, middle), accuracy);
  const europeanAt = europeanPart(market);
  const prices: SplitPrice[] = [];
  for (const [i, { spot, strike }] of options.entries()) {
    const [european, level] = [europeanAt(spot, strike), levels[i]];
    if (level.price instanceof Refusal) prices.push({ price: level.price, european });
    else {
      const place = (1 / strike - 1 / middle) / (1 / highest - 1 / middle);
      const gain = place * ((shares[2][i] - shares[0][i]) / 2 + place * bends[i]);
      const price = european + strike * ((level.price - level.european) / middle + gain);
      const payoff = market.style === 'american' ? intrinsicValue({ type: market.type, spot, strike }) : 0;
      prices.push({ price: price < payoff * (1 + EXERCISED) ? payoff : price, european });
    }
    if (i % OPTIONS_PER_PAUSE === 0) yield;
  }
  return prices;
}

/** The prices of options that differ from `market` only in spot and strike, each beside its European part. */
export function splitPrices(market: Contract, options: readonly Option[], accuracy: Accuracy): Work<SplitPrice[]> {
  return (hasCashDividend(market.schedule) ? fromFewSolves : solved)(market, options, accuracy);
}
