import { boundary, calibrate, price, Refusal } from '../../src/library';
import { PAPER_PUT } from '../support/paper-market';

test.each([
  [{ sigma: 20 }, 'sigma is 20, which means 2000%. Type 20% or 0.2.'],
  [{ r: -3 }, 'r is -3, which means -300%. Type -3% or -0.03.'],
  [{ q: 2 }, 'q is 2, which means 200%'],
  [{ delta: 30 }, 'delta is 30, which means 3000%'],
  [{ gamma: -10 }, 'gamma is -10, which means -1000%. Type -10% or -0.1.'],
  [{ gamma: -1, options: { mean: 'percent' } }, 'must be above -100%'],
  [{ T: 180 }, 'For days, type 180/365'],
  [{ T: 46400 }, 'T is the date 2027-01-13, and years are counted from the option today'],
  [{ S: 0 }, 'S is 0. It must be above 0.'],
  [{ K: NaN }, 'K is not a finite number'],
  [{ lambda: -1 }, 'lambda is -1'],
  [{ lambda: 1e6 }, 'The limit is 100000'],
  [{ sigma: undefined }, 'sigma is missing'],
  [{ S: '40' }, 'S is "40". It must be a number.'],
  [{ n: 0.5 }, 'n is 0.5. Use from 1 to 100000 steps'],
  [{ n: 1e9 }, 'n is 1000000000'],
  [{ type: 'straddle' }, 'type is "straddle". Use "put" or "call".'],
  [{ stlye: 'american' }, '"stlye" is not an argument'],
  [{ options: { epz: 1 } }, '"epz" is not an option'],
  [{ options: { nodes: 9 } }, 'nodes has no effect without n'],
  [{ n: 50, options: { nodes: 4 } }, 'nodes is 4. Use 3, 5, 7 or 9.'],
  [{ n: 50, options: { c: 1.5 } }, 'c is 1.5'],
  [{ n: 50, options: { eps: 0 } }, 'eps is 0'],
  [{ n: 50, options: { kbar: 2.5 } }, 'kbar is 2.5'],
  [{ n: 50, options: { method: 'hs', eps: 0.1 } }, 'eps has no effect with method=hs'],
  [{ n: 50, options: { method: 'amin', nodes: 5 } }, 'nodes has no effect with method=amin'],
  [{ n: 50, options: { kbar: 5, lbar: 5, cut: 'theorem' } }, 'cut has no effect when kbar and lbar'],
])('%j is refused', (changes, message) => {
  const attempt = () => price({ ...PAPER_PUT, ...changes } as never);
  expect(attempt).toThrow(Refusal);
  expect(attempt).toThrow(message);
});

test('the three conventions for the mean jump name one market', () => {
  const market = { ...PAPER_PUT, delta: 0.2 };
  const expected = price({ ...market, gamma: -0.1 });
  expect(price({ ...market, gamma: -0.12, options: { mean: 'log' } })).toBeCloseTo(expected, 12);
  expect(price({ ...market, gamma: Math.exp(-0.1) - 1, options: { mean: 'percent' } })).toBeCloseTo(expected, 12);
});

test('at expiry every method gives the intrinsic value', () => {
  for (const n of [undefined, 400]) expect(price({ ...PAPER_PUT, S: 36, T: 0, n, style: 'american' })).toBe(4);
});

test('a boundary needs at least two points', () => {
  const { type, K, r, sigma, lambda, gamma, delta, T } = PAPER_PUT;
  expect(() => boundary({ type, K, r, sigma, lambda, gamma, delta, T, points: 1 })).toThrow('points is 1');
});

test('a bad quote is named by its place', () => {
  const quote = { type: 'put', S: 40, K: 40, r: 0.08, T: 1, price: 3 } as const;
  expect(() => calibrate({ quotes: [quote, { ...quote, K: -1 }] })).toThrow('Quote 2: K is -1');
});
