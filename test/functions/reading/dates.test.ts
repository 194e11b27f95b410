import { readCell } from '../../../src/functions/reading/cells';
import { Clock } from '../../../src/functions/reading/clock';
import { cellReader } from '../../../src/functions/reading/column';

/** Excel's serial for 18 June 2027, a Friday. */
const JUNE_18 = 46556;

function inUtc(text) {
  const clock = new Clock();
  readCell('today', '2026-12-20 12:00 UTC', clock);
  return readCell('T', text, clock);
}

test.each([
  ...['2027-06-18', '2027/6/18', '2027‑06‑18', '2027年6月18日', '20270618', 20270618, '46556', '2027-Jun-18'],
  ...['18-Jun-2027', '18JUN27', '18 June 2027', '18. Juni 2027', '18th June, 2027', 'Jun 18, 2027', "Jun18'27"],
  ...['Fri Jun 18 2027', 'Friday, June 18, 2027', '18.06.2027', '18.6.27', '6/18/2027', '18/6/2027', '06/18/27'],
])('%j is a date', (cell) => expect(readCell('T', cell)).toBe(JUNE_18));

test.each([
  ['2027-06-18 15:30', 15.5],
  ['2027-06-18T08:00:00+00:00', 8],
  ['2027-06-18T08:00:00.000Z', 8],
  ['2027-06-18 02:00:00+05:30', -3.5],
  ['2027-06-18 16:00-04', 20],
  ['6/18/2027 4:00 PM', 16],
  ['6/18/2027 12:30 a.m.', 0.5],
  ['Jun 18, 2027 at 4pm EDT', 20],
  ['Jun 18 2027 @ 16:00 ET', 20],
  ['20270618 16:00:00 US/Eastern', 20],
  ['20270618 16:00:00 Asia/Hong_Kong', 8],
  ['20270618 15:00:00 Japan', 6],
  ['20270618 17:30:00 MET', 15.5],
  ['20270618-20:00:00', 20],
  ['20270618;162000', 16 + 1 / 3],
  ['20270618T080000Z', 8],
  ['2027-06-18, 16:00:00 Eastern Time', 20],
  ['2027-06-18 16:00 EST', 21],
  ['2027-06-18T15:00-05:00[America/Chicago]', 20],
  ['2027-06-18 17:00 America/Argentina/Buenos_Aires', 20],
  ['Fri Jun 18 2027 10:00:00 GMT+0200 (Central European Summer Time)', 8],
])('%j is %d hours into the day in UTC', (text, hours) => {
  expect(inUtc(text)).toBeCloseTo(JUNE_18 + hours / 24, 9);
});

test('New York is five hours behind in winter', () => {
  expect(inUtc('2026-12-20 07:00 ET')).toBe(46376.5);
});

test.each([
  ['6/7/2027', 'It could mean 2027-06-07 or 2027-07-06.'],
  ['26/12/27', 'It could mean 2027-12-26 or 2026-12-27.'],
  ['2027-02-29', 'no such date'],
  ['31.06.2027', 'no such date'],
  ['13/13/2027', 'no such date'],
  [20270631, 'no such date'],
  ['Mon Jun 18 2027', 'another day of the week'],
  ['2027-06-18 25:00', 'no such time'],
  ['2027-06-18 15:30 IST', 'IST is in doubt'],
  ['2027-06-18 15:30 US/Nowhere', 'US/NOWHERE is in doubt'],
  ['Jun 18', 'a date with its year'],
  ['June 2027', 'a date with its year'],
])('%j is refused', (cell, message) => expect(() => readCell('today', cell)).toThrow(message));

test('points put the day first, and a day that equals its month has one reading', () => {
  expect(readCell('T', '07.06.2027')).toBe(JUNE_18 - 11);
  expect(readCell('T', '6/6/2027')).toBe(JUNE_18 - 12);
});

describe('a range', () => {
  const readFirst = (...cells) => cellReader('T', [cells])(cells[0]);

  test('settles the order of day and month', () => {
    expect(readFirst('6/7/2027', '6/18/2027')).toBe(JUNE_18 - 11);
    expect(readFirst('6/7/2027', '18/6/2027')).toBe(JUNE_18 + 18);
  });

  test('settles nothing if it has both orders, or none', () => {
    expect(() => readFirst('6/7/2027', '6/18/2027', '18/6/2027')).toThrow('dates in both orders');
    expect(() => readFirst('6/7/2027', '6/8/2027', '2027-06-18')).toThrow('could mean');
  });

  test('is refused where Excel turned only some of its dates into serials', () => {
    expect(() => readFirst(JUNE_18 - 11, '18/6/2027')).toThrow('may have swapped day and month');
    expect(readFirst(JUNE_18 - 11, JUNE_18, '19/6/2027')).toBe(JUNE_18 - 11);
  });
});
