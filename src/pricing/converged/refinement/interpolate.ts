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

  // Newton's divided differences, written out: every price of a spill passes through here.
  const x0 = nodes[first];
  const x1 = nodes[first + 1];
  const x2 = nodes[first + 2];
  const x3 = nodes[first + 3];
  const x4 = nodes[first + 4];
  const d01 = (values[first + 1] - values[first]) / (x1 - x0);
  const d12 = (values[first + 2] - values[first + 1]) / (x2 - x1);
  const d23 = (values[first + 3] - values[first + 2]) / (x3 - x2);
  const d34 = (values[first + 4] - values[first + 3]) / (x4 - x3);
  const d02 = (d12 - d01) / (x2 - x0);
  const d13 = (d23 - d12) / (x3 - x1);
  const d24 = (d34 - d23) / (x4 - x2);
  const d03 = (d13 - d02) / (x3 - x0);
  const d04 = ((d24 - d13) / (x4 - x1) - d03) / (x4 - x0);
  // Horner's rule, with the derivatives of each partial sum.
  const linear = d03 + (x - x3) * d04;
  const quadratic = d02 + (x - x2) * linear;
  const quadraticSlope = linear + (x - x2) * d04;
  const cubic = d01 + (x - x1) * quadratic;
  const cubicSlope = quadratic + (x - x1) * quadraticSlope;
  const cubicCurvature = 2 * (quadraticSlope + (x - x1) * d04);
  return {
    value: values[first] + (x - x0) * cubic,
    slope: cubic + (x - x0) * cubicSlope,
    curvature: 2 * cubicSlope + (x - x0) * cubicCurvature,
  };
}
