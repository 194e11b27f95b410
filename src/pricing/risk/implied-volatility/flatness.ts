import { orRefusal, Refusal, show } from '../../refusal';
import type { Work } from '../../work';
import type { Target } from './target';

/** A price singles out a sigma if it tells it from those this far off: a share of it, and at least two points. */
const [WINDOW_SHARE, LEAST_WINDOW] = [0.1, 0.02];
/** A slope that clears the noise this many times over needs no further prices to confirm it. */
const CLEAR_MARGIN = 30;

/** Whether the search's own prices show that the price is steep at the root. */
function isPlainlySteep({ trials }: Target, root: number, window: number): boolean {
  const [one, other] = trials.slice(-2);
  if (!other || Math.max(Math.abs(one.at - root), Math.abs(other.at - root)) > window) return false;
  const [rise, noise] = [Math.abs(other.value - one.value), Math.max(one.noise, other.noise)];
  // Most of the noise is common to near prices, but a rise within a sliver of it may still be chance.
  return rise > noise / CLEAR_MARGIN && rise * window > CLEAR_MARGIN * noise * Math.abs(other.at - one.at);
}

/** Refuses a root where the price is so flat in sigma that quite another would do as well. */
export function* requireSingledOut(target: Target, root: number): Work<void> {
  const window = Math.max(WINDOW_SHARE * root, LEAST_WINDOW);
  if (isPlainlySteep(target, root, window)) return;
  for (const other of [root - window, root + window].filter((volatility) => volatility > 0)) {
    const trial = yield* orRefusal(target.trialAt(other));
    if (trial instanceof Refusal || Math.abs(trial.value) > trial.noise) continue;
    throw new Refusal(
      `price is ${show(target.price)}, which does not single out a sigma: ${show(root, 3)} and ${show(other, 3)} both ` +
        'give it, as nearly as it can be computed. Use an option that is nearer the money.',
    );
  }
}
