/** The fast Fourier transform. Complex numbers lie in an array as pairs of a real and an imaginary part. */

/** e^(−πi·j/n) for j below n, where n is the most that has been needed. */
let halfCircle = new Float64Array(0);

function rootsFor(points: number): Float64Array {
  if (halfCircle.length >= points) return halfCircle;
  halfCircle = new Float64Array(points);
  for (let j = 0; j < points; j += 2) {
    halfCircle[j] = Math.cos((Math.PI * j) / points);
    halfCircle[j + 1] = -Math.sin((Math.PI * j) / points);
  }
  return halfCircle;
}

/** The least power of two that is at least `count`. */
export const powerOfTwoFrom = (count: number): number => 2 ** Math.ceil(Math.log2(count));

/**
 * Σ numbers[j]·e^(−2πi·j·k/points) for each k below `points`, a power of two. `numbers` is padded with zeros. This is
 * Stockham's arrangement, whose passes go back and forth between two arrays and leave the frequencies in order.
 */
export function fourierTransform(numbers: Float64Array, points: number): Float64Array {
  const roots = rootsFor(points);
  let [from, to] = [new Float64Array(2 * points), new Float64Array(2 * points)];
  from.set(numbers);
  for (let run = 2; run <= points; run *= 2) {
    for (let first = 0; first < points; first += run) {
      const root = first * (roots.length / points);
      const cos = roots[root];
      const sin = roots[root + 1];
      for (let j = first; j < first + run; j += 2) {
        const re = from[j] - from[j + points];
        const im = from[j + 1] - from[j + points + 1];
        to[j + first] = from[j] + from[j + points];
        to[j + first + 1] = from[j + 1] + from[j + points + 1];
        to[j + first + run] = re * cos - im * sin;
        to[j + first + run + 1] = re * sin + im * cos;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
