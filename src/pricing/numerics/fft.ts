/** The fast Fourier transform. Complex numbers lie in an array as pairs of a real and an imaginary part. */

let roots = new Float64Array(0);
const reversals = new Map<number, Uint32Array>();

/** For each power of two n up to `size`, from position 2·n on: e^(−2πi·j/n) for j below n. */
export function rootsOfUnity(size: number): Float64Array {
  if (roots.length >= 4 * size) return roots;
  const grown = new Float64Array(4 * size);
  grown.set(roots);
  for (let n = Math.max(roots.length / 2, 1); n <= size; n *= 2) {
    for (let j = 0; j < n; j++) {
      grown[2 * (n + j)] = Math.cos((2 * Math.PI * j) / n);
      grown[2 * (n + j) + 1] = -Math.sin((2 * Math.PI * j) / n);
    }
  }
  return (roots = grown);
}

/** Where `transformInPlace` leaves each frequency. */
export function bitReversal(points: number): Uint32Array {
  let order = reversals.get(points);
  if (!order) {
    reversals.set(points, (order = new Uint32Array(points)));
    for (let k = 1; k < points; k++) order[k] = (order[k >> 1] >> 1) | (k & 1 ? points >> 1 : 0);
  }
  return order;
}

/**
 * Transforms the `points` numbers that start at `data`, by decimation in frequency, which leaves the spectrum in
 * bit-reversed order. The inverse undoes it, times `points`.
 */
export function transformInPlace(heap: Float64Array, data: number, points: number, inverse: boolean): void {
  const unit = rootsOfUnity(points);
  for (let pass = 2; pass <= points; pass *= 2) {
    const length = inverse ? pass : (2 * points) / pass;
    for (let block = data; block < data + 2 * points; block += 2 * length) {
      for (let j = 0; j < length; j += 2) {
        const a = block + j;
        const b = a + length;
        const cos = unit[2 * length + j];
        const sin = unit[2 * length + j + 1];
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

/** The least power of two that is at least `count`. */
export const powerOfTwoFrom = (count: number): number => 2 ** Math.ceil(Math.log2(count));

/** Σ numbers[j]·e^(−2πi·j·k/points) for each k below `points`, a power of two. `numbers` is padded with zeros. */
export function fourierTransform(numbers: Float64Array, points: number): Float64Array {
  const scrambled = new Float64Array(2 * points);
  scrambled.set(numbers);
  transformInPlace(scrambled, 0, points, false);
  const order = bitReversal(points);
  const spectrum = new Float64Array(2 * points);
  for (let k = 0; k < points; k++) {
    spectrum[2 * k] = scrambled[2 * order[k]];
    spectrum[2 * k + 1] = scrambled[2 * order[k] + 1];
  }
  return spectrum;
}
