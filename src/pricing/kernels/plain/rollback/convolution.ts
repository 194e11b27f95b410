/**
 * E[u(x + Z)] − u(x) on an even grid in ln S, by the fast Fourier transform.
 *
 * It is Crandall's right-angle convolution. The 2n real numbers are a polynomial modulo z^(2n) + 1, and so a complex one
 * modulo zⁿ − i, whose real parts are the first half and imaginary parts the second. Each pass splits every block, which
 * is a remainder modulo z^(2h) − w², into those modulo z^h − w and z^h + w. What is left are the polynomial's values at n
 * frequencies, in bit-reversed order.
 */
export function convolutionKernels(heap: Float64Array) {
  /** Splits each block of 2·`half` points, or joins it again, times 2. */
  function pass(data: number, points: number, half: number, roots: number, inverse: boolean): void {
    for (let block = 0, root = roots + points / half; block < points; block += 2 * half, root += 2) {
      const cos = heap[root];
      const sin = heap[root + 1];
      for (let low = data + block, high = low + half; low < data + block + half; low++, high++) {
        const re = inverse ? heap[high] : cos * heap[high] - sin * heap[high + points];
        const im = inverse ? heap[high + points] : cos * heap[high + points] + sin * heap[high];
        const gapRe = heap[low] - re;
        const gapIm = heap[low + points] - im;
        heap[low] += re;
        heap[low + points] += im;
        heap[high] = inverse ? cos * gapRe + sin * gapIm : gapRe;
        heap[high + points] = inverse ? cos * gapIm - sin * gapRe : gapIm;
      }
    }
  }

  function convolve(data: number, points: number, roots: number, multipliers: number): void {
    for (let half = points >> 1; half >= 1; half >>= 1) pass(data, points, half, roots, false);
    for (let at = data, factor = multipliers; at < data + points; at++, factor += 2) {
      const re = heap[at];
      heap[at] = re * heap[factor] - heap[at + points] * heap[factor + 1];
      heap[at + points] = re * heap[factor + 1] + heap[at + points] * heap[factor];
    }
    for (let half = 1; half < points; half <<= 1) pass(data, points, half, roots, true);
  }

  return {
    /**
     * Adds `weight` times the expected change of the `count` `values` to `out`. Spots rise by `ratio` from node to node.
     * The change is `tilt` times the rise to the next node, which is all of it where the values are linear in the spot,
     * plus a convolution of their curvature. That is done in `scratch`, whose `size` is a power of two from 16 up.
     * `roots` and `multipliers` are the tables of rollback/steps/fourier.ts.
     */
    addExpectedChange(
      out: number,
      values: number,
      count: number,
      weight: number,
      ratio: number,
      tilt: number,
      scratch: number,
      size: number,
      roots: number,
      multipliers: number,
    ): void {
      const last = count - 1;
      const rise = (j: number) => heap[values + j + 1] - heap[values + j];
      heap[scratch] = 0;
      for (let j = 1; j < last; j++) heap[scratch + j] = rise(j) - ratio * rise(j - 1);
      heap.fill(0, scratch + last, scratch + size);
      convolve(scratch, size >> 1, roots, multipliers);
      for (let j = 0; j < last; j++) heap[out + j] += weight * (heap[scratch + j] + tilt * rise(j));
      heap[out + last] += weight * (heap[scratch + last] + tilt * ratio * rise(last - 1));
    },
  };
}
