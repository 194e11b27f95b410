import { SliceRecord, SPARE_COLUMNS } from '../kernels/assembly/layouts';
import type { SpotRange } from './cut/spot-range';
import { levelCount } from './forward-pass';
import { reachOf, type Lattice } from './lattice';
import type { Band } from './random-walk';
import type { Cut } from './settings';
import { boundedExp, LEAST_VALUE, type UnitPut } from './unit-put';

/** Keeps the odds of an up move finite when it is certain. */
const LEAST_DOWN_PROBABILITY = 1e-50;

/**
 * Where an American rollback keeps its values: in two time slices, for even steps and for odd ones. A place in a slice
 * has the same spot at every step, so a node that is never rolled back is given its exercise value only once.
 */
export class Slices {
  /** The rows are the levels of the cut, and N more on each side. */
  readonly rows: number;
  /** The row of jump level 0. */
  readonly levelZero: number;
  /** The columns of a row, which span the band over all the steps. */
  readonly columns: number;
  /** What `column` takes off, so that the lowest column in use follows the spare ones. */
  private readonly offset: number;
  /** Entries of the heap for each slice: its record, values, spots, jump factors and ranges. */
  private readonly size: number;

  constructor(
    private readonly lattice: Lattice,
    cut: Cut,
    band: Band,
  ) {
    const { steps } = lattice;
    let [lowest, highest] = [steps, 0];
    for (let step = 0; step <= steps; step++) {
      lowest = Math.min(lowest, band.first(step) + ((steps - step) >> 1));
      highest = Math.max(highest, band.last(step) + ((steps - step) >> 1));
    }
    this.offset = lowest - SPARE_COLUMNS;
    this.columns = highest + 1 + SPARE_COLUMNS - this.offset;
    this.rows = levelCount(cut) + 2 * reachOf(lattice);
    this.levelZero = cut.lower + reachOf(lattice);
    this.size = SliceRecord.Size + (this.rows + 1) * this.columns + 3 * this.rows;
  }

  get heapSize(): number {
    return 2 * this.size;
  }

  /** The position of the `SliceRecord` for a step. */
  record(step: number): number {
    return ((this.lattice.steps - step) & 1) * this.size;
  }

  /** The column of the Brownian node that has made `ups` up moves in `step` steps. */
  column(step: number, ups: number): number {
    return ups + ((this.lattice.steps - step) >> 1) - this.offset;
  }

  /** The position of a node's value. */
  node(step: number, ups: number, level: number): number {
    return this.record(step) + SliceRecord.Size + (this.levelZero + level) * this.columns + this.column(step, ups);
  }

  /** Writes all that a slice has but its values. `step` is any of the slice's steps. */
  describe(heap: Float64Array, step: number, put: UnitPut, { low, high }: SpotRange): void {
    const { lattice, rows, columns } = this;
    const record = this.record(step);
    const spots = record + SliceRecord.Size + rows * columns;
    const jumps = spots + columns;
    const ranges = jumps + rows;
    const downProbability = Math.max(1 - lattice.upProbability, LEAST_DOWN_PROBABILITY);
    heap[record + SliceRecord.Values] = record + SliceRecord.Size;
    heap[record + SliceRecord.Later] =
      this.record(step + 1) + SliceRecord.Size + this.column(step + 1, 0) - this.column(step, 0);
    heap[record + SliceRecord.Stride] = columns;
    heap[record + SliceRecord.Spots] = spots;
    heap[record + SliceRecord.Jumps] = jumps;
    heap[record + SliceRecord.Ranges] = ranges;
    heap[record + SliceRecord.Strike] = 1;
    heap[record + SliceRecord.Least] = LEAST_VALUE;
    heap[record + SliceRecord.UpOdds] = lattice.upProbability / downProbability;
    heap[record + SliceRecord.Reach] = reachOf(lattice);
    lattice.weights.forEach((weight, i) => {
      heap[record + SliceRecord.Weights + i] = weight * lattice.discount * downProbability;
    });
    for (let column = 0, ups = -this.column(step, 0); column < columns; column++, ups++) {
      heap[spots + column] = boundedExp(put.logSpot + (2 * ups - step) * lattice.move);
    }
    for (let row = 0, first = columns, end = columns; row < rows; row++) {
      const jump = (heap[jumps + row] = boundedExp((row - this.levelZero) * lattice.jumpSpacing));
      while (first > 0 && heap[spots + first - 1] * jump > low) first--;
      while (end > 0 && heap[spots + end - 1] * jump > high) end--;
      heap[ranges + 2 * row] = first;
      heap[ranges + 2 * row + 1] = end;
    }
  }
}
