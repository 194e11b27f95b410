import { info, price } from '../../../src/library';
import { PAPER_PRICES, PAPER_PUT } from '../../support/paper-market';

const CRASH = {
  type: 'put',
  S: 100,
  K: 100,
  r: 0.05,
  sigma: 0.15,
  lambda: 0.1,
  gamma: -0.9,
  delta: 0.45,
  T: 0.25,
} as const;

test.each([
  ['the drift', { sigma: 0.005, lambda: 0 }, {}],
  ['the jumps', { lambda: 200, sigma: 1 }, {}],
  ["the jumps, by Amin's method", { lambda: 40, delta: 0.05 }, { method: 'amin' }],
])('too few steps for %s are refused with the least n that works', (_, changes, options) => {
  const at = (n) => price({ ...PAPER_PUT, ...changes, n, options } as never);
  let least = 0;
  try {
    at(10);
  } catch (error) {
    least = Number(/at least (\d+) steps/.exec(error.message)?.[1]);
  }
  expect(at(least)).toBeGreaterThanOrEqual(0);
  expect(() => at(least - 1)).toThrow(`at least ${least} steps`);
});

test('without diffusion the lattice is refused, unless there is no drift either', () => {
  expect(() => price({ ...PAPER_PUT, sigma: 0, n: 100 })).toThrow(/sigma at 0.*Leave n out/);
  expect(price({ ...PAPER_PUT, S: 30, r: 0, sigma: 0, lambda: 0, n: 100 })).toBeCloseTo(10, 12);
});

test('without jumps there are no levels, and the price is the binomial one', () => {
  const valuation = info({ ...PAPER_PUT, S: 36, r: 0.06, sigma: 0.2, lambda: 0, n: 2000, style: 'american' });
  expect(valuation.cut).toEqual({ upper: 0, lower: 0 });
  expect(valuation.price).toBeCloseTo(4.4867, 3);
});

test('negative weights and a biased price are both warned of', () => {
  const { price, modelPrice, warnings } = info({ ...CRASH, n: 400, style: 'american', options: { mean: 'log' } });
  expect(price).toBeCloseTo(3.2093, 4);
  expect(modelPrice).toBeCloseTo(3.24125, 3);
  expect(warnings).toEqual([expect.stringMatching(/negative/), expect.stringMatching(/0\.03\d* below.*Leave n out/)]);
});

test('a close lattice price has no warning, and a cut by hand that is too narrow has one', () => {
  expect(info({ ...PAPER_PUT, n: 400 }).warnings).toEqual([]);
  expect(info({ ...PAPER_PUT, n: 400, options: { kbar: 4, lbar: 6 } }).warnings[0]).toMatch(/cut set by hand/);
});

test('a price that breaks the no-arbitrage bounds is refused', () => {
  expect(() => price({ ...CRASH, type: 'call', S: 70, n: 200 })).toThrow(
    /gives -0\.02\d*, outside the no-arbitrage bounds 0 to 70/,
  );
});

test('a thousand jumps of one sign do not overflow the choice of cut', () => {
  const market = { ...PAPER_PUT, lambda: 1000, gamma: -0.004, delta: 0 };
  const { price: onLattice, truncationBound, tolerance } = info({ ...market, n: 50_000 });
  expect(truncationBound).toBeLessThanOrEqual(tolerance!);
  expect(Math.abs(onLattice - price(market))).toBeLessThan(0.05);
});

test('a lattice that would take minutes is refused', () => {
  expect(() => price({ ...PAPER_PUT, n: 5000, style: 'american', options: { method: 'hs' } })).toThrow(/too much work/);
  expect(() => price({ ...PAPER_PUT, sigma: 1e-4, n: 400, options: { method: 'markov' } })).toThrow(/too much work/);
});

describe.each(['dai', 'amin', 'markov'] as const)('method=%s', (method) => {
  const at = (changes) => price({ ...PAPER_PUT, n: 200, options: { method }, ...changes });

  test.each(['european', 'american'] as const)('nears the %s model price', (style) => {
    expect(Math.abs(at({ style }) - PAPER_PRICES.model[style])).toBeLessThan(0.02);
  });

  test('prices a call in keeping with put-call parity', () => {
    expect(
      Math.abs(at({ type: 'call', q: 0.03 }) - at({ q: 0.03 }) - 40 * (Math.exp(-0.03) - Math.exp(-0.08))),
    ).toBeLessThan(0.02);
  });

  test("nears the benchmark for Table 4's American call", () => {
    const market = { type: 'call', S: 120, K: 100, r: 0.05, q: 0.03, sigma: 0.4, lambda: 1, delta: 0.198, T: 0.5 };
    expect(Math.abs(at({ ...market, style: 'american' }) - 26.22)).toBeLessThan(0.04);
  });

  test('prices without jumps, and with jumps of one size', () => {
    expect(Math.abs(at({ S: 36, r: 0.06, sigma: 0.2, lambda: 0, style: 'american' }) - 4.4867)).toBeLessThan(0.01);
    const fixed = { lambda: 1, gamma: -0.2, delta: 0 };
    expect(Math.abs(at(fixed) - price({ ...PAPER_PUT, ...fixed }))).toBeLessThan(0.08);
  });
});
