import { price } from '../../src/library';
import { black, cell, column, error, evaluate } from '../support/formulas';

const CALL = { S: 600, K: 600, r: 0, sigma: 0.15, lambda: 0, gamma: 0, delta: 0 };
const withHours = (hours, S = 600) => black('call', S, 600, (0.15 ** 2 * hours) / 8760, 1);
const warningsOf = async (T, options) =>
  (await evaluate('JDINFO', { type: 'call', ...CALL, T, options })).find(([label]) => label === 'Warnings')![1];

test.each([
  ['2026-12-21 4:00 PM EST', 'today=2026-12-21 15:00', 1],
  ['2026-12-21 16:00', 'today=2026-12-21 15:00 ET', 1],
  ['2026-12-21 21:00 UTC', 'today=2026-12-21 15:00 US/Eastern', 1],
  ['2026-12-21 21:00 UTC', 'today=46377.625; zone=America/New_York', 1],
  ['2026-12-21', 'expires=16:00; today=2026-12-21 15:00', 1],
  ['2026-12-21', 'today=2026-12-21 20:00 Europe/London; expires=4pm ET', 1],
  ['2026-12-21 17:00', 'today=2026-12-21 15:00; expires=16:00', 2],
  // 08:00 UTC is midnight in Los Angeles, and is still a time of day.
  ['2026-12-22 08:00 UTC', 'today=2026-12-21 23:00 PT; expires=16:00', 1],
  // New York's clocks go forward on 14 March 2027, and London's a fortnight later.
  ['2027-03-15 16:00', 'today=2027-03-12 16:00 America/New_York', 71],
  ['2027-03-15 16:00 EDT', 'today=2027-03-12 16:00', 71],
  ['2027-03-15', 'today=2027-03-12 21:00 Europe/London; expires=16:00 US/Eastern', 71],
  ['2027-03-15 16:00', 'today=2027-03-12 16:00', 72],
])('%s with %s has %d hours left', async (T, options, hours) => {
  expect(await cell('JDCALL', { ...CALL, T, options })).toBeCloseTo(withHours(hours), 7);
});

test('expires may be a cell that holds a time of day, and nothing else', async () => {
  const options = (expires) => [
    ['today', 46377.625],
    ['expires', expires],
  ];
  expect(await cell('JDCALL', { ...CALL, T: 46377, options: options(2 / 3) })).toBeCloseTo(withHours(1), 7);
  expect(await cell('JDCALL', { ...CALL, T: 46377, options: options(16) })).toEqual(error(/such as 16:00/));
});

test("an ex-date starts at the midnight of today's zone", async () => {
  const at = (today) =>
    cell('JDCALL', {
      ...CALL,
      T: '2027-03-12 16:00 AEDT',
      options: `today=${today}`,
      schedule: [['2027-03-12', 0.01, 'dividend%']],
    });
  expect(await at('2027-03-12 10:00 AEDT')).toBeCloseTo(withHours(6), 7);
  expect(await at('2027-03-11 23:00 AEDT')).toBeCloseTo(withHours(17, 594), 7);
});

test('two zones need a zone for today, unless one place keeps both', async () => {
  const spill = (today, ...T) => evaluate('JDCALL', { ...CALL, T: column(...T), options: `today=${today}` });
  const apart = ['2027-03-12 17:00 ET', '2027-03-12 17:00 CT'];
  expect(await spill('2027-03-12 16:00', ...apart)).toEqual([[error(/two zones.*Chicago/)]]);
  expect((await spill('2027-03-12 16:00 ET', ...apart))[1][0]).toBeCloseTo(withHours(2), 7);
  const seasons = await spill('2027-03-12 16:00', '2027-03-12T17:00-05:00', '2027-03-15T16:00-04:00');
  expect(seasons[1][0]).toBeCloseTo(withHours(71), 7);
});

test('JDINFO leads to expires where an hour matters', async () => {
  expect(await warningsOf('2026-12-24', 'today=2026-12-21 15:00')).toMatch(/2026-12-24.*expires=16:00/);
  expect(await warningsOf('2026-12-21', 'today=2026-12-21')).toMatch(/expires=16:00/);
  expect(await warningsOf('2026-12-21', 'today=2026-12-21; expires=16:00')).toMatch(/Give today its time/);
  expect(await warningsOf('2026-12-24', 'today=2026-12-21 15:00; expires=16:00')).toBe('');
  expect(await warningsOf('2027-01-15', 'today=2026-12-21 15:00')).toBe('');
  expect(await cell('JDCALL', { ...CALL, T: '2026-12-21', options: 'today=2026-12-21 15:00' })).toEqual(
    error(/expired.*expires=/),
  );
});

test('the library keeps the same clock, and a Date is in UTC', () => {
  const call = { type: 'call', ...CALL } as const;
  const options = { today: '2026-12-21 15:00 ET', expires: '16:00' };
  expect(price({ ...call, T: '2026-12-21', options })).toBeCloseTo(withHours(1), 7);
  expect(price({ ...call, T: new Date('2026-12-21T22:00Z'), options })).toBeCloseTo(withHours(2), 7);
});
