import type { Workspace } from '../kernels/workspace';
import { jumpCompensation, type Jumps } from '../model/jumps';
import {
  jumpCount,
  jumpMean,
  jumpSpectrum,
  rootsOfUnity,
  setMultipliers,
  type FourierGrid,
  type Move,
} from './fourier';

/** The arrays of a rollback, each with its length in sizes of the largest transform. */
const LENGTHS = {
  spots: 1,
  values: 1,
  /** The profile that the stage before left. */
  laterSpots: 1,
  laterValues: 1,
  /** The values one time step back, and the right-hand side of the next. */
  previous: 1,
  known: 1,
  /** The expected change from a move, now and one time step back. */
  change: 1,
  previousChange: 1,
  spectrum: 1,
  roots: 2,
  multipliers: 2,
};
type ArrayName = keyof typeof LENGTHS;

/** Room for the kernels to run past an end. It also keeps arrays of a power of two from sharing cache lines. */
const PADDING = 24;

export function transformSize(nodes: number): number {
  return 2 ** Math.ceil(Math.log2(nodes));
}

export function memoryNeeded(mostNodes: number): number {
  return Object.values(LENGTHS).reduce((sum, length) => sum + length * transformSize(mostNodes) + PADDING, 0);
}

/** A workspace, laid out for one rollback. */
export class Memory {
  /** Where each array starts. */
  readonly at = { ...LENGTHS };

  constructor(
    readonly workspace: Workspace,
    mostNodes: number,
  ) {
    const size = transformSize(mostNodes);
    let next = 0;
    for (const name of Object.keys(LENGTHS) as ArrayName[]) {
      this.at[name] = next;
      next += LENGTHS[name] * size + PADDING;
    }
    workspace.heap.set(rootsOfUnity(size).subarray(0, 2 * size), this.at.roots);
  }

  array(name: ArrayName, length: number): Float64Array {
    return this.workspace.heap.subarray(this.at[name], this.at[name] + length);
  }

  /** One jump of any of the kinds, as a move. */
  jump(jumps: readonly Jumps[], grid: FourierGrid): Move {
    const count = jumpCount(jumps);
    return {
      spectrum: jumpSpectrum(jumps, grid),
      mean: jumpMean(jumps) / count,
      growth: jumpCompensation(jumps) / count,
    };
  }

  /** Returns a function that writes the move's expected change of the `nodes` values at one position to another. */
  averaging(grid: FourierGrid, nodes: number, move: Move): (values: number, out: number) => void {
    const tilt = setMultipliers(this.array('multipliers', 2 * grid.size), grid, move);
    const ratio = Math.exp(grid.spacing);
    const { roots, multipliers } = this.at;
    return (values, out) =>
      this.workspace.kernels.expectedChange(values, out, nodes, grid.size, ratio, tilt, roots, multipliers);
  }
}
