/**
 * A spot that cannot cover a cash dividend goes to 0, which caps what a put gains from a fall. Where that is likely, the
 * put first falls as sigma grows and then rises, so a price may have two sigmas.
 */
import { MAX_VOLATILITY } from '../../limits';
import type { Contract } from '../../model/contract';
import { findRoot } from '../../numerics/find-root';
import { orRefusal, Refusal, show } from '../../refusal';
import type { Work } from '../../work';
import { requireSingledOut } from './flatness';
import { HIGHEST_VOLATILITY, type Target, type Trial } from './target';

const USUAL_RUNGS = [0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.55, 0.75, 1, 1.4, 2, 3, MAX_VOLATILITY];
const HIGH_RUNGS = [10, 30, HIGHEST_VOLATILITY];
/** Each narrows the search for the least price to a half or so. */
const TROUGH_STEPS = 12;

const cashDividends = ({ schedule }: Contract) =>
  schedule?.events.reduce((sum, { dividend }) => sum + dividend, 0) ?? 0;

/** Whether the price can fall as sigma grows, for some sigma and some jumps. */
export const canFall = (contract: Contract): boolean => contract.type === 'put' && cashDividends(contract) > 0;

/** Whether it is likely to: in ln S, the spot is not much further from the dividends than from the strike. */
export function isLikelyToFall(contract: Contract): boolean {
  const dividends = cashDividends(contract);
  return canFall(contract) && contract.spot ** 2 < 4 * dividends * (contract.strike + dividends);
}

function* tryEach(target: Target, volatilities: readonly number[]): Work<(Trial | Refusal)[]> {
  const results = [];
  for (const volatility of volatilities) results.push(yield* orRefusal(target.trialAt(volatility)));
  return results;
}

const leastOf = (trials: readonly Trial[]) => trials.reduce((least, own) => (own.value < least.value ? own : least));

/** The prices tried so far, by sigma. */
const ladderOf = ({ trials }: Target) => [...trials].sort((one, other) => one.at - other.at);

/** Closes in on the least price, until it is found or is under the price to match. */
function* searchTrough(target: Target): Work<void> {
  for (let step = 0; step < TROUGH_STEPS; step++) {
    const ladder = ladderOf(target);
    const least = leastOf(ladder);
    const [before = least, after = least] = [-1, 1].map((side) => ladder[ladder.indexOf(least) + side]);
    if (least.value < 0 || least.at === 0) return;
    const wider = after.at - least.at > least.at - before.at ? after : before;
    yield* tryEach(target, [(least.at + wider.at) / 2]);
  }
}

function unreached({ price, trials }: Target): Refusal {
  const isBelow = trials[0].value > 0;
  const nearest = trials.reduce((best, own) => (Math.abs(own.value) < Math.abs(best.value) ? own : best));
  return new Refusal(
    `price is ${show(price)}, ${isBelow ? 'below' : 'above'} ${show(price + nearest.value, 8)}, the price at sigma = ` +
      `${show(nearest.at, 3)}, which is the ${isBelow ? 'least' : 'most'} that any sigma gives with this schedule.`,
  );
}

/** The one sigma that gives the price, found without assuming that the price rises with it. */
export function* scanSearch(target: Target, tolerance: number): Work<number> {
  const [first] = yield* tryEach(target, USUAL_RUNGS);
  if (target.trials.every(({ value }) => value < 0)) yield* tryEach(target, HIGH_RUNGS);
  if (target.trials.length === 0) throw first as Refusal;
  if (target.trials.every(({ value }) => value > 0)) yield* searchTrough(target);

  const ladder = ladderOf(target);
  const roots: number[] = [];
  for (const [i, high] of ladder.slice(1).entries()) {
    if (ladder[i].value > 0 === high.value > 0) continue;
    const { at } = yield* findRoot((volatility) => target.excessAt(volatility), ladder[i], high, tolerance);
    yield* requireSingledOut(target, at);
    roots.push(at);
  }
  if (roots.length === 1) return roots[0];
  if (roots.length === 0) {
    const level = ladder.find(({ value, noise }) => Math.abs(value) <= noise);
    if (level) yield* requireSingledOut(target, level.at);
    throw unreached(target);
  }
  throw new Refusal(
    `price is ${show(target.price)}, which sigmas of ${roots.map((root) => show(root, 4)).join(' and ')} both give. The ` +
      'spot may not cover the dividends, so this put first falls and then rises with sigma. Use a lower strike, or a call.',
  );
}
