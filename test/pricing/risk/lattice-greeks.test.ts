import { greek, price } from '../../../src/library';
import { PAPER_PUT } from '../../support/paper-market';

const AMERICAN = {
  type: 'put',
  S: 79.56,
  K: 100,
  r: 0.051,
  sigma: 0.435,
  lambda: 5.974,
  gamma: -0.004,
  delta: 0.064,
  T: 0.5,
  style: 'american',
} as const;

/** Central differences of an independent PIDE solver's prices, in a market where the lattice has little bias. */
const EXPECTED = {
  delta: -0.70976,
  gamma: 0.01553,
  vega: 17.70586,
  theta: -6.4274,
  rho: -22.09054,
  jumprate: 0.0819,
  jumpmean: -0.27484,
  jumpvol: 14.99853,
};

test.each(Object.entries(EXPECTED))('the American %s is near %d', (name, expected) => {
  // The jump mean's effects nearly cancel here, so the lattice's error of order 1/n is a larger share of it.
  const tolerance = name === 'jumpmean' ? 0.04 : 0.005;
  expect(Math.abs(greek({ ...AMERICAN, n: 1600, greek: name as never }) / expected - 1)).toBeLessThan(tolerance);
});

test.each(['delta', 'gamma', 'vega', 'theta'] as const)('%s has no sawtooth as n goes up by ones', (name) => {
  const values = [100, 101, 102, 103].map((n) => greek({ ...PAPER_PUT, S: 41, lambda: 0.2, n, greek: name }));
  expect((Math.max(...values) - Math.min(...values)) / Math.abs(values[0])).toBeLessThan(1e-3);
});

test('in the exercise region delta is −1 and gamma is 0', () => {
  const deep = { ...AMERICAN, S: 30, n: 200 };
  expect(greek({ ...deep, greek: 'delta' })).toBeCloseTo(-1, 10);
  expect(greek({ ...deep, greek: 'gamma' })).toBe(0);
});

test('at lambda 0, the jump rate Greek is taken from above', () => {
  const market = { ...PAPER_PUT, lambda: 0, delta: 0.1 };
  const bySeries = (price({ ...market, lambda: 1e-6 }) - price(market)) / 1e-6;
  expect(Math.abs(greek({ ...market, n: 400, greek: 'jumprate' }) / bySeries - 1)).toBeLessThan(0.01);
});

test('the Greek named price is the price', () => {
  expect(greek({ ...AMERICAN, n: 101, greek: 'price' })).toBe(price({ ...AMERICAN, n: 101 }));
});
