import { BLOCK_ROWS } from '../assembly/layouts';
import { wholeField } from './record';

/** Linear algebra on vectors in the heap. */
export function linearKernels(heap: Float64Array) {
  return {
    /** target = a·first + b·second + `constant`, for an even `count`. */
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

    /** target = matrix·source + addend, for a matrix packed as `BLOCK_ROWS` describes. It writes whole blocks. */
    multiplyBanded(target: number, source: number, matrix: number, rows: number, addend: number): void {
      for (let block = 0, at = matrix; block < rows; block += BLOCK_ROWS) {
        const first = source + wholeField(heap, at, 0);
        const columns = wholeField(heap, at, 1);
        at += 2;
        for (let row = 0; row < BLOCK_ROWS; row++) {
          let sum = heap[addend + block + row];
          for (let k = 0; k < columns; k++) sum += heap[at + BLOCK_ROWS * k + row] * heap[first + k];
          heap[target + block + row] = sum;
        }
        at += BLOCK_ROWS * columns;
      }
    },
  };
}
