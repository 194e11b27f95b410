import { withWorkspace } from '../kernels/workspace';
import { OPERATIONS_PER_PAUSE, pacer, type Work } from '../work';
import { levelCount, reachable } from './forward-pass';
import { reachOf, type Lattice } from './lattice';
import { sum, type Band } from './random-walk';
import type { Cut } from './settings';
import { boundedExp, exerciseValue, kinkCorrection, LEAST_VALUE, type UnitPut } from './unit-put';

/** Multiply-adds at one node: the jump sum, the Brownian mix and the exercise value. */
export const operationsPerNode = ({ weights }: Lattice): number => weights.length + 2;

/** The nodes within the cut and the band, over all steps. */
export function americanNodes(lattice: Lattice, cut: Cut, band: Band): number {
  let nodes = 0;
  for (let step = 0; step <= lattice.steps; step++) {
    nodes += levelCount(reachable(cut, reachOf(lattice), step)) * (band.last(step) - band.first(step) + 1);
  }
  return nodes;
}

/**
 * The paper's V_A^b, for the unit put. Outside the cut a node is worth b, the most that the put can be: the strike,
 * or under a negative rate the strike at expiry. With `exerciseOutside`, b is instead the exercise value at the first
 * level outside, in the middle of the band. Outside the Brownian band a node is worth its exercise value.
 *
 * Only one time slice is kept. Node (j, l) is always at the same address, and rows are only as far apart as the band
 * is wide, so the slice slides through memory as the band moves.
 */
export function americanRollback(
  lattice: Lattice,
  put: UnitPut,
  cut: Cut,
  band: Band,
  exerciseOutside: boolean,
): Work<number> {
  const { steps, move, jumpSpacing } = lattice;
  const reach = reachOf(lattice);
  const rows = levelCount(cut);
  // The kernel takes columns in pairs.
  const width = (step: number) => (band.last(step) - band.first(step) + 2) & ~1;
  let widest = 0;
  for (let step = 0; step <= steps; step++) widest = Math.max(widest, width(step));
  // An odd number of cache lines from row to row keeps a column's nodes in different cache sets.
  const stride = 8 * (((widest + 11) >> 3) | 1);

  // Folding 1−p into the weights saves a multiplication at every node.
  const downProbability = Math.max(1 - lattice.upProbability, 1e-50);

  const weights = 0;
  const jumps = weights + lattice.weights.length;
  // The spot at (step, column) depends on 2·column − step: one table serves even steps and one odd ones.
  const spots = jumps + rows;
  const tableLength = steps + 4;
  const values = spots + 2 * tableLength + reach * stride;
  const spotAt = (step: number, column: number) =>
    spots + ((steps - step) & 1) * tableLength + column + ((steps - step) >> 1);

  return withWorkspace(values + (rows + reach) * stride + steps + 4, function* ({ heap, kernels }) {
    const due = pacer();
    const logSpotAt = (step: number, column: number) => put.logSpot + (2 * column - step) * move;
    lattice.weights.forEach((weight, i) => (heap[weights + i] = weight * lattice.discount * downProbability));
    for (let row = 0; row < rows; row++) heap[jumps + row] = boundedExp((row - cut.lower) * jumpSpacing);
    for (let column = 0; column < tableLength; column++) {
      heap[spotAt(steps, column)] = boundedExp(logSpotAt(steps, column));
      heap[spotAt(steps - 1, column)] = boundedExp(logSpotAt(steps - 1, column));
    }
    const exerciseColumn = (step: number, column: number) => {
      const spot = heap[spotAt(step, column)];
      for (let row = 0, at = values + column; row < rows; row++, at += stride) {
        const value = 1 - spot * heap[jumps + row];
        heap[at] = value > LEAST_VALUE ? value : LEAST_VALUE;
      }
    };

    // The columns that hold the values of the step after the one being computed.
    let heldFrom = band.first(steps);
    let heldTo = band.last(steps) + 1;
    for (let column = heldFrom; column < heldTo; column++) {
      exerciseColumn(steps, column);
      for (let row = 0; put.smoothing > 0 && row < rows; row++) {
        const logSpot = logSpotAt(steps, column) + (row - cut.lower) * jumpSpacing;
        heap[values + row * stride + column] += kinkCorrection(put, logSpot);
      }
      if (due(10 * rows)) yield;
    }

    const growth = Math.max(lattice.discount * sum(lattice.weights), 1);
    let most = 1;
    for (let step = steps - 1; step >= 0; step--, most *= growth) {
      const from = band.first(step);
      const to = from + width(step);
      for (let column = from; column < heldFrom; column++) exerciseColumn(step + 1, column);
      for (let column = heldTo; column <= to; column++) exerciseColumn(step + 1, column);

      const middle = logSpotAt(step + 1, (from + to) / 2);
      const below = exerciseOutside ? exerciseValue(middle - (cut.lower + 1) * jumpSpacing) : most;
      const above = exerciseOutside ? exerciseValue(middle + (cut.upper + 1) * jumpSpacing) : most;
      const levels = reachable(cut, reach, step + 1);
      const firstRow = cut.lower - levels.lower;
      const perColumn = levelCount(levels) * operationsPerNode(lattice);
      const batch = 2 * Math.ceil(OPERATIONS_PER_PAUSE / perColumn);
      for (let column = from; column < to; column += batch) {
        const columns = Math.min(batch, to - column);
        kernels.rollBackStep(
          values + firstRow * stride + column,
          stride,
          levelCount(levels),
          columns,
          weights,
          reach,
          spotAt(step, column),
          jumps + firstRow,
          lattice.upProbability / downProbability,
          below,
          above,
        );
        if (due(columns * perColumn)) yield;
      }
      heldFrom = from;
      heldTo = to;
    }
    return heap[values + cut.lower * stride];
  });
}
