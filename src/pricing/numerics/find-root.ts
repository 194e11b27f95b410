import type { Work } from '../work';

/** A function's value at a point. */
export interface Sample {
  readonly at: number;
  readonly value: number;
}

const MAX_ITERATIONS = 100;

/**
 * The root between two samples of opposite sign, to within `tolerance`, by Chandrupatla's method: inverse quadratic
 * interpolation where it is safe, and bisection elsewhere. Root-finding libraries cannot pause, as `evaluate` does.
 */
export function* findRoot(
  evaluate: (at: number) => Work<number>,
  one: Sample,
  other: Sample,
  tolerance: number,
): Work<Sample> {
  // The root lies between the newest sample and the opposite one.
  let [newest, opposite] = [one, other];
  let share = newest.value / (newest.value - opposite.value);
  for (let iteration = 0; ; iteration++) {
    const best = Math.abs(newest.value) < Math.abs(opposite.value) ? newest : opposite;
    const margin = tolerance / 2 / Math.abs(opposite.at - newest.at);
    if (best.value === 0 || margin >= 0.5 || iteration === MAX_ITERATIONS) return best;

    const at = newest.at + Math.min(Math.max(share, margin), 1 - margin) * (opposite.at - newest.at);
    const next = { at, value: yield* evaluate(at) };
    const crossed = next.value > 0 !== newest.value > 0;
    const dropped = crossed ? opposite : newest;
    if (crossed) opposite = newest;
    newest = next;

    const [a, b, c] = [newest.value, opposite.value, dropped.value];
    const along = (newest.at - opposite.at) / (dropped.at - opposite.at);
    const rise = (a - b) / (c - b);
    const span = (dropped.at - newest.at) / (opposite.at - newest.at);
    const safe = rise ** 2 < along && (1 - rise) ** 2 < 1 - along;
    share = safe ? (a * c) / ((b - a) * (b - c)) + (span * a * b) / ((c - a) * (c - b)) : 0.5;
  }
}
