export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** NaN if there are no values. */
export function median(values: readonly number[]): number {
  const sorted = new Float64Array(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const rootMeanSquare = (values: readonly number[]): number =>
  Math.sqrt(sum(values.map((value) => value * value)) / values.length);

/** At most `count` of the items, evenly spaced from the first to the last. */
export function evenSample<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}

/** Neighbouring entries, from `start` up to but not including `end`, that share a value. */
export interface Pool {
  readonly start: number;
  readonly end: number;
  readonly value: number;
  readonly weight: number;
}

/** The sequence that never falls and is nearest to `targets` in weighted least squares: pool adjacent violators. */
export function isotonicRegression(targets: readonly number[], weights: readonly number[]): Pool[] {
  const pools: Pool[] = [];
  targets.forEach((target, i) => {
    let pool = { start: i, end: i + 1, value: target, weight: weights[i] };
    while (pools.length > 0 && pools[pools.length - 1].value > pool.value) {
      const last = pools.pop()!;
      const weight = last.weight + pool.weight;
      const value = (last.weight * last.value + pool.weight * pool.value) / weight;
      pool = { start: last.start, end: pool.end, value, weight };
    }
    pools.push(pool);
  });
  return pools;
}
