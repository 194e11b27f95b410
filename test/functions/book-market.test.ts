import * as library from '../../src/library';
import { black, cell, error, evaluate } from '../support/formulas';

const HEADER = ['quantity', 'type', 'K', 'T'];
const SHARES = [100, 'stock', '', ''];
const COLLAR = [HEADER, SHARES, [1, 'put', 90, 0.5], [-1, 'call', 110, 0.5]];
const MARKET = { S: 100, r: 0.05, sigma: 0.25, lambda: 0, gamma: 0, delta: 0 };
const PUT = { quantity: 1, type: 'put', K: 100, T: 0.5 } as const;

const option = (type, S, K, variance, T) => black(type, S * Math.exp(0.05 * T), K, variance, Math.exp(-0.05 * T));
const collar = (S, variance, T = 0.5) =>
  100 * (option('put', S, 90, variance, T) - option('call', S, 110, variance, T));
const value = (positions, options, more = {}) =>
  cell('JDBOOK', { output: 'value', positions, options: Object.entries(options), ...more });

/** Merton's put at 100, for kinds of jump as [expected count, mean log size, delta]. */
function mertonPut(variance, [kind, ...others], forward = 100 * Math.exp(0.025)) {
  if (!kind) return black('put', forward, 100, variance, Math.exp(-0.025));
  const [count, mean, delta] = kind;
  const growth = mean + delta ** 2 / 2;
  let sum = 0;
  for (let n = 0, weight = Math.exp(-count); n < 12; weight *= count / ++n) {
    sum +=
      weight *
      mertonPut(variance + n * delta ** 2, others, forward * Math.exp(n * growth - count * Math.expm1(growth)));
  }
  return sum;
}

describe('the market in the options', () => {
  test('serves every position, and the multiplier only the options', async () => {
    expect(await value(COLLAR, { ...MARKET, multiplier: 100 })).toBeCloseTo(10_000 + collar(100, 0.25 ** 2 / 2), 6);
  });

  test("replaces a position's own input, but not its own multiplier", () => {
    const positions = [{ ...PUT, S: 7, sigma: 0.9, multiplier: 10 }];
    const { total } = library.book({ output: 'value', positions, options: { ...MARKET, multiplier: 100 } });
    expect(total).toBeCloseTo(10 * mertonPut(0.25 ** 2 / 2, []), 6);
  });

  test('may leave out what the schedule has rows for, and nothing else', async () => {
    const schedule = [
      [1, 0.05, 'rate', '', ''],
      [1, 0.25, 'sigma', '', ''],
      [1, 2, 'jumps', -0.1, 0.15],
    ];
    const put = [HEADER, [1, 'put', 100, 0.5]];
    expect(await value(put, { S: 100, mean: 'log' }, { schedule })).toBeCloseTo(
      mertonPut(0.25 ** 2 / 2, [[1, -0.1, 0.15]]),
      5,
    );
    expect(() => library.book({ output: 'value', positions: [PUT], options: { S: 100 } })).toThrow(/sigma is missing/);
  });
});

describe('one schedule or spot for two underlyings', () => {
  const shares = (S, underlying?) => ({ quantity: 1, type: 'stock', S, underlying }) as const;
  const dividend = [{ when: 0.2, value: 1.8 }];
  const total = (positions, more = {}) => library.book({ output: 'value', positions, ...more }).total;
  const named = [shares(20, 'AAA'), shares(600, 'BBB')];

  test.each([
    [named, { schedule: dividend }, /AAA, BBB.*a schedule/],
    [named, { options: { S: 20 } }, /AAA, BBB.*the option S/],
    [named, { options: { underlying: 'CCC' } }, /"CCC".*AAA, BBB/],
    [[...named, shares(20)], { options: { underlying: 'AAA' } }, /Row 3.*names no underlying/],
    [[shares(20), shares(600)], { schedule: dividend }, /spots 20 and 600.*dividend rows/],
  ])('is refused %#', (positions, more, message) => {
    expect(() => total(positions, more)).toThrow(message);
  });

  test('is not what these are', () => {
    expect(total(named)).toBe(620);
    expect(total(named, { schedule: dividend, options: { underlying: 'bbb' } })).toBe(600);
    expect(total([shares(20), shares(600)], { schedule: [{ when: 1, value: 0.04, kind: 'rate' }] })).toBe(620);
    expect(total([shares(100), shares(100.5)], { schedule: dividend })).toBe(200.5);
    expect(total([shares(100, 'A'), shares(110, 'A')], { schedule: dividend })).toBe(210);
  });
});

describe('scenarios', () => {
  const put = [HEADER, [1, 'put', 100, 0.5]];
  const schedule = [
    [0.2, 0.3, 'sigma', '', ''],
    [0.5, 0.2, 'sigma', '', ''],
    [0.1, 0.06, 'earnings', '', ''],
    [0.25, 4, 'jumps', -0.05, 0.04],
    [0.5, 0.4, 'jumps', -0.3, 0.2],
  ];
  const shifted = (input1, shifts1) => value(put, { S: 100, r: 0.05, mean: 'log' }, { schedule, input1, shifts1 });
  const variance = 0.2 ** 2 / 2 + 0.06 ** 2;

  test("volscale widens sigma and the jump's mean log size, however gamma is read", async () => {
    const market = { ...MARKET, lambda: 2, gamma: -0.1, delta: 0.15, mean: 'percent' };
    const expected = mertonPut(0.3 ** 2 / 2, [[1, 1.2 * (Math.log(0.9) - 0.15 ** 2 / 2), 0.18]]);
    expect(await value(put, market, { input1: 'volscale', shifts1: 0.2 })).toBeCloseTo(expected, 5);
  });

  test.each([
    ['volscale', 0.5, 2.25 * variance, [1, -0.075, 0.06], [0.1, -0.45, 0.3]],
    ['lambda', 2, variance, [1.5, -0.05, 0.04], [0.6, -0.3, 0.2]],
    ['gamma', -0.1, variance, [1, -0.15, 0.04], [0.1, -0.4, 0.2]],
    ['delta', -0.02, variance, [1, -0.05, 0.02], [0.1, -0.3, 0.18]],
  ])('%s moves every row of a schedule', async (input, shift, ownVariance, ...kinds) => {
    expect(await shifted(input, shift)).toBeCloseTo(mertonPut(ownVariance, kinds), 4);
  });

  test('a shift past the limits spoils its cell', async () => {
    expect(await shifted('lambda', -1)).toEqual(error(/lambda/));
    expect(await shifted('volscale', 20)).toEqual(error(/Type 20%/));
    expect(await shifted('volscale', -1)).toEqual(error(/above -100%/));
    const wild = { ...MARKET, lambda: 1, delta: 3 };
    expect(await value(put, wild, { input1: 'volscale', shifts1: 4 })).toEqual(error(/volscale/));
  });

  test.each([
    ['dividend', 2, 88],
    ['dividend%', 0.1, 81],
  ])('a %s that is paid lowers the spot, and shares receive it', async (kind, size, spot) => {
    const named = { input1: 'S', shifts1: -0.1, input2: 'days', shifts2: 73, schedule: [[0.1, size, kind]] };
    const later = (dividends, positions = COLLAR) => value(positions, { ...MARKET, multiplier: 100, dividends }, named);
    expect(await later('paid')).toBeCloseTo(9000 + collar(spot, 0.25 ** 2 * 0.3, 0.3), 5);
    expect(await later('held')).toBeCloseTo(9000 + collar(90, 0.25 ** 2 * 0.3, 0.3), 5);
    expect(await later('paid', [HEADER, [-100, 'stock', '', '']])).toBe(-9000);
  });

  test('an option that expired before an ex-date is not touched by it, and a dividend can take the whole spot', async () => {
    const positions = [HEADER, [1, 'put', 100, 0.05], [1, 'put', 100, 0.5]];
    const named = { output: 'value', positions, options: Object.entries({ ...MARKET, dividends: 'paid' }) };
    expect(await evaluate('JDBOOK', { ...named, input1: 'days', shifts1: 73, schedule: [[0.1, 150]] })).toEqual([
      [expect.closeTo(100 * Math.exp(-0.05 * 0.3), 6)],
    ]);
  });
});
