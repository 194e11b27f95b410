import { withWorkspace } from '../kernels/workspace';
import { OPERATIONS_PER_PAUSE, pacer, type Work } from '../work';
import { levelCount, reachable } from './forward-pass';
import { reachOf, type Lattice } from './lattice';
import type { OpenSpots } from './cut/open-spots';
import { sum, type Band } from './random-walk';
import type { Cut } from './settings';
import { boundedExp, kinkCorrection, LEAST_VALUE, type UnitPut } from './unit-put';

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

/** How the rollback treats nodes that it does not compute. */
export interface Shortcuts extends OpenSpots {
  /** Outside the cut a node is worth its exercise value, and not b. */
  readonly exerciseOutside: boolean;
}

/**
 * The paper's V_A^b, for the unit put. Outside the cut a node is worth b, the most that the put can be: the strike,
 * or under a negative rate the strike at expiry. Outside the Brownian band or the open spots it is worth its exercise value.
 *
 * Only one time slice is kept, as a column of jump levels for each Brownian node in the band.
 */
export function americanRollback(
  lattice: Lattice,
  put: UnitPut,
  cut: Cut,
  band: Band,
  { exerciseOutside, low, high }: Shortcuts,
): Work<{ value: number; nodes: number }> {
  const { steps, move, jumpSpacing } = lattice;
  const reach = reachOf(lattice);
  const spare = 2 * reach + 2;
  const stride = (levelCount(cut) + 2 * spare + 1) & ~1;
  let widest = 0;
  for (let step = 0; step <= steps; step++) widest = Math.max(widest, band.last(step) - band.first(step) + 1);
  // The band drifts down through room for twice its width, and is then moved back up.
  const capacity = Math.min(2 * widest + 4, band.last(steps) + 1);
  // The next step reads this far past the rows that a column rolls back.
  const margin = reach === 0 ? 1 : Math.min(reach + Math.floor(move / jumpSpacing + 1.001), stride);
  // Folding 1−p into the weights saves a multiplication at every node.
  const downProbability = Math.max(1 - lattice.upProbability, 1e-50);
  const upOdds = lattice.upProbability / downProbability;
  const growth = Math.max(lattice.discount * sum(lattice.weights), 1);

  // The heap holds the weights, each level's jump factor, the Brownian spots, and the slice.
  const jumps = 10;
  const spots = jumps + stride;
  const slice = spots + 2 * (steps + 2);
  const levelZero = spare + cut.lower;
  const logSpotAt = (step: number, column: number) => put.logSpot + (2 * column - step) * move;
  // The spot depends on 2·column − step, so one table serves even steps and one odd ones.
  const spotAt = (step: number, column: number) =>
    spots + ((steps - step) & 1) * (steps + 2) + column + ((steps - step) >> 1);

  return withWorkspace(slice + (capacity + 1) * stride, function* ({ heap, kernels }) {
    const due = pacer();
    lattice.weights.forEach((weight, i) => (heap[i] = weight * lattice.discount * downProbability));
    for (let row = 0; row < stride; row++) heap[jumps + row] = boundedExp((row - levelZero) * jumpSpacing);
    for (let column = 0; column <= steps; column++) {
      heap[spotAt(steps, column)] = boundedExp(logSpotAt(steps, column));
      heap[spotAt(steps - 1, column)] = boundedExp(logSpotAt(steps - 1, column));
    }

    // The lowest column that the slice has room for.
    let base = band.last(steps) + 1 - capacity;
    const columnAt = (column: number) => slice + (column - base) * stride;
    const compute = (step: number, column: number, columns: number, rollBack: boolean) => {
      const levels = reachable(cut, reach, step);
      const row = levelZero - levels.lower;
      const outside = exerciseOutside ? LEAST_VALUE : growth === 1 ? 1 : growth ** (steps - step);
      return kernels.rollBackStep(
        columnAt(column) + row,
        stride,
        levelCount(levels),
        columns,
        0,
        reach,
        spotAt(step, column),
        jumps + row,
        upOdds,
        rollBack ? low : Infinity,
        high,
        rollBack ? margin : stride,
        LEAST_VALUE,
        outside,
      );
    };

    // The columns that hold the values of the step after the one being computed.
    let [heldFrom, heldTo] = [band.first(steps), band.last(steps) + 1];
    let nodes = (heldTo - heldFrom) * levelCount(cut);
    for (let column = heldFrom; column < heldTo; column++) {
      compute(steps, column, 1, false);
      for (let level = -cut.lower; put.smoothing > 0 && level <= cut.upper; level++) {
        heap[columnAt(column) + levelZero + level] += kinkCorrection(
          put,
          logSpotAt(steps, column) + level * jumpSpacing,
        );
      }
      if (due(10 * stride)) yield;
    }

    const perColumn = stride * operationsPerNode(lattice);
    const batch = Math.ceil(OPERATIONS_PER_PAUSE / perColumn);
    for (let step = steps - 1; step >= 0; step--) {
      const from = band.first(step);
      const to = band.last(step) + 1;
      if (from < base) {
        const shift = capacity - (heldTo + 1 - base);
        heap.copyWithin(columnAt(heldFrom + shift), columnAt(heldFrom), columnAt(heldTo));
        base -= shift;
      }
      if (from < heldFrom) compute(step + 1, from, heldFrom - from, false);
      if (to >= heldTo) compute(step + 1, heldTo, to + 1 - heldTo, false);
      for (let column = from; column < to; column += batch) {
        const columns = Math.min(batch, to - column);
        nodes += compute(step, column, columns, true);
        if (due(columns * perColumn)) yield;
      }
      heldFrom = from;
      heldTo = to;
    }
    return { value: heap[columnAt(0) + levelZero], nodes };
  });
}
