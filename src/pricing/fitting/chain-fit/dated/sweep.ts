/** Fits all the stretches, by moving a window over them from the first expiry to the last. */
import { clamp, dot, leastSquares, type Box, type Minimum, type Point } from '../../../numerics/least-squares';
import type { Work } from '../../../work';
import type { Expiry } from '../quotes/expiries';
import { STARTS } from './priors';
import { transformOf } from './smile-errors';
import { moveOf, PER_KIND } from './stretch';
import { Window, type Fitted, type Prepared } from './window';

/** Stretches in a window. Three cost more and gain little. */
const WINDOW = 2;
const LIMITS = { iterations: 40, leastGain: 2e-3 };
/** A window is tried from another guess if it costs this much for each run of strikes. The other must gain this share. */
const [POOR, CLEAR_GAIN] = [2, 0.05];
/** A parameter must lower χ² by this much to be kept: Akaike's rule. */
export const WORTH_A_PARAMETER = 2;
/** A second kind with less than this share of the variance is asked to prove its worth. */
const SMALL_SHARE = 0.25;
const SECOND_SHARE = 1 + PER_KIND;

export interface Sweep {
  /** How many kinds of jump a stretch may have. */
  readonly kinds: number;
  readonly fitted: readonly Fitted[];
  /** Of each run of strikes, in units of its noise. */
  readonly errors: readonly number[];
}

const solve = (window: Window, start: readonly Point[], box: Box = window.box): Work<Minimum> =>
  leastSquares(window, box, clamp(box, start.flat()), LIMITS);

/** The guesses that are worth a try besides the stretch before. Taking turns among them spreads their cost. */
function otherGuesses(kinds: number, place: number, poor: boolean): readonly Point[] {
  const guesses = STARTS[kinds];
  if (place === 0) return guesses.slice(1);
  return poor && kinds > 1 ? [guesses[place % guesses.length]] : [];
}

/** The window's fit with one kind of jump in its first stretch, if that is about as good, and otherwise `fit`. */
function* pruned(window: Window, fit: Minimum): Work<Minimum> {
  const share = window.split(fit.point)[0][SECOND_SHARE];
  if (!(share > 0 && share < SMALL_SHARE)) return fit;
  const upper = window.box.upper.map((bound, k) => (k === SECOND_SHARE ? 0 : bound));
  const simpler = yield* solve(window, [fit.point], { ...window.box, upper });
  return simpler.cost < fit.cost + WORTH_A_PARAMETER ? simpler : fit;
}

/** `known` has the points of an earlier sweep, by the expiry that ends their stretch. With none, it searches widely. */
export function* sweep(
  stretches: readonly Prepared[],
  kinds: number,
  known: ReadonlyMap<Expiry, Point>,
  progress: (share: number) => void,
): Work<Sweep> {
  const fitted: Fitted[] = [];
  const errors: number[] = [];
  let open: Point[] = [];
  while (fitted.length < stretches.length) {
    const own = stretches.slice(fitted.length, fitted.length + WINDOW);
    const window = new Window(fitted, own, kinds);
    const startWith = (guess: Point) => own.map(({ smile }, j) => open[j] ?? known.get(smile.expiry) ?? guess);
    let best = yield* solve(window, startWith(open.at(-1) ?? STARTS[kinds][0]));
    for (const guess of known.size > 0 ? [] : otherGuesses(kinds, fitted.length, best.cost > POOR * window.runs)) {
      const rival = yield* solve(window, startWith(guess));
      if (rival.cost < (1 - CLEAR_GAIN) * best.cost) best = rival;
    }
    open = window.split((yield* pruned(window, best)).point);

    const stretch = own[0];
    fitted.push({ stretch, point: open.shift()! });
    const transform = transformOf(
      fitted.map((one) => moveOf(one.stretch, one.point)),
      stretch.frequencies,
    );
    errors.push(...stretch.runs.map(({ weights, target }) => dot(weights, transform) - target));
    progress(fitted.length / stretches.length);
  }
  return { kinds, fitted, errors };
}
