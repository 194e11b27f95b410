import { normalDensity, normalDistribution } from '../../../model/normal';
import { BLOCK_ROWS, JumpRecord, NARROW_CELL } from '../../assembly/layouts';
import { wholeField } from '../record';

/** Writes ∫ tᵏ·n(middle + t) over t from −half to half, for k from 0 to 3, where n is the standard normal density. */
function writeNormalMoments(moments: Float64Array, middle: number, half: number): void {
  if (half < NARROW_CELL) {
    // Taylor's series of n about the middle has Hermite's polynomials for coefficients.
    const he2 = middle * middle - 1;
    const he3 = middle * (he2 - 2);
    const he4 = middle * he3 - 3 * he2;
    const he5 = middle * he4 - 4 * he3;
    const he6 = middle * he5 - 5 * he4;
    const square = half * half;
    const mass = 2 * half * normalDensity(middle);
    moments[0] = mass * (1 + square * (he2 / 6 + square * (he4 / 120 + (square * he6) / 5040)));
    moments[1] = -mass * square * (middle / 3 + square * (he3 / 30 + (square * he5) / 840));
    moments[2] = mass * square * (1 / 3 + square * (he2 / 10 + (square * he4) / 168));
    moments[3] = -mass * square * square * (middle / 5 + (square * he3) / 42);
    return;
  }
  const atStart = normalDensity(middle - half);
  const atEnd = normalDensity(middle + half);
  moments[0] = normalDistribution(middle + half) - normalDistribution(middle - half);
  moments[1] = atStart - atEnd - middle * moments[0];
  moments[2] = moments[0] - middle * moments[1] - half * (atStart + atEnd);
  moments[3] = 2 * moments[1] - middle * moments[2] + half * half * (atStart - atEnd);
}

export function jumpKernels(heap: Float64Array) {
  const moments = new Float64Array(4);
  return {
    /**
     * Writes one block of a banded matrix, whose column 0 would be at `origin` and whose weights must be 0. A row gives
     * E[f(jump)] from f at the nodes, by integrating the cubics of the cells `from` to `to` inclusive exactly. Beyond
     * the mesh, f keeps its value at the end. The row is scaled to sum to 1, since any weight that it lost would act as
     * a rate of interest, multiplied by λ. `record` is a `JumpRecord`.
     */
    integrateCubics(record: number, origin: number, from: number, to: number): void {
      const last = wholeField(heap, record, JumpRecord.NodeCount) - 1;
      const nodes = wholeField(heap, record, JumpRecord.Nodes);
      const bases = wholeField(heap, record, JumpRecord.Bases);
      const deviation = heap[record + JumpRecord.Deviation];
      const firstColumn = (cell: number) => Math.min(Math.max(cell - 1, 0), last - 3);
      for (let row = 0; row < BLOCK_ROWS; row++) {
        const mean = heap[record + JumpRecord.Means + row];
        const standardised = (node: number) => (heap[nodes + node] - mean) / deviation;
        const at = (column: number) => origin + BLOCK_ROWS * column + row;
        if (from === 0) heap[at(0)] = normalDistribution(standardised(0));
        if (to === last - 1) heap[at(last)] = normalDistribution(-standardised(last));
        for (let cell = from; cell <= to; cell++) {
          const start = standardised(cell);
          const end = standardised(cell + 1);
          writeNormalMoments(moments, (start + end) / 2, (end - start) / 2);
          const first = at(firstColumn(cell));
          for (let k = 0; k < 16; k++)
            heap[first + BLOCK_ROWS * (k >> 2)] += heap[bases + 16 * cell + k] * moments[k & 3];
        }
        let total = 0;
        for (let column = firstColumn(from); column < firstColumn(to) + 4; column++) total += heap[at(column)];
        for (let column = firstColumn(from); column < firstColumn(to) + 4; column++) heap[at(column)] /= total;
      }
    },
  };
}
