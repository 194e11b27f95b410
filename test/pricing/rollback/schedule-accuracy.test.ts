import { modelPrice, searchPrices } from '../../../src/pricing/model-price';
import { normalDensity } from '../../../src/pricing/model/normal';
import type { DirectGreek } from '../../../src/pricing/risk/greek-names';
import { impliedVolatility } from '../../../src/pricing/risk/implied-volatility';
import { modelGreek } from '../../../src/pricing/risk/model-greeks';
import { finish } from '../../../src/pricing/work';
import { american, methodOf, priceOf } from '../../support/contracts';
import cases from './fixtures/prices.json';
import { QUARTERLY, scheduled } from '../../support/schedules';

const contractsOf = ({ type, style, K, r, q, sigma, lambda, gamma, delta, T, rows, spots }) =>
  spots.map((spot) =>
    scheduled(rows, {
      ...{ type, style, spot, strike: K, rate: r, dividendYield: q, volatility: sigma, expiry: T },
      ...{ jumpIntensity: lambda, meanLogJump: gamma - delta ** 2 / 2, jumpVolatility: delta },
    }),
  );

describe('with a schedule, against finite differences in the spot', () => {
  it.each(cases)('the estimate covers the error for $name', (row) => {
    contractsOf(row).forEach((contract, i) => {
      const { price, errorEstimate } = finish(modelPrice(contract));
      expect(Math.abs(price - row.expected.price[i])).toBeLessThan(errorEstimate + row.gap / 5);
      expect(errorEstimate).toBeLessThan(1e-5 * row.K);
      const [rough] = finish(searchPrices(contract, Float64Array.of(contract.spot), Float64Array.of(row.K)));
      expect(Math.abs(rough - price)).toBeLessThan(1e-4 * row.K);
    });
  });

  it.each(cases.filter(({ expected }) => 'delta' in expected))('every Greek agrees for $name', (row) => {
    for (const [name, values] of Object.entries(row.expected)) {
      const largest = Math.max(...values.map(Math.abs));
      contractsOf(row).forEach((contract, i) => {
        const greek = finish(modelGreek(name as DirectGreek, contract, 'gamma'));
        expect([name, Math.abs(greek - values[i]) < 2e-3 * largest]).toEqual([name, true]);
      });
    }
  });

  it.each(cases.slice(0, 3))('implied volatility finds sigma for $name', (row) => {
    const contract = { ...contractsOf(row)[2], volatility: 0 };
    expect(finish(impliedVolatility({ contract, lattice: null, price: row.expected.price[2] }))).toBeCloseTo(
      row.sigma,
      5,
    );
  });
});

describe('a call with one dividend and no jumps, against the integral over its ex-date', () => {
  const market = { type: 'call', dividendYield: 0, jumpIntensity: 0, expiry: 0.1 };
  function byQuadrature(spot, time) {
    const step = 0.002;
    let sum = 0;
    for (let z = -7; z < 7; z += step) {
      const then = spot * Math.exp(0.03 * time + 0.2 * Math.sqrt(time) * z);
      const held = priceOf(american({ ...market, style: 'european', spot: then - 3, expiry: 0.1 - time }));
      sum += step * normalDensity(z) * Math.max(held, then - 100);
    }
    return Math.exp(-0.05 * time) * sum;
  }

  // The holder exercises above about 104.
  it.each([1, 60, 3600, 86_400])('agrees on both sides of the critical spot, %d seconds before', (seconds) => {
    const time = seconds / (365 * 86_400);
    for (const spot of [100, 103.8, 104.02, 104.3]) {
      const { price, errorEstimate } = finish(modelPrice(scheduled([[time, 3]], { ...market, spot })));
      expect(Math.abs(price - byQuadrature(spot, time))).toBeLessThan(errorEstimate);
    }
  });
});

describe('the limits of a schedule', () => {
  it('with no volatility, exercises a put just after the dividend that pays best', () => {
    const contract = scheduled(
      [
        [0.25, 3],
        [0.75, 1],
      ],
      { spot: 90, volatility: 0, jumpIntensity: 0, dividendYield: 0 },
    );
    expect(priceOf(contract)).toBeCloseTo(103 * Math.exp(-0.05 * 0.25) - 90, 4);
  });

  it('pays a put its strike once a dividend has taken the whole spot', () => {
    expect(priceOf(scheduled([[0.5, 1e6]]))).toBeCloseTo(100 * Math.exp(-0.025), 6);
    expect(priceOf(scheduled([[0.5, 1e6]], { style: 'european' }))).toBeCloseTo(100 * Math.exp(-0.05), 6);
  });

  it('prices spots far from the strike', () => {
    expect([1e-200, 1e-3, 1e9].map((spot) => priceOf(scheduled(QUARTERLY, { spot })))).toEqual([100, 99.999, 0]);
    expect(priceOf(scheduled(QUARTERLY, { type: 'call', spot: 1e9 }))).toBe(1e9 - 100);
  });

  it('keeps the closed form wherever there is neither a cash dividend nor a gain from exercise', () => {
    const rows = [
      [0.3, 0.1, 'earnings'],
      [0.2, 0.01, 'rate'],
      [0.7, 0.03, 'rate'],
    ];
    const call = { type: 'call', dividendYield: 0 };
    expect(methodOf(scheduled([...rows, [0.5, 0.02, 'dividend%']], { style: 'european' }))).toBe('series');
    expect(priceOf(scheduled(rows, call))).toBe(priceOf(scheduled(rows, { ...call, style: 'european' })));
    expect(methodOf(scheduled(rows))).toBe('rollback');
  });
});
