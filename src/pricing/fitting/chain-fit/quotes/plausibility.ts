/** Refuses a chain whose numbers cannot be prices for its strikes. Fitted, they would give a plausible wrong model. */
import { OPTION_TYPES } from '../../../model/contract';
import { Refusal, show } from '../../../refusal';
import type { Work } from '../../../work';
import type { FitProblem } from '../../fit-types';
import { forwardPayoff, fromEach, hasPrice, outOfTheMoneyType, priceOfVol, usedOptions, type Expiry } from './expiries';
import type { Listing } from './listing';
import { tally } from './nothing-quoted';
import { pairsOf } from '../forwards/parity';
import { median } from '../../../numerics/statistics';

const NOT_PRICES = 'The quotes cannot be prices for these strikes';
const CHECK_UNITS =
  'Check that prices and strikes are in one currency and unit (a price in coin must be multiplied by the spot), and that the columns hold prices and not volatilities.';
/** By parity, call less put falls by the discount factor for each unit of strike. Early exercise and a wrong r move that by less than this factor. */
const PARITY_SLOPE = 1.6;
/** An option counts as well in the money if its payoff is this share of the forward. */
const WELL_IN_THE_MONEY = 0.05;
/** No chain has all its strikes this many times above or below the forward. */
const STRIKE_RANGE = 4;
/** From the money outwards, prices fall at least this share as fast as they would with no smile. */
const LEAST_DECAY = 0.55;
/** Next to the money, a price moves with the strike by the chance of exercise, which is far above this. */
const LEAST_SLOPE = 0.02;
/** Unless the strikes are so far apart that each price is under this share of the one before. */
const COARSE_STRIKES = 0.4;
/** A pattern takes at least this many quotes to show. */
const FEWEST = 3;

/** The slopes between each point and the one half the list further on, which noise between neighbours does not sway. */
function slopes(points: readonly (readonly [strike: number, value: number])[]): number[] {
  const stride = Math.ceil(points.length / 2);
  return points
    .slice(stride)
    .map(([strike, value], i) => (value - points[i][1]) / (strike - points[i][0]))
    .filter(Number.isFinite);
}

/** The checks that need no forward. */
export function* checkShape(expiries: readonly Expiry[]): Work<void> {
  const parity = yield* fromEach(expiries, (expiry) =>
    slopes(pairsOf(expiry).map(({ strike, put, call }) => [strike, (put.price - call.price) / expiry.discount])),
  );
  const slope = median(parity);
  const directions = yield* fromEach(expiries, ({ options }) =>
    OPTION_TYPES.flatMap((type) => {
      const priced = options.filter(hasPrice).filter((option) => option.type === type);
      return slopes(priced.map(({ strike, price }) => [strike, type === 'put' ? price : -price]));
    }),
  );
  const wrong = directions.filter((direction) => direction < 0).length;
  if (directions.length >= FEWEST && wrong > 0.9 * directions.length) {
    throw new Refusal(
      `${NOT_PRICES}: calls rise with the strike, or puts fall. Check that calls and puts are not swapped, and that the columns hold prices and not volatilities.`,
    );
  }
  if (parity.length >= FEWEST && !(slope > 1 / PARITY_SLOPE && slope < PARITY_SLOPE)) {
    throw new Refusal(
      `${NOT_PRICES}: put less call should rise by about 1 for each unit of strike, and it changes by ${show(slope, 2)}. ${CHECK_UNITS} Check r and the expiries too.`,
    );
  }
  if (wrong >= FEWEST && wrong > directions.length / 3) {
    throw new Refusal(
      `${NOT_PRICES}: calls should fall as the strike rises, and puts rise, and many do not. ${CHECK_UNITS}`,
    );
  }
}

/** For each type, how far the cheapest quote in use is below the dearest, as a share of how far one volatility puts it. */
function decays(expiry: Expiry): number[] {
  return OPTION_TYPES.flatMap((type) => {
    const used = usedOptions(expiry)
      .filter(hasPrice)
      .filter((option) => option.type === type);
    if (used.length < FEWEST) return [];
    const [dear, cheap] = type === 'call' ? [used[0], used[used.length - 1]] : [used[used.length - 1], used[0]];
    const outwards = (type === 'call' ? 1 : -1) * Math.log(dear.strike / expiry.forward);
    // Far out, jumps alone set the prices, which may then be nearly level.
    if (outwards > (dear.vol * Math.sqrt(expiry.time)) / 2) return [];
    return (dear.price - cheap.price) / (dear.price - priceOfVol(expiry, cheap, dear.vol));
  });
}

/** For each type that is quoted next to the money: whether its prices have a smile's shape there, on far too small a scale. */
function tooSmall({ options, forward }: Expiry): boolean[] {
  return OPTION_TYPES.flatMap((type) => {
    const out = options
      .filter(hasPrice)
      .filter((o) => o.type === type && type === outOfTheMoneyType(forward, o.strike));
    const [first, second, third] = type === 'call' ? out : out.reverse();
    if (!third || Math.abs(first.strike - forward) > Math.abs(second.strike - first.strike)) return [];
    const slope = (first.price - third.price) / Math.abs(third.strike - first.strike);
    return slope > 0 && slope < LEAST_SLOPE && second.price > COARSE_STRIKES * first.price;
  });
}

/** The checks of the quotes against their forwards, once they are selected. */
export function* checkLevel(problem: FitProblem, { expiries, expired }: Listing, spot: number): Work<void> {
  const sound = yield* fromEach(expiries, (expiry) =>
    expiry.options.filter(({ defect }) => !defect).map((option) => ({ expiry, option })),
  );
  const against = `with S at ${show(spot, 6)}`;
  const distances = sound.map(({ expiry, option }) => Math.log(option.strike / expiry.forward));
  if (distances.every((distance) => Math.abs(distance) > Math.log(STRIKE_RANGE))) {
    const strike = median(sound.map(({ option }) => option.strike));
    throw new Refusal(
      `${NOT_PRICES}: they lie round ${show(strike, 6)}, ${against}. Check S, and that the strikes are in its unit.`,
    );
  }
  yield;
  const inTheMoney = sound.filter(
    ({ expiry, option }) => option.price && forwardPayoff(expiry, option) > WELL_IN_THE_MONEY * expiry.forward,
  );
  const cheap = inTheMoney.filter(({ expiry, option }) => option.price! < forwardPayoff(expiry, option) / 2);
  if (cheap.length >= FEWEST && cheap.length > inTheMoney.length / 2) {
    throw new Refusal(
      `${NOT_PRICES}: ${against}, most options in the money cost less than half their payoff. Check S. ${CHECK_UNITS}`,
    );
  }
  const dear = sound.filter(({ expiry, option }) => option.price! > Math.max(option.strike, expiry.forward, spot));
  if (dear.length > sound.length / 4) {
    throw new Refusal(
      `${NOT_PRICES}: ${against}, many cost more than both the spot and the strike. Check S. ${CHECK_UNITS}`,
    );
  }
  const small = yield* fromEach(expiries, tooSmall);
  if (small.filter(Boolean).length > small.length / 2) {
    throw new Refusal(`${NOT_PRICES}: ${against}, those near the money cost far too little. Check S. ${CHECK_UNITS}`);
  }
  const used = yield* fromEach(expiries, usedOptions);
  if (used.length === 0 || (used.length < FEWEST && sound.length > 5 * FEWEST)) {
    throw new Refusal(
      `${NOT_PRICES}: ${against}, too few are fit to use (${tally(expiries, expired)}). Check S and the expiries. ${CHECK_UNITS}`,
    );
  }
  if (median((yield* fromEach(expiries, decays)).filter(Number.isFinite)) < LEAST_DECAY) {
    throw new Refusal(`${NOT_PRICES}: they hardly change with the strike. ${CHECK_UNITS}`);
  }
  const vol = median(used.map((option) => option.vol));
  if (vol > problem.maxSigma) {
    throw new Refusal(
      `The quotes imply a volatility of about ${show(100 * vol, 3)}%. Check today and the expiries. ${CHECK_UNITS} If it is real, add the option maxsigma=${Math.ceil(2 * vol)}.`,
    );
  }
}
