import { readScheduleText as read, scheduleTable, scheduleText, timeText } from '../../src/taskpane/schedule-text';

/** 2027-06-18, as Excel counts it. */
const JUNE_18 = 46556;

test.each([
  [0.25, '0.25'],
  [JUNE_18, '2027-06-18'],
  [JUNE_18 + 0.625, '2027-06-18 15:00'],
  [JUNE_18 + 30 / 86400, '2027-06-18 00:00:30'],
  [JUNE_18 + 0.25 / 86400, '2027-06-18 00:00:00.250'],
])('the time %d is written %s, and read back', (when, text) => {
  expect(timeText(when)).toBe(text);
  expect(read(scheduleText([{ when, value: 1 }]))[0].when).toBeCloseTo(when, 8);
});

test.each([
  ['2027-06-18 0.25', { when: JUNE_18, value: 0.25, kind: 'dividend' }],
  ['Jun 18, 2027, 6%, earnings', { when: JUNE_18, value: 0.06, kind: 'earnings' }],
  ['18 Jun 2027 exercise', { when: JUNE_18, kind: 'exercise' }],
  ['2027-06-18 12:00  1%  dividend%', { when: JUNE_18 + 0.5, value: 0.01, kind: 'dividend%' }],
  ['2027-06-18,1.125,dividend', { when: JUNE_18, value: 1.125, kind: 'dividend' }],
  ['2027-06-18 12:00 earnings', { when: JUNE_18 + 0.5, kind: 'earnings' }],
  ['2027-06-18 12:00 ET earnings', { when: JUNE_18 + 0.5, kind: 'earnings' }],
  ['2027-06-18 12:00 ET 0.25', { when: JUNE_18 + 0.5, value: 0.25, kind: 'dividend' }],
  ['0,5 0,04 rate', { when: 0.5, value: 0.04, kind: 'rate' }],
  ['18.06.2027\t\texercise', { when: JUNE_18, kind: 'exercise' }],
  ['18 Jun 2027 4 jumps -5% 0.04', { when: JUNE_18, value: 4, kind: 'jumps', gamma: -0.05, delta: 0.04 }],
  [
    '2027-06-18 12:00, 0.1, jumps, -1.250, 0',
    { when: JUNE_18 + 0.5, value: 0.1, kind: 'jumps', gamma: -1.25, delta: 0 },
  ],
])('the line %j is read', (line, row) => {
  expect(read(line)).toEqual([{ row: 1, ...row }]);
});

test('jumps are written as five columns, and read back beside other rows and under a header', () => {
  const rows = [
    { when: JUNE_18, value: 1e-7, kind: 'jumps', gamma: -2.5e-8, delta: 0 },
    { when: JUNE_18, value: 0.2, kind: 'sigma' },
  ] as const;
  expect(read(`when value kind gamma delta\n${scheduleText(rows)}`)).toMatchObject(rows);
  expect(scheduleTable(rows)[1]).toEqual([JUNE_18, 0.2, 'sigma', null, null]);
});

test('a bad line is refused by its number, blank lines and a header counted', () => {
  expect(() => read('when value kind\n\n2027-06-18 0.25\n2027-09-31 0.25')).toThrow(/ 4\b.*no such date/);
});
