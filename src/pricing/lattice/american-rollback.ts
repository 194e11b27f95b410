import { withWorkspace, type Workspace } from '../kernels/workspace';
import { OPERATIONS_PER_PAUSE, pacer, type Work } from '../work';
import type { SpotRange } from './cut/spot-range';
import { levelCount, reachableLevels } from './forward-pass';
import { reachOf, type Lattice } from './lattice';
import { sum, type Band } from './random-walk';
import type { Cut } from './settings';
import { Slices } from './slices';
import { kinkCorrection, LEAST_VALUE, type UnitPut } from './unit-put';

/** Multiply-adds at one node: the jump sum, the Brownian mix and the exercise value. */
export const operationsPerNode = ({ weights }: Lattice): number => weights.length + 2;

/** The nodes within the cut and the band, over all steps. */
export function americanNodes(lattice: Lattice, cut: Cut, band: Band): number {
  const reach = reachOf(lattice);
  let nodes = 0;
  for (let step = 0; step <= lattice.steps; step++) {
    nodes += reachableLevels(cut, reach, step) * (band.last(step) - band.first(step) + 1);
  }
  return nodes;
}

/** The nodes that a rollback computes. Outside the band or the range of spots, a node is worth its exercise value. */
export interface Truncation {
  readonly cut: Cut;
  readonly band: Band;
  readonly spots: SpotRange;
  /** Outside the cut too a node is worth its exercise value, and not b. */
  readonly exerciseOutside: boolean;
}

/** Adds `kinkCorrection` to the payoffs, at the one or two nodes of each level that are next to the strike. */
function smoothPayoff(heap: Float64Array, slices: Slices, lattice: Lattice, put: UnitPut, { cut, band }: Truncation) {
  const { steps, move, jumpSpacing } = lattice;
  for (let level = -cut.lower; level <= cut.upper; level++) {
    const lowest = put.logSpot - steps * move + level * jumpSpacing;
    const first = Math.max(Math.floor((-lowest - put.smoothing) / (2 * move)), band.first(steps));
    const last = Math.min(Math.ceil((put.smoothing - lowest) / (2 * move)), band.last(steps));
    for (let ups = first; ups <= last; ups++) {
      heap[slices.node(steps, ups, level)] += kinkCorrection(put, lowest + 2 * ups * move);
    }
  }
}

function* exerciseWithinCut(
  { kernels }: Workspace,
  slices: Slices,
  step: number,
  reach: number,
  rowsPerPause: number,
): Work<void> {
  const end = slices.rows - reach;
  for (let row = reach; row < end; row += rowsPerPause) {
    if (row > reach) yield;
    kernels.exerciseNodes(slices.record(step), row, Math.min(row + rowsPerPause, end), 0, slices.columns, LEAST_VALUE);
  }
}

function* rollBack(workspace: Workspace, slices: Slices, lattice: Lattice, put: UnitPut, truncation: Truncation) {
  const { heap, kernels } = workspace;
  const { cut, band, exerciseOutside } = truncation;
  const { steps } = lattice;
  const { rows, columns, levelZero } = slices;
  const reach = reachOf(lattice);
  const pauseAfter = pacer();
  const perNode = operationsPerNode(lattice);
  const rowsPerPause = Math.ceil(OPERATIONS_PER_PAUSE / (columns * perNode));
  const growth = exerciseOutside ? 1 : Math.max(lattice.discount * sum(lattice.weights), 1);

  function setOutsideCut(step: number): void {
    const least = exerciseOutside ? LEAST_VALUE : growth ** (steps - step);
    kernels.exerciseNodes(slices.record(step), 0, reach, 0, columns, least);
    kernels.exerciseNodes(slices.record(step), rows - reach, rows, 0, columns, least);
  }
  /** For the Brownian nodes from `from` up to `to`, which are outside the band but may hold a later step's values. */
  function exerciseColumns(step: number, from: number, to: number): void {
    const column = slices.column(step, from);
    kernels.exerciseNodes(slices.record(step), reach, rows - reach, column, column + to - from, LEAST_VALUE);
  }

  for (const step of [steps, steps - 1]) {
    slices.describe(heap, step, put, truncation.spots);
    setOutsideCut(step);
    yield* exerciseWithinCut(workspace, slices, step, reach, rowsPerPause);
  }
  if (put.smoothing > 0) smoothPayoff(heap, slices, lattice, put, truncation);

  let [laterFrom, laterTo] = [band.first(steps), band.last(steps) + 1];
  let nodes = (laterTo - laterFrom) * levelCount(cut);
  for (let step = steps - 1; step >= 0; step--) {
    const from = band.first(step);
    const to = band.last(step) + 1;
    if (from < laterFrom) exerciseColumns(step + 1, from, laterFrom);
    if (to >= laterTo) exerciseColumns(step + 1, laterTo, to + 1);
    if (growth > 1) setOutsideCut(step + 1);
    // The smoothed payoff must not outlive its step.
    if (put.smoothing > 0 && step === steps - 2) yield* exerciseWithinCut(workspace, slices, step, reach, rowsPerPause);

    const column = slices.column(step, from);
    const endRow = levelZero + Math.min(cut.upper, reach * step) + 1;
    for (let row = levelZero - Math.min(cut.lower, reach * step); row < endRow; row += rowsPerPause) {
      const count = Math.min(rowsPerPause, endRow - row);
      nodes += kernels.rollBackNodes(slices.record(step), row, row + count, column, column + to - from);
      if (pauseAfter(count * (to - from) * perNode)) yield;
    }
    laterFrom = from;
    laterTo = to;
  }
  return { value: heap[slices.node(0, 0, 0)], nodes };
}

/**
 * The paper's V_A^b, for the unit put, and the nodes that it took. Outside the cut a node is worth b, the most that the
 * put can be: the strike, or under a negative rate the strike at expiry.
 */
export function americanRollback(
  lattice: Lattice,
  put: UnitPut,
  truncation: Truncation,
): Work<{ value: number; nodes: number }> {
  const slices = new Slices(lattice, truncation.cut, truncation.band);
  return withWorkspace(slices.heapSize, (workspace) => rollBack(workspace, slices, lattice, put, truncation));
}
