import { impliedVol, price } from '../../../src/library';
import { PAPER_PRICES, PAPER_PUT } from '../../support/paper-market';

const { sigma, ...MARKET } = PAPER_PUT;

test('with lambda 0 it is the Black-Scholes implied volatility', () => {
  const call = { type: 'call', S: 100, K: 120, r: 0.03, lambda: 0, gamma: 0, delta: 0, T: 0.5 } as const;
  expect(impliedVol({ ...call, price: 2.170427002412 })).toBeCloseTo(0.27, 9);
});

test.each(['european', 'american'] as const)('it recovers sigma from %s model and lattice prices', (style) => {
  expect(impliedVol({ ...MARKET, style, price: PAPER_PRICES.model[style] })).toBeCloseTo(sigma, 4);
  expect(impliedVol({ ...MARKET, style, n: 400, price: PAPER_PRICES.lattice[style] })).toBeCloseTo(sigma, 4);
});

test.each([0.01, 0.9, 4.5])('it reaches a sigma of %d', (far) => {
  const market = { ...MARKET, K: 43, lambda: 0.3 };
  expect(impliedVol({ ...market, price: price({ ...market, sigma: far }) })).toBeCloseTo(far, 8);
});

const MINUTE = 1 / (365 * 24 * 60);

test.each([
  [{ price: 0.01, type: 'put', S: 600, K: 500, r: 0.04, T: 15 * MINUTE, style: 'american' }, 11.146779],
  [{ price: 0.05, type: 'put', S: 6000, K: 4800, r: 0.045, T: 30 * MINUTE, style: 'european' }, 9.003647],
  [{ price: 95, type: 'call', S: 347.5, K: 350, r: 0.001, T: 2 / 365, style: 'american' }, 9.539643],
] as const)('near expiry, %j has a sigma of %d, which jumps barely change', (quote, expected) => {
  expect(impliedVol({ ...quote, lambda: 0, gamma: 0, delta: 0 })).toBeCloseTo(expected, 3);
  expect(impliedVol({ ...quote, lambda: 0.1, gamma: 0, delta: 0.02 })).toBeCloseTo(expected, 2);
});

test('it finds a sigma at which the lattice is only just valid', () => {
  const market = { ...MARKET, K: 43, lambda: 0, n: 25 };
  expect(impliedVol({ ...market, price: price({ ...market, sigma: 0.017 }) })).toBeCloseTo(0.017, 7);
});

test.each([
  [{ price: 4, S: 35, style: 'american' }, /below the intrinsic value of 5/],
  [{ price: 5, S: 35, style: 'american' }, /is the intrinsic value/],
  [{ price: 39 }, /upper bound of 36\.92/],
  [{ price: 1 }, /the price at sigma = 0, which is the least/],
  [{ price: 30, T: 1e-5 }, /the price at sigma = 100 \(10,000%\), where the search ends/],
  [{ price: 1, n: 100 }, /Use more steps, or leave n out/],
  [{ price: 1, T: 0 }, /T is 0/],
])('%j is refused with the bound that it breaks', (changes, message) => {
  expect(() => impliedVol({ ...MARKET, ...changes } as never)).toThrow(message);
});
