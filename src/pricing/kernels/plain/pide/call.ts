import { normalDistribution } from '../../../model/normal';

export function callKernels(heap: Float64Array) {
  return {
    /**
     * Subtracts one term of Merton's series for a call, asset·S·N(d₁) − cash·N(d₁ − deviation), from each of `count`
     * targets, where d₁ = (ln S + shift)/deviation. The spots ascend, `count` is even and `deviation` is above 0. Spots
     * whose N(d₁) is below `negligible` may be left out.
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
      negligible: number,
    ): void {
      for (let i = count - 1; i >= 0; i--) {
        const d1 = (heap[logSpots + i] + shift) / deviation;
        const assetOdds = normalDistribution(d1);
        if (assetOdds < negligible) break;
        heap[target + i] -= asset * heap[spots + i] * assetOdds - cash * normalDistribution(d1 - deviation);
      }
    },
  };
}
