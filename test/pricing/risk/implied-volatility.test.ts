import { impliedVol, price } from '../../../src/library';
import { blackVolatility } from '../../../src/pricing/risk/implied-volatility/black';
import quantLib from '../no-jumps/fixtures/quantlib.json';
import { black } from '../../support/formulas';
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

// The prices are Black's formula to sixty digits, by mpmath.
test.each([
  ['call', 100, 100, 0.003989422802352068, 0.0001],
  ['put', 100, 100, 11.923538474048502, 0.3],
  ['call', 100, 120, 2.147298810578147, 0.2],
  ['call', 120, 100, 22.147298810578146, 0.2],
  ['put', 100, 50, 1.340421039964295e-44, 0.05],
  ['call', 1, 1000, 6.681079306607259e-169, 0.25],
  ['put', 100, 90, 89.99935537746553, 9],
] as const)(
  "Black's volatility of a %s with forward %d, strike %d and price %d is %d",
  (type, forward, strike, quote, expected) => {
    expect(blackVolatility(type, forward, strike, quote) / expected).toBeCloseTo(1, 10);
  },
);

test.each([0, 10, 100, 101, NaN])(
  "Black's volatility of a put at %d, with bounds of 10 and 100, is not a number",
  (quote) => {
    expect(blackVolatility('put', 90, 100, quote)).toBeNaN();
  },
);

test("it recovers sigma from QuantLib's American prices with no jumps", () => {
  const quotes = quantLib.filter(({ contract, price }) => price > Math.abs(contract.spot - 100) + 0.01);
  expect(quotes.length).toBeGreaterThan(20);
  for (const { contract, price } of quotes) {
    const { type, spot: S, rate: r, dividendYield: q, expiry: T, volatility } = contract;
    const input = { type, S, K: 100, r, q, T, style: 'american', lambda: 0, gamma: 0, delta: 0, price };
    expect(impliedVol(input as never) / volatility).toBeCloseTo(1, 4);
  }
});

test.each([
  ['far out of the money', { K: 8, lambda: 0, price: 1e-30 }],
  ['far out of the money, with jumps', { K: 2, price: 1e-4 }],
  ['barely worth holding', { S: 30, lambda: 0, style: 'american', price: 10.0001 }],
  ['dearer than any European put', { S: 2, lambda: 0, style: 'american', price: 38.5 }],
  ['American, with jumps', { K: 35, style: 'american', price: 5 }],
])('pricing at the result gives back a quote that is %s', (_, changes) => {
  const { price: quote, ...terms } = { ...MARKET, ...changes };
  const sigma = impliedVol({ ...terms, price: quote } as never);
  expect(price({ ...terms, sigma } as never) / quote).toBeCloseTo(1, 8);
});

describe('with a schedule', () => {
  const schedule = [
    { when: 0.3, value: 1 },
    { when: 0.6, value: 0.08, kind: 'earnings' },
  ] as const;
  const terms = { ...MARKET, lambda: 0, schedule };

  test.each(['european', 'american'] as const)('it recovers the sigma of a %s price', (style) => {
    expect(impliedVol({ ...terms, style, price: price({ ...terms, style, sigma }) })).toBeCloseTo(sigma, 6);
  });

  test('a price below what the earnings alone are worth is refused', () => {
    expect(() => impliedVol({ ...terms, price: 0.1 })).toThrow(/the least that any sigma gives with this schedule/);
  });
});

describe('a price that does not single out a sigma', () => {
  const noJumps = { type: 'put', r: 0.04, lambda: 0, gamma: 0, delta: 0 } as const;

  test('is refused where the put is sure to be exercised just after a dividend', () => {
    const days = 5 / 365;
    const certain = (100 + 1) * Math.exp(-0.04 * days) - 70;
    const put = { ...noJumps, S: 70, K: 100, T: 0.5, style: 'american', schedule: [{ when: days, value: 1 }] } as const;
    expect(() => impliedVol({ ...put, price: certain })).toThrow('does not single out a sigma');
  });

  // A dividend of 6 at expiry makes the put a spread of Black-Scholes puts, struck at 36 and 6.
  const put = { ...noJumps, S: 10, K: 30, T: 1, schedule: [{ when: 1, value: 6 }] };
  const spread = (own) =>
    [36, 6].map((K) => black('put', 10 * Math.exp(0.04), K, own ** 2, Math.exp(-0.04))).reduce((a, b) => a - b);

  test('names both where a large dividend makes a put fall and then rise', () => {
    expect(() => impliedVol({ ...put, price: spread(0.3) })).toThrow(/sigmas of 0\.(3|299\d|300\d) and 1\.\d+ both/);
  });

  test('but one above the price at a sigma of 0 has one sigma, and one under the trough has none', () => {
    expect(impliedVol({ ...put, price: spread(3) })).toBeCloseTo(3, 3);
    const least = Math.min(...Array.from({ length: 100 }, (_, i) => spread(0.3 + i / 50)));
    expect(() => impliedVol({ ...put, price: least - 0.01 })).toThrow(`below ${String(least).slice(0, 5)}`);
  });
});
