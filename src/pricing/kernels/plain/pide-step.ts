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
 * One implicit time step of the converged engine, by Brennan and Schwartz's method. Arrays have an entry for each of
 * `count` nodes, but `differences` has five, for the nodes from two below to two above, and `factors` has three. A
 * sweep runs upwards if `side` is 1 and downwards if it is −1.
 */
export function stepKernels(heap: Float64Array) {
  /** The time value at node i, if the two nodes before it in the sweep were exercised. */
  function surplus(factors: number, obstacle: number, i: number, side: number): number {
    const at = factors + 3 * i;
    const here = obstacle + i;
    return heap[at] + heap[at + 1] * heap[here - side] + heap[at + 2] * heap[here - 2 * side] - heap[here];
  }
  /** The share of the time value before node i that carries over to it. */
  function coupling(factors: number, i: number): number {
    return Math.min(Math.max(heap[factors + 3 * i + 1] + heap[factors + 3 * i + 2], 0), 1);
  }

  return {
    surplus,
    coupling,

    /** target = a·first + b·second + `constant`, for an even `count`. */
    combine(
      target: number,
      count: number,
      a: number,
      first: number,
      b: number,
      second: number,
      constant: number,
    ): void {
      for (let i = 0; i < count; i++) heap[target + i] = a * heap[first + i] + b * heap[second + i] + constant;
    },

    /**
     * Eliminates (diagonal − differences)·value = source against the sweep, from the value `end` at its last node. That
     * leaves each inner node's value as a constant plus multiples of the two before it: its three `factors`.
     */
    eliminate(
      factors: number,
      differences: number,
      source: number,
      count: number,
      diagonal: number,
      side: number,
      end: number,
    ): void {
      const start = side > 0 ? 0 : count - 1;
      let [constant, first, second, nextConstant, nextFirst, nextSecond] = [end, 0, 0, 0, 0, 0];
      for (let i = count - 1 - start - side; i !== start; i -= side) {
        const centre = differences + 5 * i + 2;
        const far = heap[centre + 2 * side];
        const near = heap[centre + side] + far * nextFirst;
        const inverse = 1 / (diagonal - heap[centre] - far * nextSecond - near * first);
        const known = heap[source + i] + far * nextConstant + near * constant;
        nextConstant = constant;
        nextFirst = first;
        nextSecond = second;
        heap[factors + 3 * i] = constant = known * inverse;
        heap[factors + 3 * i + 1] = first = (heap[centre - side] + near * second) * inverse;
        heap[factors + 3 * i + 2] = second = heap[centre - 2 * side] * inverse;
      }
    },

    /**
     * Fills the inner `values` from the `factors`, keeping the first `constrained` of them above the obstacle, and
     * returns the last node that is exercised, or −1. In the first steps the node after the boundary can lie past the
     * strike, where no parabola fits, so the parabola may add no more than `allowance` times the coupling.
     */
    substitute(
      values: number,
      factors: number,
      obstacle: number,
      nodes: number,
      count: number,
      constrained: number,
      side: number,
      allowance: number,
    ): number {
      const start = side > 0 ? 0 : count - 1;
      let edge = -1;
      for (let i = start + side, earlier = 0; i !== count - 1 - start; i += side) {
        const before = heap[values + i - side];
        let value = heap[factors + 3 * i] + heap[factors + 3 * i + 1] * before + heap[factors + 3 * i + 2] * earlier;
        const floor = i < constrained ? heap[obstacle + i] : -Infinity;
        let least = 0;
        if (i >= 2 && i < constrained - 2 && (value <= floor || edge === i - side || edge === i - 2 * side)) {
          const own = surplus(factors, obstacle, i, side);
          const share = coupling(factors, i);
          const ratio = (heap[nodes + i + side] - heap[nodes + i]) / (heap[nodes + i] - heap[nodes + i - side]);
          const fitted = valueBesideBoundary(own, surplus(factors, obstacle, i + side, side), share, ratio);
          least = Math.min(fitted, Math.max(own, 0) + share * allowance);
        }
        if (least > 0) value = Math.max(value, floor + least);
        else if (value <= floor) [value, edge] = [floor, i];
        heap[values + i] = value;
        earlier = before;
      }
      return edge;
    },
  };
}
