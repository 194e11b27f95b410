import { SliceRecord } from '../../assembly/layouts';
import { wholeField } from '../record';

/**
 * The lattice's American rollback. Each kernel takes a `SliceRecord` and a rectangle of its nodes: the rows from `row`
 * up to `endRow`, and the columns from `column` up to `endColumn`.
 */
export function latticeKernels(heap: Float64Array) {
  return {
    /** Sets the nodes to their exercise value, 1 − spot, or to `least` if that is more. */
    exerciseNodes(slice: number, row: number, endRow: number, column: number, endColumn: number, least: number): void {
      const spots = wholeField(heap, slice, SliceRecord.Spots);
      for (; row < endRow; row++) {
        const values = wholeField(heap, slice, SliceRecord.Values) + row * wholeField(heap, slice, SliceRecord.Stride);
        const jump = heap[wholeField(heap, slice, SliceRecord.Jumps) + row];
        for (let i = column; i < endColumn; i++) heap[values + i] = Math.max(1 - heap[spots + i] * jump, least);
      }
    },

    /**
     * Sets the nodes that lie in their row's range to the larger of exercising and holding, and returns how many they
     * are. The `SPARE_COLUMNS` nodes after those of a row may be set as by `exerciseNodes`, with the slice's `Least`.
     */
    rollBackNodes(slice: number, row: number, endRow: number, column: number, endColumn: number): number {
      const stride = wholeField(heap, slice, SliceRecord.Stride);
      const spots = wholeField(heap, slice, SliceRecord.Spots);
      const ranges = wholeField(heap, slice, SliceRecord.Ranges);
      const upOdds = heap[slice + SliceRecord.UpOdds];
      const reach = wholeField(heap, slice, SliceRecord.Reach);
      const weights = slice + SliceRecord.Weights;
      let computed = 0;
      for (; row < endRow; row++) {
        const first = Math.max(column, wholeField(heap, ranges, 2 * row));
        const end = Math.min(endColumn, wholeField(heap, ranges, 2 * row + 1));
        if (first >= end) continue;
        computed += end - first;
        const values = wholeField(heap, slice, SliceRecord.Values) + row * stride;
        const lowest = wholeField(heap, slice, SliceRecord.Later) + (row - reach) * stride;
        const jump = heap[wholeField(heap, slice, SliceRecord.Jumps) + row];
        // The sum over the jumps in one later column serves two nodes: as an up move, and then as a down move.
        for (let i = first, down = 0; i <= end; i++) {
          let up = 0;
          for (let k = 0; k <= 2 * reach; k++) up += heap[weights + k] * heap[lowest + k * stride + i];
          if (i > first) heap[values + i - 1] = Math.max(down + upOdds * up, 1 - heap[spots + i - 1] * jump);
          down = up;
        }
      }
      return computed;
    },
  };
}
