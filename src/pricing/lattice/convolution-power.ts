import { withWorkspace } from '../kernels/workspace';
import { pacer, type Work } from '../work';

/** Weights of consecutive positions, from `lowest` up. */
export interface Distribution {
  readonly lowest: number;
  readonly weights: Float64Array;
}

/** A weight below this, of 1 in all, is within the rounding of the sums. */
const NEGLIGIBLE = 1e-14;
/** Sums are taken this many at a time, each block over only the terms that it can have. */
const BLOCK = 64;

/** The distribution of the sum of two independent walks, less its negligible ends. */
function convolve(one: Distribution, other: Distribution): Work<Distribution> {
  const [a, b] = [one.weights, other.weights];
  const count = a.length + b.length - 1;
  const source = a.length + BLOCK;
  const sums = source + b.length + BLOCK;
  return withWorkspace(sums + count, function* ({ heap, kernels }) {
    const pauseAfter = pacer();
    heap.set(a);
    heap.subarray(0, a.length).reverse();
    heap.set(b, source);
    for (let at = 0; at < count; at += BLOCK) {
      // Sum `at` pairs reversed term k with b[offset + k].
      const offset = at - (a.length - 1);
      const size = Math.min(BLOCK, count - at);
      const from = Math.max(-offset - (size - 1), 0);
      const taps = Math.min(b.length - offset, a.length) - from;
      kernels.correlate(sums + at, source + offset + from, size, from, taps);
      if (pauseAfter(size * taps)) yield;
    }
    let [first, end] = [0, count];
    while (first < end && Math.abs(heap[sums + first]) < NEGLIGIBLE) first++;
    while (first < end && Math.abs(heap[sums + end - 1]) < NEGLIGIBLE) end--;
    return { lowest: one.lowest + other.lowest + first, weights: heap.slice(sums + first, sums + end) };
  });
}

/** Where a walk from 0 ends after `steps` steps, by repeated squaring. A step is i with weight shares[i], of 1 in all. */
export function* convolutionPower(shares: readonly number[], steps: number): Work<Distribution> {
  const step: Distribution = { lowest: 0, weights: Float64Array.from(shares) };
  let result = step;
  for (let bit = 30 - Math.clz32(steps); bit >= 0; bit--) {
    result = yield* convolve(result, result);
    if ((steps >> bit) & 1) result = yield* convolve(result, step);
  }
  return result;
}
