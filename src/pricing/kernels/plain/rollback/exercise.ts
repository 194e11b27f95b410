/** One implicit time step of an American put, on an even grid in ln S. */
export function exerciseKernels(heap: Float64Array) {
  return {
    /**
     * Brennan and Schwartz's sweep. It solves u − ahead·(u₊ − u) − behind·(u₋ − u) = `known`, where u₊ is the next node,
     * which leads out of the exercise region. At the first `inMoney` nodes, u is at least cash − asset·spot.
     *
     * The boundary falls between two nodes, and beyond it u leaves the payoff as a parabola whose curvature the equation
     * gives. The first free node sees that parabola continued backwards in place of its exercised neighbour; `pasting`,
     * from 0 to 1, is how far that is trusted. Returns the last such boundary as a fractional node, or NaN for none.
     */
    exerciseSweep(
      out: number,
      known: number,
      spots: number,
      count: number,
      inMoney: number,
      ahead: number,
      behind: number,
      cash: number,
      asset: number,
      pasting: number,
    ): number {
      const diagonal = 1 + ahead + behind;
      const scale = 2 / (diagonal + Math.sqrt(diagonal * diagonal - 4 * ahead * behind));
      const fromAhead = ahead * scale;
      const fromBehind = behind * scale;
      const last = count - 1;

      // At both ends the values go on linearly in the spot, which diffusion leaves alone.
      let carried = (heap[out + last] = heap[known + last] - fromBehind * heap[known + last - 1]);
      for (let j = last - 1; j > 0; j--) heap[out + j] = carried = scale * heap[known + j] + fromAhead * carried;
      heap[out] = heap[known];

      let boundary = NaN;
      let exercised = false;
      let value = 0;
      let shortfall = 0;
      for (let j = 0; j < count; j++) {
        const payoff = cash - asset * heap[spots + j];
        value = heap[out + j] + fromBehind * value;
        if (exercised) {
          // The parabola's height one node away from the boundary.
          const height = pasting > 0 && shortfall > 0 ? (pasting * shortfall) / (ahead + behind) : 0;
          const excess = value - payoff;
          if (excess + fromBehind * height > 0) {
            let distance = 1;
            if (excess < height) {
              const lift = fromBehind + excess / height;
              distance = lift / (fromBehind + Math.sqrt(fromBehind * fromBehind + (1 - fromBehind) * lift));
              value = payoff + height * distance * distance;
            }
            boundary = j - distance;
            exercised = false;
          }
        } else if (j < inMoney && value < payoff) exercised = true;
        if (exercised) {
          value = payoff;
          shortfall = payoff - heap[known + j];
        }
        heap[out + j] = value;
      }
      return exercised ? last : boundary;
    },
  };
}
