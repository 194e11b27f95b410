import { normalDensity, normalDistribution } from '../../model/normal';

/** Below this half-width the exact moments would cancel, and their series is right to 1e-8 and quicker. */
const NARROW = 0.3;

/** Writes ∫ tᵏ·n(middle + t) over t from −half to half, for k from 0 to 3, where n is the standard normal density. */
function writeNormalMoments(moments: Float64Array, middle: number, half: number): void {
  if (half < NARROW) {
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

/** The loop that builds the jump integral's weights. */
export function jumpKernels(heap: Float64Array) {
  const moments = new Float64Array(4);
  return {
    /**
     * Adds to `row`, which has a weight for each of the `count` `nodes`, the integral of a piecewise cubic against a
     * normal density over the cells `from` to `to` inclusive. A cell's cubic passes through the four nodes round it, or
     * the four at the end. `bases` holds 16 numbers for each cell: for each power of the distance from its middle, in
     * deviations, that coefficient of the four nodes' Lagrange cubics.
     */
    integrateCubics(
      row: number,
      nodes: number,
      count: number,
      bases: number,
      from: number,
      to: number,
      mean: number,
      deviation: number,
    ): void {
      for (let cell = from; cell <= to; cell++) {
        const start = (heap[nodes + cell] - mean) / deviation;
        const end = (heap[nodes + cell + 1] - mean) / deviation;
        writeNormalMoments(moments, (start + end) / 2, (end - start) / 2);
        const column = row + Math.min(Math.max(cell - 1, 0), count - 4);
        for (let k = 0; k < 16; k++) heap[column + (k & 3)] += heap[bases + 16 * cell + k] * moments[k >> 2];
      }
    },
  };
}
