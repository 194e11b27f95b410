import { periodsToSolve } from '../../../src/pricing/rollback/thinning';
import { american } from '../../support/contracts';

const BUSY = { volatility: 0.1, jumpIntensity: 20_000, meanLogJump: 0.002, jumpVolatility: 0.003, expiry: 1 };

test('thousands of small jumps give way to fewer, with the same variance and skew', () => {
  const [{ variance, jumps }] = periodsToSolve(american({ type: 'put', ...BUSY }));
  const [{ count, meanLogJump: mean, jumpVolatility: deviation }] = jumps;
  expect(count).toBeLessThan(5000);
  expect(variance + count * (mean ** 2 + deviation ** 2)).toBeCloseTo(0.01 + 20_000 * 13e-6, 12);
  expect(count * (mean ** 3 + 3 * mean * deviation ** 2)).toBeCloseTo(20_000 * 62e-9, 12);
});

test('large ones, and a few hundred of any size, are kept', () => {
  const countOf = (changes) => periodsToSolve(american({ type: 'put', ...BUSY, ...changes }))[0].jumps[0].count;
  expect(countOf({ jumpIntensity: 500 })).toBe(500);
  expect(countOf({ jumpIntensity: 2000, jumpVolatility: 0.3 })).toBeGreaterThan(1800);
});
