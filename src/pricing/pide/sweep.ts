import { STENCIL } from './differences';

/** One implicit time step: (diagonal − differences)·premium = source wherever the premium exceeds the obstacle. */
export interface StepProblem {
  readonly nodes: Float64Array;
  readonly differences: Float64Array;
  readonly source: Float64Array;
  /** Known at the first `constrained` nodes. The rest are never exercised. */
  readonly obstacle: Float64Array;
  constrained: number;
  /** The most that exercising earns in unit time. */
  readonly carry: number;
  /** Scratch, three entries to a node. */
  readonly factors: Float64Array;
}

/** One end of the exercise region. */
export interface Edge {
  /** The outermost node that is exercised. */
  readonly node: number;
  /** Where the boundary lies, between that node and the next. */
  readonly logSpot: number;
}

/** Eliminates against the direction `side`, leaving each premium as a constant plus multiples of the two before it. */
function eliminate({ nodes, differences, source, factors }: StepProblem, diagonal: number, side: number, end: number) {
  const start = side > 0 ? 0 : nodes.length - 1;
  let constant = end;
  let first = 0;
  let second = 0;
  let nextConstant = 0;
  let nextFirst = 0;
  let nextSecond = 0;
  for (let i = nodes.length - 1 - start - side; i !== start; i -= side) {
    const centre = STENCIL * i + 2;
    const far = differences[centre + 2 * side];
    const near = differences[centre + side] + far * nextFirst;
    const inverse = 1 / (diagonal - differences[centre] - far * nextSecond - near * first);
    const known = source[i] + far * nextConstant + near * constant;
    nextConstant = constant;
    nextFirst = first;
    nextSecond = second;
    factors[3 * i] = constant = known * inverse;
    factors[3 * i + 1] = first = (differences[centre - side] + near * second) * inverse;
    factors[3 * i + 2] = second = differences[centre - 2 * side] * inverse;
  }
}

/**
 * The time value at a node that has the boundary in the cell behind it, or else 0. `own` and `next` are the time
 * values of this node and the next if the node behind each had none, `coupling` is the share of that neighbour's value
 * which they take up, and `ratio` is the next cell's width over this one's.
 *
 * The time value leaves the boundary as a parabola. Fitting that, where plain projection would move the boundary to a
 * node, removes the part of the error that depends on where the nodes fall, which extrapolation could not.
 */
function valueBesideBoundary(own: number, next: number, coupling: number, ratio: number): number {
  const constant = coupling * next + ratio * ratio * own;
  if (constant <= 0 || next <= 0 || next <= own * ((1 + ratio) ** 2 - coupling)) return 0;
  const linear = coupling * next - ratio * own;
  const distance = constant / (linear + Math.sqrt(linear * linear + (1 - coupling) * (next - own) * constant));
  return (next * distance * distance) / ((distance + ratio) ** 2 - coupling * distance * distance);
}

/**
 * Brennan and Schwartz's sweep, upwards (`side` 1) or downwards (−1). It returns the far edge of the exercise region,
 * and `premium` is right from there on. With no edge it is right everywhere. The loops are recurrences, which SIMD
 * would not speed up.
 */
export function sweep(problem: StepProblem, diagonal: number, side: 1 | -1, premium: Float64Array): Edge | null {
  const { nodes, obstacle, constrained, factors } = problem;
  const last = nodes.length - 1;
  const start = side > 0 ? 0 : last;
  premium[0] = Math.max(obstacle[0], 0);
  premium[last] = 0;
  eliminate(problem, diagonal, side, premium[last - start]);

  const surplus = (i: number) =>
    factors[3 * i] +
    factors[3 * i + 1] * obstacle[i - side] +
    factors[3 * i + 2] * obstacle[i - 2 * side] -
    obstacle[i];
  const coupling = (i: number) => Math.min(Math.max(factors[3 * i + 1] + factors[3 * i + 2], 0), 1);
  const ratio = (i: number) => (nodes[i + side] - nodes[i]) / (nodes[i] - nodes[i - side]);
  const hasNeighbours = (i: number) => i >= 2 && i < constrained - 2;

  let edge = -1;
  let before = premium[start];
  let earlier = 0;
  for (let i = start + side; i !== last - start; i += side) {
    let value = factors[3 * i] + factors[3 * i + 1] * before + factors[3 * i + 2] * earlier;
    if (i < constrained) {
      const beside = edge === i - side || edge === i - 2 * side || value <= obstacle[i];
      const next = beside && hasNeighbours(i) ? surplus(i + side) : 0;
      let least = next > 0 ? valueBesideBoundary(surplus(i), next, coupling(i), ratio(i)) : 0;
      // In the first steps the next node can lie past the strike, and no parabola fits. One step's carry limits the harm.
      if (least > 0) least = Math.min(least, Math.max(surplus(i), 0) + (coupling(i) * problem.carry) / (2 * diagonal));
      if (least > 0) value = Math.max(value, obstacle[i] + least);
      else if (value <= obstacle[i]) {
        value = obstacle[i];
        edge = i;
      }
    }
    earlier = before;
    premium[i] = before = value;
  }
  if (edge < 0) return null;
  if (!hasNeighbours(edge) || !hasNeighbours(edge + side)) return { node: edge, logSpot: nodes[edge] };

  // This is nearly linear in x, and 0 at a node that the boundary passes through.
  const [inside, outside] = [edge, edge + side].map(
    (i) => coupling(i) * surplus(i + side) + ratio(i) ** 2 * surplus(i),
  );
  const share = inside < 0 ? inside / (inside - Math.max(outside, 0)) : 0;
  return { node: edge, logSpot: nodes[edge] + share * (nodes[edge + side] - nodes[edge]) };
}
