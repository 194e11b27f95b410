/**
 * Finds contracts from before a split, which some vendors go on listing with their last bids and asks. They agree with
 * each other, so they are no outliers, and they can outnumber the live ones. But they were priced at another spot.
 */
import { OPTION_TYPES } from '../../../model/contract';
import { median } from '../../../numerics/statistics';
import type { Work } from '../../../work';
import type { FitProblem } from '../../fit-types';
import { assumedForward, impliedSpot } from '../forwards/forwards';
import { forwardOf, pairsOf } from '../forwards/parity';
import { forwardPayoff, fromEach, hasPrice, priceOfVol, volOfPrice, type Expiry, type Priced } from './expiries';
import { STALE_AGE } from './listing';

/** Strikes and forwards within this ln(K/F) are near the money. A split of three for two moves it further. */
const NEAR = 0.3;
/** No live quote is further than this share of the forward below its payoff, or above that and any time value. */
const PAYOFF_GAP = 0.1;
/** Nor is its time value this many times that of the quotes nearer the money, and this share of the forward more. */
const [DEARER, LEAST_GAP] = [2, 0.002];
/** Where an expiry has no quote near the money, this many times the chain's volatility there is too much. */
const MOST_VOL_RATIO = 2.5;
/** Fewer impossible quotes than this are slips, which the cleaning names one by one. */
const FEWEST = 3;

const ageOf = ({ lastTradeAge }: Priced): number => lastTradeAge ?? NaN;
const distanceOf = ({ forward }: Expiry, { strike }: Priced): number => Math.abs(Math.log(strike / forward));

/** The spot that the first expiry with pairs implies, by those that traded last. */
function roughSpot(problem: FitProblem, expiries: readonly Expiry[]): number | undefined {
  const expiry = expiries.find((one) => pairsOf(one).length > 0);
  if (!expiry) return undefined;
  const pairs = pairsOf(expiry);
  const leastAge = pairs.reduce((least, { call }) => (ageOf(call) < least ? ageOf(call) : least), Infinity);
  const fresh = pairs.filter(({ call }) => !(ageOf(call) > leastAge + STALE_AGE));
  return impliedSpot(problem, expiry.time, median(fresh.map((pair) => forwardOf(pair, expiry.discount))));
}

/** The expiry with the forward of its pairs that agree with the spot, or else with the spot's own. */
function withRoughForward(problem: FitProblem, spot: number, expiry: Expiry): Expiry {
  const assumed = assumedForward(problem, spot, expiry.time);
  const forwards = pairsOf(expiry).map((pair) => forwardOf(pair, expiry.discount));
  return { ...expiry, forward: median(forwards.filter((one) => Math.abs(Math.log(one / assumed)) < NEAR)) || assumed };
}

/** The volatility of the three quotes nearest the money, or NaN if none is near. */
function centralVol(expiry: Expiry): number {
  const near = expiry.options.filter(hasPrice).filter((option) => distanceOf(expiry, option) < NEAR);
  near.sort((one, other) => distanceOf(expiry, one) - distanceOf(expiry, other));
  return median(near.slice(0, 3).flatMap((option) => volOfPrice(expiry, option, option.price) || []));
}

/** The quotes that no model could price at this forward. `chainVol` stands in where the expiry has no centre. */
function impossibleIn(expiry: Expiry, spot: number, chainVol: number): Priced[] {
  const { forward } = expiry;
  const ownVol = centralVol(expiry);
  const vol = ownVol || chainVol;
  return OPTION_TYPES.flatMap((type) => {
    const options = expiry.options.filter(hasPrice).filter((option) => option.type === type);
    if (options.length === 0) return [];
    const atTheMoney = priceOfVol(expiry, { ...options[0], strike: forward }, vol);
    const inner = [atTheMoney, atTheMoney, atTheMoney];
    return (type === 'call' ? options : options.reverse()).filter((option) => {
      const { strike, price, spread } = option;
      const [bid, ask, payoff] = [price - spread / 2, price + spread / 2, forwardPayoff(expiry, option)];
      if (payoff > 0) {
        const most = Math.max(payoff, type === 'call' ? spot - strike : strike - spot) + DEARER * atTheMoney;
        return ask < payoff - PAYOFF_GAP * forward || bid > most + PAYOFF_GAP * forward;
      }
      const most = DEARER * median(inner.slice(-3));
      const limit = ownVol
        ? most
        : Math.min(most, priceOfVol(expiry, option, MOST_VOL_RATIO * vol) + 10 * LEAST_GAP * forward);
      if (bid > limit + LEAST_GAP * forward) return true;
      inner.push(ask);
      return false;
    });
  });
}

/** The contracts that last traded before the split: as many of the oldest as are mostly impossible. */
function tradedBefore(options: readonly Priced[], impossible: ReadonlySet<Priced>): Priced[] {
  const dated = options.filter((option) => ageOf(option) >= 0).sort((one, other) => ageOf(other) - ageOf(one));
  let [majority, most, count] = [0, FEWEST - 1, 0];
  dated.forEach((option, i) => {
    majority += impossible.has(option) ? 1 : -1;
    const lastOfItsAge = i + 1 < dated.length && ageOf(dated[i + 1]) < ageOf(option);
    if (lastOfItsAge && majority > most) [most, count] = [majority, i + 1];
  });
  return dated.slice(0, count);
}

/** Whether the quotes near the money are sound. If not, it is S or a unit that is wrong, which is for others to say. */
function hasSoundCentre(expiries: readonly Expiry[], impossible: ReadonlySet<Priced>): boolean {
  const [deep, out]: Priced[][] = [[], []];
  for (const expiry of expiries) {
    for (const option of expiry.options.filter(hasPrice).filter((one) => distanceOf(expiry, one) < NEAR)) {
      const payoff = forwardPayoff(expiry, option);
      if (payoff === 0) out.push(option);
      else if (payoff > PAYOFF_GAP * expiry.forward) deep.push(option);
    }
  }
  return [deep, out].every(
    (options) => options.filter((option) => impossible.has(option)).length <= options.length / 3,
  );
}

/** Gives each dead contract the defect `stale`. */
export function* markDeadContracts(problem: FitProblem, listed: readonly Expiry[]): Work<void> {
  const spot = problem.spot ?? roughSpot(problem, listed);
  if (!spot || !(spot > 0)) return;
  const expiries = yield* fromEach(listed, (expiry) => [withRoughForward(problem, spot, expiry)]);
  const chainVol = median((yield* fromEach(expiries, (expiry) => [centralVol(expiry)])).filter(Boolean));
  if (!chainVol) return;
  const impossible = new Set(yield* fromEach(expiries, (expiry) => impossibleIn(expiry, spot, chainVol)));
  if (impossible.size < FEWEST || !hasSoundCentre(expiries, impossible)) return;
  const priced = yield* fromEach(expiries, ({ options }) => options.filter(hasPrice));
  for (const option of [...impossible, ...tradedBefore(priced, impossible)]) option.status = option.defect = 'stale';
}
