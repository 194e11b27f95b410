import { kernelPath, preferKernels, withWorkspace } from '../../../src/pricing/kernels/workspace';
import { clearSolves } from '../../../src/pricing/converged/model-price';
import { finish } from '../../../src/pricing/work';
import { american, priceOf } from '../converged/contracts';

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
        heap.set([1, 2, 10, 100, 0, 6, 1, 1, 1, 1, 1, -1, 3, 4, 1, 0, 0, 2], 20);
        kernels.multiplyBanded(0, 10, 20, 3);
        return [...heap.subarray(0, 3)];
      }),
    );
    expect(products).toEqual([
      [320, 9, 18],
      [320, 9, 18],
    ]);
  });

  it.each([1e-100, 1e-4, 0.2, 6])('agree on a call whose deviation is %d', (deviation) => {
    const logSpots = Array.from({ length: 200 }, (_, i) => ((i - 120) / 12) * deviation);
    const [plain, simd] = onBothPaths(() =>
      inWorkspace(({ heap, kernels }) => {
        heap.set(logSpots, 200);
        heap.set(logSpots.map(Math.exp), 400);
        kernels.subtractCall(0, 200, 400, 200, 1, 1, deviation ** 2 / 2, deviation, 9);
        return [...heap.subarray(0, 200)];
      }),
    );
    plain.forEach((value, i) => expect(Math.abs(simd[i] - value)).toBeLessThan(2e-10 * Math.exp(logSpots[i])));
  });

  it.each([{}, { type: 'call', dividendYield: 0.08 }, { rate: -0.01, dividendYield: -0.05 }, { jumpVolatility: 0 }])(
    'give the same American price for %j',
    (changes) => {
      const [plain, simd] = onBothPaths(() => priceOf(american(changes)));
      expect(simd).toBeCloseTo(plain, 6);
    },
  );
});
