import erfc from '@stdlib/math-base-special-erfc';
import { mertonPrice } from '../../../src/pricing/european/merton';
import { normalDistribution } from '../../../src/pricing/model/normal';
import { visitPoisson } from '../../../src/pricing/model/poisson';
import { american } from '../../support/contracts';
import cases from './fixtures/merton.json';

describe("Merton's series", () => {
  it.each(cases)('prices $name to 1e-11 of the strike', ({ contract, greeks }) => {
    expect(Math.abs(mertonPrice(american(contract)) - greeks.price)).toBeLessThan(1e-9);
  });

  it('gives the payoff at expiry, and the discounted forward where nothing is random', () => {
    expect(mertonPrice(american({ spot: 90, expiry: 0 }))).toBe(10);
    const still = american({ spot: 90, volatility: 0, jumpIntensity: 0 });
    expect(mertonPrice(still)).toBeCloseTo(100 * Math.exp(-0.05) - 90 * Math.exp(-0.01), 12);
  });

  it('treats jumps of size zero as none', () => {
    const sizeless = american({ jumpIntensity: 800, meanLogJump: 0, jumpVolatility: 0 });
    expect(mertonPrice(sizeless)).toBe(mertonPrice(american({ jumpIntensity: 0 })));
  });

  it('refuses a price that overflows', () => {
    expect(() => mertonPrice(american({ strike: 1e300, rate: -1, expiry: 100 }))).toThrow(/overflows/);
  });

  it.each([0, 0.3, 7, 1e5])('averages over a Poisson count of mean %d', (mean) => {
    let sum = 0;
    const total = visitPoisson(mean, 1e-18, (count, weight) => (sum += weight * (count - mean) ** 2));
    expect(sum / total).toBeCloseTo(mean, 7);
  });
});

test('the tabulated normal distribution agrees with erfc to 13 digits, in the lower tail too', () => {
  let worst = 0;
  for (let deviations = -12; deviations < 12; deviations += 0.0017) {
    worst = Math.max(worst, Math.abs(normalDistribution(deviations) / (erfc(-deviations / Math.SQRT2) / 2) - 1));
  }
  expect(worst).toBeLessThan(1e-13);
});
