/** The lattices' hot loops. */
export function latticeKernels(heap: Float64Array) {
  const mixed: number[] = [];
  return {
    /**
     * One step of the American rollback, in place, on `rows` jump levels by `columns` Brownian nodes.
     *
     * Node (row, column) is at `values + row·stride + column`. It becomes the larger of its exercise value,
     * 1 − spots[column]·jumps[row], and the sum over the 2·reach+1 `weights` of the neighbouring rows' Brownian mix,
     * which is this column plus `upOdds` times the next. Rows outside the range are worth `below` and `above`.
     * `columns` is even. The `reach` rows either side of the range are scratch, and `jumps` is at least `reach`.
     */
    rollBackStep(
      values: number,
      stride: number,
      rows: number,
      columns: number,
      weights: number,
      reach: number,
      spots: number,
      jumps: number,
      upOdds: number,
      below: number,
      above: number,
    ): void {
      for (let row = 0; row < rows + 2 * reach; row++) mixed[row] = (row < reach ? below : above) * (1 + upOdds);
      for (let column = 0; column < columns; column++) {
        const spot = heap[spots + column];
        for (let row = 0, at = values + column; row < rows; row++, at += stride) {
          mixed[reach + row] = heap[at] + upOdds * heap[at + 1];
        }
        for (let row = 0, at = values + column; row < rows; row++, at += stride) {
          let hold = 0;
          for (let k = 0; k <= 2 * reach; k++) hold += heap[weights + k] * mixed[row + k];
          const exercise = 1 - spot * heap[jumps + row];
          heap[at] = hold < exercise ? exercise : hold;
        }
      }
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
