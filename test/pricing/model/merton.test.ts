import { mertonPrice } from '../../../src/pricing/model/merton';
import { poissonAverage } from '../../../src/pricing/model/poisson';
import { american } from '../converged/contracts';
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
    expect(poissonAverage(mean, (count) => (count - mean) ** 2)).toBeCloseTo(mean, 7);
  });
});
