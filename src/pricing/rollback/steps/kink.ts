import { bisect } from '../../numerics/bisect';

const HALVINGS = 40;
/** The coefficients of Lagrange's cubics for the nodes −1, 0, 1 and 2. */
const LAGRANGE = [
  [0, -1 / 3, 1 / 2, -1 / 6],
  [1, -1 / 2, -1, 1 / 2],
  [0, 1, 1 / 2, -1 / 2],
  [0, -1 / 6, 0, 1 / 6],
];

/** A cubic's coefficients about the point t. */
function about(cubic: readonly number[], t: number): number[] {
  const [a, b, c, d] = cubic;
  return [a + t * (b + t * (c + t * d)), b + t * (2 * c + 3 * t * d), c + 3 * t * d, d];
}

/** Bₖ(θ)/k of Bernoulli's polynomials, for k from 2 to 5. */
function bernoulliTerms(θ: number): number[] {
  const square = θ * (θ - 1);
  const odd = square * (θ - 1 / 2);
  return [(square + 1 / 6) / 2, odd / 3, (square * square - 1 / 30) / 4, (odd * (square - 1 / 3)) / 5];
}

/**
 * Corrects `values` for a kink between `node` and the next, and returns how far along that gap it is.
 *
 * A rollback weighs node values as the trapezoid rule does, which loses its accuracy at a kink. The Euler-Maclaurin
 * formula says how much, and this adds it back to the four nearest nodes. `gaps` has, at those four, the smooth function
 * that holds right of the kink less the one that holds left of it.
 */
export function correctKink(values: Float64Array, node: number, gaps: readonly number[]): number {
  const cubic = [0, 1, 2, 3].map((power) => gaps.reduce((sum, gap, k) => sum + gap * LAGRANGE[k][power], 0));
  const leftOfKink = (t: number) =>
    (cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]))) * (gaps[2] - gaps[1]) < 0;
  const position = bisect(leftOfKink, 0, 1, HALVINGS);
  const gap = about(cubic, position);
  const terms = bernoulliTerms(1 - position);
  for (let k = 0; k < 4; k++) {
    const weight = about(LAGRANGE[k], position);
    for (let i = 1; i < 4; i++) {
      for (let j = 0; j < 4 && i + j <= terms.length; j++)
        values[node - 1 + k] += terms[i + j - 1] * gap[i] * weight[j];
    }
  }
  return position;
}
