/** Added to every value, so that none decays into the denormal numbers, which are slow. */
const TINY = 1e-100;

/** One implicit time step of an American option, on an even grid in ln S. */
export function exerciseKernels(heap: Float64Array) {
  return {
    /** out = weight·one + otherWeight·other, or that much more than it was if `keep` is 1. */
    weightedSum(
      out: number,
      count: number,
      keep: number,
      one: number,
      weight: number,
      other: number,
      otherWeight: number,
    ): void {
      for (let j = 0; j < count; j++) {
        heap[out + j] = (keep ? heap[out + j] : TINY) + weight * heap[one + j] + otherWeight * heap[other + j];
      }
    },

    /**
     * Brennan and Schwartz's sweep. It solves u − ahead·(u₊ − u) − behind·(u₋ − u) = `known` for u ≥ cash + asset·spot,
     * where u₊ is the next node in `direction`, ±1, which leads out of the exercise region.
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
      direction: number,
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
      const first = direction > 0 ? 0 : count - 1;
      const last = count - 1 - first;

      // At both ends the values go on linearly in the spot, which diffusion leaves alone.
      let carried = (heap[out + last] = heap[known + last] - fromBehind * heap[known + last - direction]);
      for (let j = last - direction; j !== first; j -= direction) {
        heap[out + j] = carried = scale * heap[known + j] + fromAhead * carried;
      }
      heap[out + first] = heap[known + first];

      let boundary = NaN;
      let exercised = false;
      let value = 0;
      let shortfall = 0;
      for (let j = first; j !== last + direction; j += direction) {
        const payoff = cash + asset * heap[spots + j];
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
            boundary = j - direction * distance;
            exercised = false;
          }
        } else if (value < payoff) exercised = true;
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
