import { black, cell, error } from '../support/formulas';

const call = { type: 'call', S: 100, K: 100, r: 0, sigma: 0.2, lambda: 0, gamma: 0, delta: 0, T: 0.5 };
const options = 'today=2026-12-21';

test.each([0.25, 1])('a dividend of %s before its date is refused, not read as years', async (amount) => {
  const price = await cell('JDPRICE', { ...call, options, schedule: [[amount, 46465]] }).catch((refusal) => refusal);
  expect(price).toEqual(error(/Row 1 of the schedule.*2027-03-19.*first column/));
});

test('a header may put the amounts first', async () => {
  const schedule = [
    ['Amount', 'Ex-date'],
    [1, 46465],
  ];
  const usual = await cell('JDPRICE', { ...call, options, schedule: [[46465, 1]] });
  expect(await cell('JDPRICE', { ...call, options, schedule })).toBe(usual);
});

test('a dividend as large as a date serial is paid when its time is a date', async () => {
  const large = { ...call, S: 1e6, K: 1e6, T: 46742, options, schedule: [[46742, 46000]] };
  expect((await cell('JDPRICE', large)) / black('call', 1e6, 1_046_000, 0.04, 1)).toBeCloseTo(1, 4);
});
