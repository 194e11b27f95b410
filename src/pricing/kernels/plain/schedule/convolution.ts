/** E[u(y + Z)] − u(y) on an even grid in ln S, by the fast Fourier transform. */
export function convolutionKernels(heap: Float64Array) {
  /** Decimation in frequency, which leaves the spectrum in bit-reversed order. The inverse undoes it, times `points`. */
  function transform(data: number, points: number, roots: number, inverse: boolean): void {
    for (let pass = 2; pass <= points; pass *= 2) {
      const length = inverse ? pass : (2 * points) / pass;
      for (let block = data; block < data + 2 * points; block += 2 * length) {
        for (let j = 0; j < length; j += 2) {
          const a = block + j;
          const b = a + length;
          const cos = heap[roots + 2 * length + j];
          const sin = heap[roots + 2 * length + j + 1];
          const re = inverse ? heap[b] * cos + heap[b + 1] * sin : heap[b];
          const im = inverse ? heap[b + 1] * cos - heap[b] * sin : heap[b + 1];
          const differenceRe = heap[a] - re;
          const differenceIm = heap[a + 1] - im;
          heap[a] += re;
          heap[a + 1] += im;
          heap[b] = inverse ? differenceRe : differenceRe * cos - differenceIm * sin;
          heap[b + 1] = inverse ? differenceIm : differenceIm * cos + differenceRe * sin;
        }
      }
    }
  }

  /** Sets frequency `at` to A·z + B·conj(mirror), with its own two multipliers A and B. */
  function mix(data: number, multipliers: number, at: number, z: readonly number[], mirror: readonly number[]): void {
    const m = multipliers + 4 * at;
    heap[data + 2 * at] = heap[m] * z[0] - heap[m + 1] * z[1] + heap[m + 2] * mirror[0] + heap[m + 3] * mirror[1];
    heap[data + 2 * at + 1] = heap[m] * z[1] + heap[m + 1] * z[0] - heap[m + 2] * mirror[1] + heap[m + 3] * mirror[0];
  }

  /** In bit-reversed order, opposite frequencies mirror each other between one power of two and the next. */
  function multiply(data: number, points: number, multipliers: number): void {
    const one = [heap[data], heap[data + 1]];
    const other = [0, 0];
    mix(data, multipliers, 0, one, one);
    for (let first = 1; first < points; first *= 2) {
      for (let low = first, high = 2 * first - 1; low <= high; low++, high--) {
        for (let part = 0; part < 2; part++) {
          one[part] = heap[data + 2 * low + part];
          other[part] = heap[data + 2 * high + part];
        }
        mix(data, multipliers, low, one, other);
        mix(data, multipliers, high, other, one);
      }
    }
  }

  return {
    /**
     * Writes the expected change of the `count` `values` to `out`, which has room for `size`, a power of two. Spots rise
     * by `ratio` from node to node. The change is `tilt` times the rise to the next node, which is all of it where the
     * values are linear in the spot, plus a convolution of their curvature. That is real, so it is transformed as
     * `size` / 2 complex numbers. `roots` and `multipliers` are the tables of converged/schedule/fourier.ts.
     */
    expectedChange(
      values: number,
      out: number,
      count: number,
      size: number,
      ratio: number,
      tilt: number,
      roots: number,
      multipliers: number,
    ): void {
      const rise = (j: number) => heap[values + j + 1] - heap[values + j];
      heap[out] = 0;
      for (let j = 1; j < count - 1; j++) heap[out + j] = rise(j) - ratio * rise(j - 1);
      heap.fill(0, out + count - 1, out + size);
      transform(out, size / 2, roots, false);
      multiply(out, size / 2, multipliers);
      transform(out, size / 2, roots, true);
      for (let j = 0; j < count - 1; j++) heap[out + j] += tilt * rise(j);
      heap[out + count - 1] += tilt * ratio * rise(count - 2);
    },
  };
}
