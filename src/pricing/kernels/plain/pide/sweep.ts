import { StepRecord } from '../../assembly/layouts';
import { wholeField } from '../record';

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

export function sweepKernels(heap: Float64Array) {
  /**
   * Eliminates from the node before `end` back to the node after `start`. That leaves each one's value as a constant
   * plus multiples of the two before it: its three factors.
   */
  function eliminate(record: number, diagonal: number, side: number, start: number, end: number, endValue: number) {
    const differences = wholeField(heap, record, StepRecord.Differences);
    const source = wholeField(heap, record, StepRecord.Source);
    const factors = wholeField(heap, record, StepRecord.Factors);
    let [constant, first, second, nextConstant, nextFirst, nextSecond] = [endValue, 0, 0, 0, 0, 0];
    for (let i = end - side; i !== start; i -= side) {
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
  }

  return {
    /**
     * Solves the step that `record`, a `StepRecord`, describes, by Brennan and Schwartz's method: upwards from the node
     * `start` if `side` is 1, and downwards if it is −1. `values` must already hold the value at `start`, at the node
     * before it, and at the far end of the mesh. It returns the last node that is exercised, or −1, and places the
     * boundary after it. `values` is right from that node on.
     */
    sweep(record: number, values: number, diagonal: number, side: number, start: number): number {
      const end = side > 0 ? wholeField(heap, record, StepRecord.NodeCount) - 1 : 0;
      eliminate(record, diagonal, side, start, end, heap[values + end]);

      const factors = wholeField(heap, record, StepRecord.Factors);
      const obstacle = wholeField(heap, record, StepRecord.Obstacle);
      const nodes = wholeField(heap, record, StepRecord.Nodes);
      const constrained = wholeField(heap, record, StepRecord.Constrained);
      /** The value at node i, from the two entries of `known` before it. */
      const held = (i: number, known: number) =>
        heap[factors + 3 * i] +
        heap[factors + 3 * i + 1] * heap[known + i - side] +
        heap[factors + 3 * i + 2] * heap[known + i - 2 * side];
      /** The time value at node i, if the two nodes before it were exercised. */
      const surplus = (i: number) => held(i, obstacle) - heap[obstacle + i];
      /** The share of the time value before node i that carries over to it. */
      const coupling = (i: number) => Math.min(Math.max(heap[factors + 3 * i + 1] + heap[factors + 3 * i + 2], 0), 1);
      const cellAfter = (i: number) => heap[nodes + i + side] - heap[nodes + i];
      const cellRatio = (i: number) => cellAfter(i) / cellAfter(i - side);
      const hasNeighbours = (i: number) => i >= 2 && i < constrained - 2;
      // In the first steps the node after the boundary can lie past the strike, where no parabola fits. So the parabola
      // may add no more than the coupling times half of what exercising earns in a step.
      const allowance = heap[record + StepRecord.Carry] / (2 * diagonal);

      let edge = -1;
      for (let i = start + side; i !== end; i += side) {
        const value = held(i, values);
        const floor = i < constrained ? heap[obstacle + i] : -Infinity;
        let least = 0;
        if (hasNeighbours(i) && (value <= floor || edge === i - side || edge === i - 2 * side)) {
          const fitted = valueBesideBoundary(surplus(i), surplus(i + side), coupling(i), cellRatio(i));
          least = Math.min(fitted, Math.max(surplus(i), 0) + coupling(i) * allowance);
        }
        if (!(least > 0) && value <= floor) edge = i;
        heap[values + i] = Math.max(value, least > 0 ? floor + least : floor);
      }
      if (edge < 0) return edge;

      /** Nearly linear in x, and 0 at a node that the boundary passes through. */
      const pastBoundary = (i: number) => coupling(i) * surplus(i + side) + cellRatio(i) ** 2 * surplus(i);
      const inside = hasNeighbours(edge) && hasNeighbours(edge + side) ? pastBoundary(edge) : 0;
      const share = inside < 0 ? inside / (inside - Math.max(pastBoundary(edge + side), 0)) : 0;
      heap[record + StepRecord.Boundary] = heap[nodes + edge] + share * cellAfter(edge);
      return edge;
    },
  };
}
