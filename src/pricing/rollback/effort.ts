import type { GridDesign } from './grid-design';

/** An error estimate takes three levels. */
export const FIRST_LEVEL = 2;
/** Laying a stage's grid and its exact step cost about as much as this many time steps. */
export const STAGE_COST = 4;
/** Of the finest level that is tried: a few seconds' work, and 27 MB. */
const [MAX_EFFORT, MAX_NODES] = [2e8, 2 ** 18];
/** The first level is given longer, since thousands of dates need it. */
const MAX_FIRST_EFFORT = 4e8;
/** About a tenth of a second. */
const CHEAP_EFFORT = 1e7;
/** A grid cannot go beyond this |ln(S/K)|, where spots would sink below the kernels' least value. */
const MAX_EXTENT = 180;

export function mostNodesAt({ size }: GridDesign, level: number): number {
  return size.mostCells * 2 ** level + 1;
}

/** Nodes times steps. */
function effortAt({ size }: GridDesign, level: number): number {
  return 2 ** level * (size.cellSteps * 2 ** level + size.cells * STAGE_COST);
}

export function isAffordable(design: GridDesign, level: number): boolean {
  const allowed = level <= FIRST_LEVEL ? MAX_FIRST_EFFORT : MAX_EFFORT;
  return (
    design.size.extent < MAX_EXTENT && effortAt(design, level) <= allowed && mostNodesAt(design, level) <= MAX_NODES
  );
}

/** Whether a level is worth solving for more accuracy than is promised. */
export function isCheap(design: GridDesign, level: number): boolean {
  return isAffordable(design, level) && effortAt(design, level) < CHEAP_EFFORT;
}
