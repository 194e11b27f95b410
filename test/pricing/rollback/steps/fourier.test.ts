import { kernelPath, preferKernels, withWorkspace } from '../../../../src/pricing/kernels/workspace';
import { jumpCompensation } from '../../../../src/pricing/model/jumps';
import { setJumpExponent } from '../../../../src/pricing/rollback/steps/fourier';
import { Memory, memoryNeeded } from '../../../../src/pricing/rollback/steps/memory';
import { finish } from '../../../../src/pricing/work';

/** Σ count·(E[u(x + Z)] − u(x)) by the transform, at nodes from −4 to 4. */
function expectedChanges(valueAt, jumps, size) {
  const xs = Array.from({ length: (3 * size) / 4 + 1 }, (_, j) => (32 * j) / (3 * size) - 4);
  const grid = { size, spacing: xs[1] - xs[0], spots: Float64Array.from(xs, Math.exp) };
  return finish(
    withWorkspace(memoryNeeded(size), function* (workspace) {
      const memory = new Memory(workspace, size);
      memory.array('values', xs.length).set(xs.map(valueAt));
      const addChange = memory.averaging(grid, jumpCompensation(jumps), (spectrum) =>
        setJumpExponent(spectrum, grid, jumps),
      );
      addChange(memory.at.known, memory.at.values, 1);
      yield;
      return xs.map((x, j) => ({ x, change: memory.array('known', xs.length)[j] }));
    }),
  );
}

const KINDS = [
  { count: 2, meanLogJump: -0.3, jumpVolatility: 0.2 },
  { count: 0.5, meanLogJump: 0.17, jumpVolatility: 0 },
];
/** A normal move only shifts and widens a bell. */
const bell = (x, variance) => Math.exp((-x * x) / (2 * variance)) / Math.sqrt(variance);

describe.each(['plain', 'simd'] as const)('the expected change from jumps, by the %s kernels', (path) => {
  beforeEach(() => preferKernels(path));

  // The SIMD transform ends differently for odd and even powers of two.
  it.each([128, 256, 512, 1024])('is exact for a bell on a line, with %d points', (size) => {
    expect(kernelPath()).toBe(path);
    for (const { x, change } of expectedChanges((x) => 3 - 2 * Math.exp(x) + bell(x, 0.09), KINDS, size)) {
      const expected = KINDS.reduce((sum, { count, meanLogJump, jumpVolatility }) => {
        const ofLine = -2 * Math.exp(x) * Math.expm1(meanLogJump + jumpVolatility ** 2 / 2);
        return sum + count * (ofLine + bell(x + meanLogJump, 0.09 + jumpVolatility ** 2) - bell(x, 0.09));
      }, 0);
      expect(change).toBeCloseTo(expected, 8);
    }
  });

  it('moves a kink without ringing, by a jump of a whole number of nodes', () => {
    const payoff = (x) => Math.max(1 - Math.exp(x), 0);
    for (const { x, change } of expectedChanges(payoff, [{ count: 1, meanLogJump: -0.5, jumpVolatility: 0 }], 128)) {
      expect(change).toBeCloseTo(payoff(x - 0.5) - payoff(x), 11);
    }
  });
});
