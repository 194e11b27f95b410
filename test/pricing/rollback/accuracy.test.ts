import { modelPrice } from '../../../src/pricing/model-price';
import { finish } from '../../../src/pricing/work';
import { american, perpetualPut, priceOf } from '../../support/contracts';
import cases from './fixtures/american.json';

describe('the American price', () => {
  it.each(cases)('is within its own error estimate for $name', ({ contract, spots, prices, uncertainty }) => {
    spots.forEach((spot, i) => {
      const { price, errorEstimate } = finish(modelPrice(american({ ...contract, spot })));
      expect(errorEstimate).toBeLessThanOrEqual(1e-5 * contract.strike);
      expect(Math.abs(price - prices[i])).toBeLessThanOrEqual(errorEstimate + uncertainty);
    });
  });

  it.each([0.01, 0.2, 0.6])('tends to the perpetual put when sigma is %d', (volatility) => {
    const { critical } = perpetualPut(100, 100, 0.15, volatility);
    for (const spot of [0.999 * critical, 1.0002 * critical, 100, 130]) {
      const contract = american({ spot, rate: 0.15, dividendYield: 0, volatility, jumpIntensity: 0, expiry: 100 });
      expect(Math.abs(priceOf(contract) - perpetualPut(spot, 100, 0.15, volatility).price)).toBeLessThan(3e-4);
    }
  });

  it.each([
    [0.05, 0],
    [0.05, 0.05],
    [0.03, 0.09],
    [-0.01, -0.05],
  ])('is the best discounted payoff when nothing is random, r is %d and q is %d', (rate, dividendYield) => {
    const times = Array.from({ length: 5001 }, (_, i) => i / 250);
    for (const spot of [8, 15, 30, 60, 99, 100, 140]) {
      const best = Math.max(0, ...times.map((t) => 100 * Math.exp(-rate * t) - spot * Math.exp(-dividendYield * t)));
      const contract = american({ spot, rate, dividendYield, volatility: 0, jumpIntensity: 0, expiry: 20 });
      expect(Math.abs(priceOf(contract) - best)).toBeLessThan(3e-4);
    }
  });

  it('tends to the perpetual put under a yield that compounds beyond the digits of a double', () => {
    // The value falls as S^−power, where power is the positive root of σ²/2·p·(p + 1) − (r − q)·p − r.
    const power = (0.93 + Math.sqrt(0.93 ** 2 + 4 * 0.02 * 0.05)) / 0.04;
    const critical = (100 * power) / (1 + power);
    const contract = american({ dividendYield: -0.9, expiry: 60, jumpIntensity: 0 });
    expect(priceOf(contract)).toBeCloseTo((100 - critical) * (critical / 100) ** power, 3);
  });

  it('follows the kinks that hundreds of fixed jumps leave, which a negligible premium shows against the series', () => {
    const kinked = {
      volatility: 0,
      jumpIntensity: 150,
      meanLogJump: 0.02,
      jumpVolatility: 0,
      rate: 1e-7,
      dividendYield: 0,
    };
    expect(priceOf(american(kinked))).toBeCloseTo(priceOf(american({ ...kinked, style: 'european' })), 3);
  });

  it.each([
    [{ jumpIntensity: 1e5, meanLogJump: -0.2 }, /lambda is 100000 .* too many jumps/],
    [{ rate: -0.5, dividendYield: -1, expiry: 200 }, /q is -1 and T is 200/],
  ])('refuses %j with the cause', (changes, message) => {
    expect(() => priceOf(american(changes))).toThrow(message);
  });
});
