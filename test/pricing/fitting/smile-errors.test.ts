import { multiply } from '../../../src/pricing/european/distribution/characteristic';
import { exponentSlopes, smileErrors, transformOf } from '../../../src/pricing/fitting/chain-fit/dated/smile-errors';
import { moveOf, type Stretch } from '../../../src/pricing/fitting/chain-fit/dated/stretch';
import { dot } from '../../../src/pricing/numerics/least-squares';
import { finish } from '../../../src/pricing/work';
import { blackVol, datedChain, forwardOf, TRUTH } from './synthetic';

const T = 0.5;
const SCALES = { duration: T, deviation: 0.14, gain: 0.0196, knownEarnings: 0, blankEarnings: 0, floor: 0.05 };

/** A stretch whose quotes are the exact prices of the point. */
function stretchAt(point) {
  const { variance, jumps } = moveOf(SCALES as Stretch, point);
  const kinds = jumps.map(({ count, meanLogJump, jumpVolatility }) => [count / T, meanLogJump, jumpVolatility]);
  const forward = forwardOf(TRUTH, T);
  const options = datedChain([{ T, sigma: Math.sqrt(variance / T), kinds }], [70, 85, 100, 110, 125])
    .filter(({ type }) => type === 'put')
    .map(({ K, price }) => ({ strike: K, vol: blackVol('put', forward, K, T, price * Math.exp(TRUTH.r * T)) }));
  const smile = { expiry: { time: T, forward, discount: 0.9 }, options };
  return { ...SCALES, smile, noise: options.map(() => 1e-3) } as unknown as Stretch;
}

describe.each([
  ['an ordinary smile', [0.3, 0.6, -0.8, 0.6, 0.4, -2, 1.5]],
  ['the least diffusion and the widest jumps', [0.0625, 0.8, 0.5, 0.3, 1.5, -7, 4.5]],
])("Lewis's integral for %s", (_, point) => {
  const stretch = stretchAt(point);
  const { frequencies, runs } = finish(smileErrors([stretch]));
  const transformAt = (at) => transformOf([moveOf(stretch, at)], frequencies);

  it('agrees with a sum over the numbers of jumps', () => {
    expect(runs).toHaveLength(5);
    for (const { weights, target, noise } of runs)
      expect(Math.abs(noise * (dot(weights, transformAt(point)) - target))).toBeLessThan(2e-5);
  });

  it('has the derivatives that differences give', () => {
    exponentSlopes(stretch, moveOf(stretch, point), frequencies).forEach((slope, k) => {
      multiply(slope, transformAt(point));
      const [up, down] = [1e-5, -1e-5].map((step) => transformAt(point.map((x, axis) => (axis === k ? x + step : x))));
      for (const { weights } of runs)
        expect(dot(weights, slope)).toBeCloseTo((dot(weights, up) - dot(weights, down)) / 2e-5, 4);
    });
  });
});
