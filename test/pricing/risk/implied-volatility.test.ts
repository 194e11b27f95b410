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

test('it finds a sigma at which the lattice is only just valid', () => {
  const market = { ...MARKET, K: 43, lambda: 0, n: 25 };
  expect(impliedVol({ ...market, price: price({ ...market, sigma: 0.017 }) })).toBeCloseTo(0.017, 7);
});

test.each([
  [{ price: 4, S: 35, style: 'american' }, /below the intrinsic value of 5/],
  [{ price: 5, S: 35, style: 'american' }, /is the intrinsic value/],
  [{ price: 39 }, /upper bound of 36\.92/],
  [{ price: 1 }, /the price at sigma = 0, which is the least/],
  [{ price: 36.9 }, /the price at sigma = 5, which is the most/],
  [{ price: 1, n: 100 }, /Use more steps, or leave n out/],
  [{ price: 1, T: 0 }, /T is 0/],
])('%j is refused with the bound that it breaks', (changes, message) => {
  expect(() => impliedVol({ ...MARKET, ...changes } as never)).toThrow(message);
});
