import { kernelPath, preferKernels, withWorkspace } from '../../../src/pricing/kernels/workspace';
import { clearSolves } from '../../../src/pricing/model-price';
import { finish } from '../../../src/pricing/work';
import { american, priceOf } from '../../support/contracts';

function onBothPaths(compute) {
  return (['plain', 'simd'] as const).map((path) => {
    preferKernels(path);
    clearSolves();
    expect(kernelPath()).toBe(path);
    return compute();
  });
}

const inWorkspace = (use) =>
  finish(
    withWorkspace(1000, function* (workspace) {
      yield;
      return use(workspace);
    }),
  );

describe("the converged engine's kernels", () => {
  it('multiply by a packed banded matrix', () => {
    const products = onBothPaths(() =>
      inWorkspace(({ heap, kernels }) => {
        heap.set([1, 2, 3, 4, 5, 6, 7], 10);
        heap.fill(1000, 20, 28);
        heap.set([1, 2, ...[10, 1, 0, 0], ...[100, 1, 0, -1]], 30);
        heap.set([3, 4, ...[1, 0, 0, 0], ...[0, 0, 0, 0], ...[0, 1, 0, 0], ...[2, 0, 0, 0]], 40);
        kernels.multiplyBanded(0, 10, 30, 6, 20);
        return [...heap.subarray(0, 6)];
      }),
    );
    for (const product of products) expect(product).toEqual([1320, 1005, 1000, 997, 1018, 1006]);
  });

  it.each([1e-100, 1e-4, 0.2, 6])('agree on a call whose deviation is %d', (deviation) => {
    const logSpots = Array.from({ length: 200 }, (_, i) => ((i - 120) / 12) * deviation);
    const [plain, simd] = onBothPaths(() =>
      inWorkspace(({ heap, kernels }) => {
        heap.set(logSpots, 200);
        heap.set(logSpots.map(Math.exp), 400);
        kernels.subtractCall(0, 200, 400, 200, 1, 1, deviation ** 2 / 2, deviation, 1e-19);
        return [...heap.subarray(0, 200)];
      }),
    );
    // Each leg is right to 2e-10, and far out of the money, where that is too much, to a small share of the spot.
    const allowed = logSpots.map(Math.exp).map((spot) => Math.min(2e-10 * (1 + spot), 1e-6 * spot + 1e-30));
    plain.forEach((value, i) => expect(Math.abs(simd[i] - value)).toBeLessThan(allowed[i]));
  });

  it.each([{}, { type: 'call', dividendYield: 0.08 }, { rate: -0.01, dividendYield: -0.05 }, { jumpVolatility: 0 }])(
    'give the same American price for %j',
    (changes) => {
      const [plain, simd] = onBothPaths(() => priceOf(american(changes)));
      expect(simd).toBeCloseTo(plain, 6);
    },
  );
});
