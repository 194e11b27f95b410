import type { MeshDesign } from '../mesh/nodes';
import type { Upwinding } from './differences';

/** How a market is discretised at level 0. Each level halves the cells and the time steps of the one before. */
export interface Discretisation {
  /** Where the nodes are at time 1. */
  readonly mesh: MeshDesign;
  readonly cells: number;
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
  readonly upwinding: Upwinding;
}

/** The work of one level's solve: nodes times steps times the effort of each. A million take a few hundredths of a second. */
export function effortAt(discretisation: Discretisation, level: number): number {
  return discretisation.cells * discretisation.steps * discretisation.effort * 4 ** level;
}
