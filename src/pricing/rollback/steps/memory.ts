import type { Workspace } from '../../kernels/workspace';
import { setMultipliers, splittingRoots, type FourierGrid } from './fourier';

/** The arrays of a rollback. Each has room for the largest transform. */
const ARRAYS = [
  'spots',
  'values',
  /** The profile that the stage before left. */
  'laterSpots',
  'laterValues',
  /** The values one time step back, and the right-hand side of the next. */
  'previous',
  'known',
  'scratch',
  'roots',
  'multipliers',
] as const;
type ArrayName = (typeof ARRAYS)[number];

/** Room for the kernels to run past an end. It also keeps arrays of a power of two from sharing cache lines. */
const PADDING = 24;

/** A stage's nodes, which are the first of its transform's. */
export interface Grid extends FourierGrid {
  readonly spots: Float64Array;
}

/** Adds `weight` times a move's expected change of the values at one position to those at another. */
type Averaging = (out: number, values: number, weight: number) => void;

export const memoryNeeded = (largestSize: number): number => ARRAYS.length * (largestSize + PADDING);

/** A workspace, laid out for one rollback. */
export class Memory {
  /** Where each array starts. */
  readonly at = {} as Record<ArrayName, number>;

  constructor(
    readonly workspace: Workspace,
    largestSize: number,
  ) {
    ARRAYS.forEach((name, i) => (this.at[name] = i * (largestSize + PADDING)));
    workspace.heap.set(splittingRoots(largestSize), this.at.roots);
  }

  array(name: ArrayName, length: number): Float64Array {
    return this.workspace.heap.subarray(this.at[name], this.at[name] + length);
  }

  /** Averages over the move whose spectrum `describe` writes, and whose growth is given, as `setMultipliers` has them. */
  averaging(grid: Grid, growth: number, describe: (spectrum: Float64Array) => void): Averaging {
    const { size, spacing, spots } = grid;
    const spectrum = this.array('scratch', size);
    describe(spectrum);
    const tilt = setMultipliers(this.array('multipliers', size), grid, spectrum, growth);
    const [ratio, nodes] = [Math.exp(spacing), spots.length];
    const { scratch, roots, multipliers } = this.at;
    const { kernels } = this.workspace;
    return (out, values, weight) =>
      kernels.addExpectedChange(out, values, nodes, weight, ratio, tilt, scratch, size, roots, multipliers);
  }
}
