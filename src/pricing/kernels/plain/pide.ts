import { normalDistribution } from '../../model/normal';

/** The converged engine's hot loops. */
export function pideKernels(heap: Float64Array) {
  return {
    /**
     * Multiplies a banded matrix by the vector at `source`. The matrix is packed row after row as: the first column,
     * the number of weights (which is even), and the weights.
     */
    multiplyBanded(target: number, source: number, matrix: number, rows: number): void {
      for (let row = 0, at = matrix; row < rows; row++) {
        const first = source + heap[at++];
        const width = heap[at++];
        let sum = 0;
        for (let k = 0; k < width; k++) sum += heap[at++] * heap[first + k];
        heap[target + row] = sum;
      }
    },

    /**
     * Subtracts one term of Merton's series for a call, asset·S·N(d₁) − cash·N(d₁ − deviation), from each of `count`
     * targets, where d₁ = (ln S + shift)/deviation. The spots ascend, `count` is even and `deviation` is above 0. The
     * normal tails beyond `cut` deviations may be dropped.
     */
    subtractCall(
      target: number,
      logSpots: number,
      spots: number,
      count: number,
      asset: number,
      cash: number,
      shift: number,
      deviation: number,
      cut: number,
    ): void {
      for (let i = count - 1; i >= 0; i--) {
        const d1 = (heap[logSpots + i] + shift) / deviation;
        if (d1 < -cut) break;
        const received = asset * heap[spots + i];
        heap[target + i] -=
          d1 - deviation > cut
            ? received - cash
            : received * normalDistribution(d1) - cash * normalDistribution(d1 - deviation);
      }
    },
  };
}
