import type { Solution } from '../stepping/march';
import { cellOf } from '../mesh/nodes';

/** A function of x near a point. */
export interface Local {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

const ZERO: Local = { value: 0, slope: 0, curvature: 0 };
const POINTS = 5;
const differences = new Float64Array(POINTS);

/**
 * Reads `values` at x from the nearest nodes that are not exercised, all on x's side of the exercise region. So the
 * polynomial never spans the boundary, where the curvature jumps, and it continues smoothly a little way past it.
 */
export function interpolate({ nodes, upper, lower }: Solution, values: Float64Array, x: number): Local {
  if (x <= nodes[0] || x >= nodes[nodes.length - 1]) return ZERO;
  let first = cellOf(nodes, x) - 2;
  if (upper && lower && 2 * x < lower.logSpot + upper.logSpot) first = Math.min(first, lower.node - POINTS);
  else if (upper) first = Math.max(first, upper.node + 1);
  first = Math.max(Math.min(first, values.length - POINTS), 0);

  for (let k = 0; k < POINTS; k++) differences[k] = values[first + k];
  for (let order = 1; order < POINTS; order++) {
    for (let k = POINTS - 1; k >= order; k--) {
      differences[k] = (differences[k] - differences[k - 1]) / (nodes[first + k] - nodes[first + k - order]);
    }
  }
  let value = 0;
  let slope = 0;
  let curvature = 0;
  for (let k = POINTS - 1; k >= 0; k--) {
    const distance = x - nodes[first + k];
    curvature = curvature * distance + 2 * slope;
    slope = slope * distance + value;
    value = value * distance + differences[k];
  }
  return { value, slope, curvature };
}
