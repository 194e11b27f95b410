/** Linear algebra on vectors in the heap. */
export function linearKernels(heap: Float64Array) {
  return {
    /** target = a·first + b·second + `constant`, for `count` entries and perhaps one more. */
    combine(
      target: number,
      count: number,
      a: number,
      first: number,
      b: number,
      second: number,
      constant: number,
    ): void {
      for (let i = 0; i < count; i++) heap[target + i] = a * heap[first + i] + b * heap[second + i] + constant;
    },

    /** target[i] = Σ weights[k]·source[i + k] over `taps` weights, for i below `count`. The two must not overlap. */
    correlate(target: number, source: number, count: number, weights: number, taps: number): void {
      for (let i = 0; i < count; i++) {
        let sum = 0;
        for (let k = 0; k < taps; k++) sum += heap[weights + k] * heap[source + i + k];
        heap[target + i] = sum;
      }
    },
  };
}
