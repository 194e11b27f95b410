import type { Design } from '../grid/design';

/** Laying a stage's grid and its exact step cost about as much as this many time steps. */
export const STAGE_COST = 6;
/** An error estimate takes three levels. */
export const FIRST_LEVEL = 2;
/** Of the finest level that is tried: a few seconds' work, and 38 MB. */
const [MAX_EFFORT, MAX_SIZE] = [1e9, 2 ** 19];
/** Under a tenth of a second. */
const CHEAP_EFFORT = 1.5e7;
/** A grid cannot go beyond this |ln S|, where spots would sink below the least value of a time step. */
const MAX_EXTENT = 180;
/** Values that have grown by more than e to this power swamp the others with their rounding, at every level alike. */
const MAX_GROWTH = 18;

/** Of any stage's transform. */
export function largestSize({ stages }: Design, level: number): number {
  return stages.reduce((most, { size }) => Math.max(most, size), 0) * 2 ** level;
}

/** The size of each stage's transform times its steps. */
function effortAt({ stages }: Design, level: number): number {
  return stages.reduce((sum, { size, steps }) => sum + size * (steps * 2 ** level + STAGE_COST), 0) * 2 ** level;
}

export function isAffordable(design: Design, level: number): boolean {
  return (
    effortAt(design, level) <= MAX_EFFORT &&
    largestSize(design, level) <= MAX_SIZE &&
    design.growth <= MAX_GROWTH &&
    design.stages.every(({ stage: { range } }) => Math.max(-range.low, range.high) < MAX_EXTENT)
  );
}

/** Whether a level is worth solving for more accuracy than is promised. */
export function isCheap(design: Design, level: number): boolean {
  return effortAt(design, level) < CHEAP_EFFORT && isAffordable(design, level);
}
