/** The lattices' hot loops. */
export function latticeKernels(heap: Float64Array) {
  const mixed: number[] = [];
  return {
    /**
     * One step of the American rollback, in place, on `columns` Brownian nodes of `rows` jump levels each. Returns how
     * many nodes it had to roll back.
     *
     * Node (column, row) is at `values + column·stride + row`, and its spot, spots[column]·jumps[row], rises with both.
     * It becomes the larger of its exercise value, 1 − spot, and the sum over the 2·reach+1 `weights` of the
     * neighbouring rows' Brownian mix, which is this column plus `upOdds` times the next.
     *
     * Only nodes with a spot above `low` and up to `high` are rolled back. The `margin` rows either side of those take
     * their exercise value, or `least` if that is more; in the `reach` rows beyond the column's ends, `outside` stands
     * for `least`. Other rows are left undefined. In a column and in `jumps`, 2·reach+2 rows either side must be spare.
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
      low: number,
      high: number,
      margin: number,
      least: number,
      outside: number,
    ): number {
      let [start, end] = [rows, rows];
      let computed = 0;
      for (let i = 0, column = values; i < columns; i++, column += stride) {
        const spot = heap[spots + i];
        while (start > 0 && spot * heap[jumps + start - 1] > low) start--;
        while (end > start && spot * heap[jumps + end - 1] > high) end--;
        computed += end - start;
        for (let k = 0, at = column + start - reach; at < column + end + reach; k++, at++) {
          mixed[k] = heap[at] + upOdds * heap[at + stride];
        }
        for (let row = Math.max(start - margin, -reach); row < Math.min(end + margin, rows + reach); row++) {
          let hold = row < 0 || row >= rows ? outside : least;
          if (row >= start && row < end) {
            hold = 0;
            for (let k = 0; k <= 2 * reach; k++) hold += heap[weights + k] * mixed[row - start + k];
          }
          const exercise = 1 - spot * heap[jumps + row];
          heap[column + row] = hold < exercise ? exercise : hold;
        }
      }
      return computed;
    },
  };
}
