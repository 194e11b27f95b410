/**
 * A price is that of the European option on the same forward, plus a premium for early exercise and cash dividends.
 * Searches fit the first part, which is quick, and take turns with this module, which finds the second.
 */
import { europeanPricer } from '../european/merton';
import { modelPrices, searchPrice } from '../model-price';
import { intrinsicValue, type Contract } from '../model/contract';
import { totalYield } from '../model/curves';
import { hasCashDividend } from '../model/schedule';
import { europeanEquivalent, hasClosedForm } from '../model/schedule-contract';
import { holdingsUntil } from '../model/schedule-forward';
import { Refusal } from '../refusal';
import type { Work } from '../work';

/** `model` prices are those of the cell functions. `search` prices are rougher, quicker and never refused. */
export type Accuracy = 'search' | 'model';

/** One of the options of a market. */
export type Option = Pick<Contract, 'spot' | 'strike'>;

export interface SplitPrice {
  readonly price: number | Refusal;
  readonly european: number;
}

/** Three solves serve the strikes between them where the middle one is this near to the others' chord, as a share of K. */
const STRAIGHT: Record<Accuracy, number> = { search: 3e-5, model: 6e-6 };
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
  const europeanAt = europeanPart(market);
  const closedForm = hasClosedForm(market);
  const column = (name: keyof Option) => Float64Array.from(options, (option) => option[name]);
  const exact = accuracy === 'model' && !closedForm && (yield* modelPrices(market, column('spot'), column('strike')));
  const prices: SplitPrice[] = [];
  for (const [i, { spot, strike }] of options.entries()) {
    const european = europeanAt(spot, strike);
    const price = closedForm ? european : exact ? exact[i] : yield* searchPrice({ ...market, spot, strike });
    if (prices.push({ price, european }) % OPTIONS_PER_PAUSE === 0) yield;
  }
  return prices;
}

/**
 * The option's price, from those of the options of its moneyness at three `anchors`, which are ascending strikes.
 * Undefined where they are too far from a line to tell.
 */
function interpolated(
  market: Contract,
  option: Option,
  european: number,
  anchors: readonly (SplitPrice & Option)[],
  tolerance: number,
): number | undefined {
  const shares = anchors.map(({ price, european, strike }) => ((price as number) - european) / strike);
  const [low, middle, high] = anchors.map(({ strike }) => 1 / strike);
  const chord = (at: number) => shares[0] + ((shares[2] - shares[0]) * (at - low)) / (high - low);
  const at = 1 / option.strike;
  const bend = ((shares[1] - chord(middle)) * (at - low) * (at - high)) / ((middle - low) * (middle - high));
  if (!(Math.max(Math.abs(bend), Math.abs(shares[1] - chord(middle))) <= tolerance)) return undefined;
  const floorOf = ({ spot, strike }: Option) =>
    market.style === 'american' ? intrinsicValue({ ...market, spot, strike }) : 0;
  if (anchors.every((anchor) => anchor.price === floorOf(anchor))) return floorOf(option);
  return Math.max(european + option.strike * (chord(at) + bend), floorOf(option));
}

/**
 * With a cash dividend D each strike takes a solve. But the premium over K depends only on S/K and D/K, a solve gives
 * it for every S/K, and it is nearly linear in D/K. So three solves serve a run of strikes, or else the run is halved.
 */
function* fromFewSolves(market: Contract, options: readonly Option[], accuracy: Accuracy): Work<SplitPrice[]> {
  const strikes = [...new Set(options.map(({ strike }) => strike))].sort((one, other) => one - other);
  if (strikes.length <= 3) return yield* solved(market, options, accuracy);
  const [lowest, highest] = [strikes[0], strikes[strikes.length - 1]];
  const middle = 2 / (1 / lowest + 1 / highest);
  const readings: (SplitPrice & Option)[][] = [];
  for (const strike of [lowest, middle, highest]) {
    const scaled = options.map((option) => ({ spot: option.spot * (strike / option.strike), strike }));
    readings.push((yield* solved(market, scaled, accuracy)).map((split, i) => ({ ...split, ...scaled[i] })));
  }

  const europeanAt = europeanPart(market);
  const prices: SplitPrice[] = new Array(options.length);
  const halves: number[][] = [[], []];
  for (const [i, option] of options.entries()) {
    const european = europeanAt(option.spot, option.strike);
    const anchors = readings.map((reading) => reading[i]);
    const refused = anchors.some(({ price }) => price instanceof Refusal);
    const price = refused ? undefined : interpolated(market, option, european, anchors, STRAIGHT[accuracy]);
    if (price === undefined) halves[Number(option.strike > middle)].push(i);
    else prices[i] = { price, european };
    if (i % OPTIONS_PER_PAUSE === 0) yield;
  }
  for (const half of halves.filter(({ length }) => length > 0)) {
    const rest = half.map((i) => options[i]);
    (yield* fromFewSolves(market, rest, accuracy)).forEach((split, k) => (prices[half[k]] = split));
  }
  return prices;
}

/** The prices of options that differ from `market` only in spot and strike, each beside its European part. */
export function splitPrices(market: Contract, options: readonly Option[], accuracy: Accuracy): Work<SplitPrice[]> {
  return (hasCashDividend(market.schedule) ? fromFewSolves : solved)(market, options, accuracy);
}
