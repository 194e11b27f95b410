import fc from 'fast-check';
import * as library from '../../src/library';
import { black, cell, column, error, evaluate } from '../support/formulas';

const MARKET = { type: 'put', S: 100, K: 105, r: 0.05, sigma: 0.25, lambda: 1, gamma: -0.1, delta: 0.15, T: 1 };
const price = (changes) => cell('JDPRICE', { ...MARKET, ...changes });
const DATED = {
  T: '2027-06-18',
  style: 'american',
  options: 'today=2026-12-20',
  schedule: [
    ['Date', 'Amount', 'Kind'],
    ['2026-11-09', 0.8, ''],
    ['2027-02-08', 0.8, 'dividend'],
    ['10-May-2027', '$0.80', 0],
    ['Jan 28, 2027', '6%', 'earnings'],
    ['2027-08-09', 0.8, 'dividend'],
    [0, 0, 0],
  ],
};
/** From an independent rollback by FFT. */
const DATED_PRICE = 11.1537611;

test('a price with dates is right in any order of rows', async () => {
  const expected = await price(DATED);
  expect(Math.abs(expected - DATED_PRICE)).toBeLessThan(1e-5 * MARKET.K);
  const orders = fc.shuffledSubarray(DATED.schedule.slice(1), { minLength: DATED.schedule.length - 1 });
  await fc.assert(
    fc.asyncProperty(orders, async (schedule) => expect(await price({ ...DATED, schedule })).toBe(expected)),
    { seed: 9, numRuns: 10 },
  );
});

test('the library takes dates as objects, text and serial numbers', async () => {
  const schedule = [
    { when: new Date('2027-02-08'), value: 0.8 },
    { when: 46517, value: 0.8 },
    { when: 'Jan 28, 2027', value: 0.06, kind: 'earnings' },
  ] as const;
  const input = { ...MARKET, type: 'put', style: 'american', T: '2027-06-18', schedule } as const;
  expect(library.price({ ...input, options: { today: new Date(Date.UTC(2026, 11, 20)) } })).toBe(await price(DATED));
  expect(() => library.price({ ...input, schedule: [{ when: 0.5, amount: 1 }] } as never)).toThrow('"amount" is not');
});

test('curves replace blank arguments, or are shifted by them', async () => {
  const schedule = [
    [0.5, 0.02, 'rate'],
    [1.5, 0.04, 'rate'],
    [0.5, 0.3, 'sigma'],
    [1.5, 0.25, 'sigma'],
  ];
  const expected = (dr, ds) => {
    const interest = ((0.02 + dr) * 0.5 + (0.04 + dr) * 1.5) / 2;
    const variance = ((0.3 + ds) ** 2 * 0.5 + (0.25 + ds) ** 2 * 1.5) / 2;
    return expect.closeTo(black('put', 100 * Math.exp(interest), 105, variance, Math.exp(-interest)), 8);
  };
  expect(await price({ lambda: 0, r: '', sigma: null, schedule })).toEqual(expected(0, 0));
  expect(await price({ lambda: 0, r: 0.01, sigma: -0.05, schedule, options: 'curves=shift' })).toEqual(
    expected(0.01, -0.05),
  );
});

test('a schedule with nothing live changes nothing, on the lattice too', async () => {
  const schedule = [
    [-0.1, 1, 'dividend'],
    [1.5, '', 'earnings'],
    [0.5, '', 'exercise'],
  ];
  for (const n of [null, 50]) {
    expect(await price({ n, style: 'american', schedule })).toBe(await price({ n, style: 'american' }));
  }
});

test('the time of day counts', async () => {
  const T = 6.5 / 24 / 365;
  expect(await price({ lambda: 0, K: 100, T: '2026-12-21 16:00', options: 'today=2026-12-21 09:30' })).toBeCloseTo(
    black('put', 100 * Math.exp(0.05 * T), 100, 0.0625 * T, Math.exp(-0.05 * T)),
    9,
  );
});

test('implied volatility finds one flat sigma, whatever the sigma rows say', async () => {
  const schedule = [...DATED.schedule, ['2027-03-01', 0.9, 'sigma'], ['2027-04-01', 0.1, 'sigma']];
  expect(await cell('JDIMPLIEDVOL', { ...MARKET, ...DATED, price: DATED_PRICE, schedule })).toBeCloseTo(0.25, 4);
});

test('an expired row spoils only its own cell', async () => {
  expect(await evaluate('JDPRICE', { ...MARKET, ...DATED, T: column('6/7/2026', '6/18/2027') })).toEqual(
    column(error('T is 2026-06-07 and today is 2026-12-20, so the option has expired'), expect.closeTo(DATED_PRICE, 3)),
  );
});

const today = 'today=2026-12-20';
test.each([
  [{ T: 46556 }, 'T is the date 2027-06-18.*"today="&TODAY'],
  [{ T: 180, options: today }, 'For days, type 180/365'],
  [{ T: '2026-12-20', options: 'today=2026-12-20 09:30' }, 'expired. A date alone is the start of its day'],
  [{ schedule: [[120, 1]], options: today }, 'Row 1.*For days, type 120/365'],
  [{ schedule: [[0.2, 1], [0.5, -1]] }, 'Row 2.*dividend is -1'], // prettier-ignore
  [{ schedule: [[0.5, 2, 'dividend%']] }, 'Type 2% or 0.02'],
  [{ schedule: [[0.5, 6, 'earnings']] }, 'Type 6% or 0.06'],
  [{ schedule: [[0.5, '', 'earnings']] }, 'earnings on 0.5 has no value'],
  [{ schedule: [[0.5, 0.03, 'rate']] }, 'r is 0.05.*curves=shift'],
  [{ q: 0.01, schedule: [[0.5, 0.03, 'yield']] }, 'q is 0.01.*curve'],
  [{ r: 0, schedule: [[0.5, 0.03, 'rate'], [0.5, 0.04, 'rate']] }, 'Rows 1 and 2.*Keep one'], // prettier-ignore
  [{ sigma: 0, options: today, schedule: [[46466, 0.4, 'sigma'], [46556, 0.2, 'sigma']] }, '2027-03-20.*2027-06-18.*variance falls'], // prettier-ignore
  [{ sigma: 0, options: today, schedule: [[46000, 0.4, 'sigma']] }, 'sigma curve has passed'],
  [{ schedule: [['next March', 'a dollar']] }, '"next March", has no date'],
  [{ options: 'curves=shift' }, 'curves has no effect'],
  [{ style: 'bermudan' }, 'exercise'],
  [{ style: 'bermudan', n: 100 }, 'leave n out'],
  [{ n: 100, schedule: [[0.5, 1]] }, 'leave n out'],
  [{ schedule: Array.from({ length: 6000 }, (_, i) => [i / 6000, 0.001]) }, 'the limit is 5000'],
  [{ sigma: 9 }, 'Type 9% or 0.09.*maxsigma=9'],
  [{ sigma: 9, options: 'maxsigma=8' }, 'maxsigma=9'],
])('refusal %#', async (changes, message) => {
  expect(await price(changes)).toEqual(error(message));
});

test('maxsigma lets a very high sigma through', async () => {
  expect(await price({ lambda: 0, sigma: 9, T: 0.01, options: 'maxsigma=10' })).toBeCloseTo(
    black('put', 100 * Math.exp(0.0005), 105, 0.81, Math.exp(-0.0005)),
    8,
  );
});
