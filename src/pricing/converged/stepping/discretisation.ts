import { cellCount, type MeshDesign } from '../mesh/nodes';

/** How a market is discretised at level 0. Each level halves the cells and the time steps of the one before. */
export interface Discretisation {
  /** Where the nodes are at time 1. */
  readonly mesh: MeshDesign;
  /** How fast the mesh falls in x as the time to expiry grows. */
  readonly speed: number;
  readonly steps: number;
  /** The work at one node in one step, where a market without jumps takes 1. */
  readonly effort: number;
  /** No x above this is ever exercised. */
  readonly ceiling: number;
  /** Between the points at which the jump integral is taken. */
  readonly sampleSpacing: number;
  /** The share of the jump term's −λ·premium that is implicit. It steadies steps that hold many jumps. */
  readonly implicitShare: number;
  /** See `writeDifferences`. */
  readonly upwinding: (x: number) => number;
}

/** The work of one level's solve: nodes times steps times the discretisation's effort. A million take about a fifth of a second. */
export function effortAt(discretisation: Discretisation, level: number): number {
  return cellCount(discretisation.mesh) * discretisation.steps * discretisation.effort * 4 ** level;
}
