/** Chooses the liquid, out-of-the-money quotes, and gives each of the others its reason. */
import type { ExerciseStyle } from '../../../model/contract';
import { normalDistribution } from '../../../model/normal';
import type { Work } from '../../../work';
import type { QuoteStatus } from '../../fit-types';
import {
  forwardPayoff,
  outOfTheMoneyType,
  priceOfVol,
  typeOf,
  usedOptions,
  volOfPrice,
  type Expiry,
  type ListedOption,
} from './expiries';
import { median } from '../../../numerics/statistics';

/** Further out a price is a few ticks, whose rounding is worth points of volatility. */
const LEAST_DELTA = 0.03;
/** In a chain with fewer than `FEW_QUOTES` inside that limit, every quote matters, and this one serves. */
const [LEAST_DELTA_IF_FEW, FEW_QUOTES] = [0.001, 7];
/** An expiry's least price is the exchange's least if this many strikes have it. */
const STRIKES_AT_FLOOR = 3;
/** An in-the-money option stands in for missing ones up to this delta. Beyond it, an error in the forward swamps its time value. */
const MOST_DELTA = 0.85;
/** That delta is taken at no more than this many times the volatility at the money. */
const STEEPEST_SMILE = 1.5;
/** And only if early exercise can be no more than this share of its time value. */
const MOST_EXERCISE_SHARE = 0.3;
/** A spread is wide if it is this share of the mid, and that share is this many times the chain's median. */
const [WIDE_OF_PRICE, WIDE_IN_CHAIN] = [0.3, 2];
/** It is also wide if, in volatility, it is this share of the mid and this many times its expiry's median. */
const [WIDE_OF_VOL, WIDE_IN_EXPIRY] = [0.1, 4];
const QUOTES_PER_PAUSE = 1000;

function measure(expiry: Expiry, option: ListedOption): void {
  const { quotedVol, spread, premium } = option;
  const price = (option.price ?? priceOfVol(expiry, option, quotedVol!)) - premium;
  option.vol = quotedVol && !premium ? quotedVol : volOfPrice(expiry, option, price);
  if (spread > 0)
    option.volSpread =
      volOfPrice(expiry, option, price + spread / 2) - (volOfPrice(expiry, option, price - spread / 2) || 0);
}

/** The size of the Black-Scholes delta, on the forward. */
function deltaOf(expiry: Expiry, option: ListedOption, vol = option.vol): number {
  const deviation = vol * Math.sqrt(expiry.time);
  const score = Math.log(expiry.forward / option.strike) / deviation + deviation / 2;
  return normalDistribution(typeOf(expiry, option) === 'call' ? score : -score);
}

/** Whether an option in the money says enough about volatility to serve where the other type is not quoted. */
function canStandIn(expiry: Expiry, option: ListedOption, style: ExerciseStyle, centralVol: number): boolean {
  // A stale price makes its own volatility huge, and so its own delta small.
  const vol = Math.min(option.vol, STEEPEST_SMILE * centralVol);
  if (!(deltaOf(expiry, option, vol) <= MOST_DELTA)) return false;
  if (style === 'european' || option.price === undefined) return true;
  const { discount, forward, atTheMoney: spot } = expiry;
  // Exercise can gain no more than the interest on the strike, or the dividends.
  const gain = option.type === 'put' ? option.strike * (1 - discount) : spot - discount * forward;
  return gain < MOST_EXERCISE_SHARE * (option.price - forwardPayoff(expiry, option));
}

/** The median volatility of the three quotes nearest the money. */
function centralVolOf({ atTheMoney }: Expiry, sound: readonly ListedOption[]): number {
  const distance = ({ strike }: ListedOption) => Math.abs(strike - atTheMoney);
  const nearest = sound.filter(({ vol }) => vol > 0).sort((one, other) => distance(one) - distance(other));
  return median(nearest.slice(0, 3).map(({ vol }) => vol));
}

/** The exchange's least price, where several options last traded at it: they may be worth far less. */
function floorPrice(sound: readonly ListedOption[]): number {
  const prices = sound.flatMap(({ price, spread }) => (price && !spread ? price : []));
  const least = prices.reduce((one, other) => Math.min(one, other), Infinity);
  const strikes = new Set(sound.filter(({ price }) => price === least).map(({ strike }) => strike));
  return strikes.size >= STRIKES_AT_FLOOR ? least : NaN;
}

function selectIn(expiry: Expiry, style: ExerciseStyle, leastDelta: number): void {
  const sound = expiry.options.filter(({ defect }) => !defect);
  const isOut = (option: ListedOption) =>
    typeOf(expiry, option) === outOfTheMoneyType(expiry.atTheMoney, option.strike);
  const sidesQuoted = new Set(sound.filter(isOut).map(({ strike }) => strike < expiry.atTheMoney));
  const centralVol = centralVolOf(expiry, sound);
  const floor = floorPrice(sound);
  const statusOf = (option: ListedOption): QuoteStatus => {
    if (!isOut(option)) {
      const standsIn =
        !sidesQuoted.has(option.strike < expiry.atTheMoney) && canStandIn(expiry, option, style, centralVol);
      if (!standsIn) return 'in the money';
    }
    if (Number.isNaN(option.vol)) return 'outside price bounds';
    return deltaOf(expiry, option) < leastDelta || option.price === floor ? 'far from the money' : 'used';
  };
  for (const option of sound) option.status = statusOf(option);
}

const spreadShare = ({ spread, price }: ListedOption): number => (price ? spread / price : 0);

/** Wide is relative: where every spread is wide, the best of them must serve. */
function markWide(expiries: readonly Expiry[]): void {
  const widest = Math.max(WIDE_OF_PRICE, WIDE_IN_CHAIN * median(expiries.flatMap(usedOptions).map(spreadShare)));
  for (const options of expiries.map(usedOptions)) {
    const usual = median(options.map(({ volSpread }) => volSpread || 0));
    for (const option of options) {
      const narrow = option.volSpread <= Math.max(WIDE_OF_VOL * option.vol, WIDE_IN_EXPIRY * usual);
      if (!narrow || spreadShare(option) > widest) option.status = 'wide';
    }
  }
}

/** Sets each quote's volatility and status, from the forwards and premiums so far. */
export function* selectQuotes(expiries: readonly Expiry[], style: ExerciseStyle): Work<void> {
  let count = 0;
  for (const expiry of expiries) {
    for (const option of expiry.options) {
      if (!option.defect) measure(expiry, option);
      if (++count % QUOTES_PER_PAUSE === 0) yield;
    }
  }
  for (const leastDelta of [LEAST_DELTA, LEAST_DELTA_IF_FEW]) {
    for (const expiry of expiries) {
      selectIn(expiry, style, leastDelta);
      yield;
    }
    markWide(expiries);
    if (expiries.flatMap(usedOptions).length >= FEW_QUOTES) return;
  }
}
