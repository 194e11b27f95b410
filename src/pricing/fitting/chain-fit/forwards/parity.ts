/** Put-call parity: a European call less its put is the discounted forward less the discounted strike. */
import type { ExerciseStyle } from '../../../model/contract';
import { hasPrice, type Expiry, type Priced } from '../quotes/expiries';
import { median, sum } from '../../../numerics/statistics';

export interface Pair {
  readonly strike: number;
  readonly put: Priced;
  readonly call: Priced;
}

/** Three pairs outvote one bad quote. More serve only while they are near the money. */
const [FEWEST_PAIRS, MOST_PAIRS] = [3, 9];
/** A pair is near the money if its cheaper option costs this share of the dearer. */
const NEAR_THE_MONEY = 0.15;
/** Below this share the dearer option may be about to be exercised, and then says nothing of the forward. */
const NEAR_EXERCISE = 0.03;
/** A pair counts if its forward is within its own spread, or this many median deviations, of the median. */
const AGREEMENT = 4;

/**
 * The puts and calls that have a price at one strike, ascending. Where a strike is listed twice, as an index's morning and
 * afternoon options are, the cheaper put goes with the cheaper call.
 */
export function pairsOf({ options }: Expiry): Pair[] {
  const pairs: Pair[] = [];
  let puts: Priced[] = [];
  for (const option of options.filter(hasPrice)) {
    if (puts[0]?.strike !== option.strike) puts = [];
    if (option.type === 'put') puts.push(option);
    else if (puts.length > 0) pairs.push({ strike: option.strike, put: puts.shift()!, call: option });
  }
  return pairs;
}

const balance = ({ put, call }: Pair): number => Math.min(put.price / call.price, call.price / put.price);

export const forwardOf = ({ strike, put, call }: Pair, discount: number): number =>
  strike + (call.price - call.premium - (put.price - put.premium)) / discount;

/** The pairs that the expiry's forward is read from. */
export function nearestPairs(expiry: Expiry, style: ExerciseStyle): Pair[] {
  const pairs = pairsOf(expiry).filter((pair) => style === 'european' || balance(pair) >= NEAR_EXERCISE);
  const rough = median(pairs.map(({ strike, put, call }) => strike + (call.price - put.price) / expiry.discount));
  const centre = (style !== 'european' && expiry.atTheMoney) || rough;
  pairs.sort((one, other) => Math.abs(one.strike - centre) - Math.abs(other.strike - centre));
  return pairs.slice(0, MOST_PAIRS).filter((pair, rank) => rank < FEWEST_PAIRS || balance(pair) >= NEAR_THE_MONEY);
}

/** The forward that the pairs agree on, with the tighter and nearer ones counting for more. Undefined if there is none. */
export function parityForward(pairs: readonly Pair[], discount: number): number | undefined {
  const readings = pairs.map((pair) => ({
    pair,
    forward: forwardOf(pair, discount),
    spread: pair.put.spread + pair.call.spread,
  }));
  const centre = median(readings.map(({ forward }) => forward));
  if (!(centre > 0)) return undefined;
  const scatter = median(readings.map(({ forward }) => Math.abs(forward - centre)));
  const usualSpread = median(readings.map(({ spread }) => spread)) || 1;
  const agreed = readings.filter(
    ({ forward, spread }) => Math.abs(forward - centre) <= Math.max(AGREEMENT * scatter, spread / 2),
  );
  const weights = agreed.map(({ pair, spread }) => balance(pair) / (1 + (spread / usualSpread) ** 2));
  return sum(agreed.map(({ forward }, i) => weights[i] * forward)) / sum(weights);
}
