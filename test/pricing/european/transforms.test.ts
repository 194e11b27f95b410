import { characteristic } from '../../../src/pricing/european/distribution/characteristic';
import { rangeOf } from '../../../src/pricing/european/distribution/move';
import { mixtureTail, seriesOf } from '../../../src/pricing/european/distribution/series';
import { fourierTransform } from '../../../src/pricing/numerics/fft';
import { trigonometricSum } from '../../../src/pricing/numerics/trigonometric-sum';

/** Complex terms that die away like a normal density. */
const termsOf = (count) =>
  Float64Array.from({ length: 2 * count }, (_, i) => Math.sin(i * i) * Math.exp(-7 * (i / count) ** 2));

function plainSum(terms, turns) {
  let [re, im] = [0, 0];
  for (let k = 0; k < terms.length / 2; k++) {
    const [cos, sin] = [Math.cos(2 * Math.PI * k * turns), -Math.sin(2 * Math.PI * k * turns)];
    re += terms[2 * k] * cos - terms[2 * k + 1] * sin;
    im += terms[2 * k] * sin + terms[2 * k + 1] * cos;
  }
  return [re, im];
}

const MOVE = { drift: 0.03, variance: 1e-4, jumps: [{ count: 2, meanLogJump: -0.1, jumpVolatility: 0.02 }] };

test.each([64, 2, 16])('the fast transform of %d points is the plain sum', (points) => {
  const terms = termsOf(points - 1);
  const plain = Array.from({ length: points }, (_, k) => plainSum(terms, k / points)).flat();
  fourierTransform(terms, points).forEach((value, i) => expect(value).toBeCloseTo(plain[i], 12));
});

test.each([100, 1024])('a trigonometric sum of %d terms is the plain sum, between its nodes too', (count) => {
  const terms = termsOf(count);
  const sum = trigonometricSum(terms);
  for (const turns of [0, 1e-5, 0.25, 0.6180339, 0.99999]) expect(sum(turns)).toBeCloseTo(plainSum(terms, turns)[0], 6);
});

test("a move's characteristic function is the weighted sum of its normal parts'", () => {
  const values = characteristic(MOVE, { step: 0.9, count: 300 });
  for (const k of [0, 1, 63, 64, 70, 299]) {
    const part = (wave) =>
      seriesOf(MOVE).reduce(
        (sum, { weight, mean, variance }) =>
          sum + weight * wave(0.9 * k * mean) * Math.exp((-variance * (0.9 * k) ** 2) / 2),
        0,
      );
    expect(values[2 * k]).toBeCloseTo(part(Math.cos), 13);
    expect(values[2 * k + 1]).toBeCloseTo(part(Math.sin), 13);
  }
});

test("a move's range leaves out under 1e-12, and is not much wider than that needs", () => {
  const { low, high } = rangeOf(MOVE);
  const [below, above] = (['below', 'above'] as const).map((side) => mixtureTail(seriesOf(MOVE), side));
  expect(Math.max(below(low), above(high))).toBeLessThan(1e-12);
  expect(below(0.8 * low)).toBeGreaterThan(1e-12);
});
