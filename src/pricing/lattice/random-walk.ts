/** Chernoff's bound for a walk whose step is i with weight |weights[i]|. The weights need not sum to 1. */

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const absoluteSum = (values: readonly number[]): number => sum(values.map(Math.abs));

/** ln Σ |weights[i]|·e^{tilt·i} */
export function cumulant(weights: readonly number[], tilt: number): number {
  let pivot = tilt > 0 ? weights.length - 1 : 0;
  while (weights[pivot] === 0) pivot += tilt > 0 ? -1 : 1;
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] !== 0) total += Math.abs(weights[i]) * Math.exp(tilt * (i - pivot));
  }
  return Math.log(total) + tilt * pivot;
}

/** The line start + slope·i, with the tilt that proves it. */
export interface Barrier {
  readonly start: number;
  readonly slope: number;
  readonly tilt: number;
}

/** Any tilt gives a valid bound, and near the best it hardly varies, so a coarse search will do. */
const SEARCH_RATIO = 1.15;
const LEAST_TILT = 1e-6;
/** Beyond this, the last position outweighs the rest to every digit, and the bound no longer improves. */
const GREATEST_TILT = 60;

/** Roughly where `cost`, which falls and then rises, is least: it walks downhill from `start` in geometric steps. */
export function minimise(cost: (size: number) => number, start: number, greatest: number): number {
  let size = start;
  let least = cost(size);
  const ratio = cost(size * SEARCH_RATIO) < least ? SEARCH_RATIO : 1 / SEARCH_RATIO;
  while (size > LEAST_TILT && size < greatest) {
    const next = cost(size * ratio);
    if (!(next < least)) break;
    least = next;
    size *= ratio;
  }
  return size;
}

/**
 * A line that the walk ever passes (upwards for `side` 1, downwards for −1) with weight at most e^{−logOdds}, by
 * Doob's inequality for the martingale e^{θX − i·cumulant(θ)}. Any tilt θ gives one; this is about the nearest at
 * step `at`.
 */
export function barrier(weights: readonly number[], side: 1 | -1, logOdds: number, at: number): Barrier {
  const distance = (size: number) => (logOdds + at * cumulant(weights, side * size)) / size;
  const tilt = side * minimise(distance, 1, GREATEST_TILT);
  return { start: logOdds / tilt, slope: cumulant(weights, tilt) / tilt, tilt };
}

/** The positions that a rollback keeps after each step, from `first` to `last`. */
export interface Band {
  first(step: number): number;
  last(step: number): number;
  /** Whether any path leaves it. */
  readonly binds: boolean;
}

/** The band that the walk, with its weights scaled to sum to 1, leaves with probability at most e^{−logOdds}. */
export function band(weights: readonly number[], steps: number, logOdds: number): Band {
  const longest = weights.length - 1;
  if (logOdds === Infinity) return { first: () => 0, last: (step) => step * longest, binds: false };
  const total = absoluteSum(weights);
  const shares = weights.map((weight) => weight / total);
  const [low, high] = ([-1, 1] as const).map((side) => barrier(shares, side, logOdds + Math.LN2, steps / 2));
  const first = (step: number) => Math.max(Math.floor(low.start + low.slope * step), 0);
  const last = (step: number) => Math.min(Math.ceil(high.start + high.slope * step), step * longest);
  return { first, last, binds: first(steps) > 0 || last(steps) < steps * longest };
}
