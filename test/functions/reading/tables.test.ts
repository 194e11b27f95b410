import { readSchedule } from '../../../src/functions/reading/schedule';

/** Rows are split at ";" and cells at "|". A plain number becomes a number, and an empty cell becomes `blank`. */
const table = (text, blank: unknown = '') =>
  text.split(';').map((row) => row.split('|').map((cell) => (cell === '' ? blank : isNaN(+cell) ? cell : +cell)));

const BLANKS = ['', null, 0];

describe('a schedule', () => {
  test.each(BLANKS)('has a title, a header and blank rows, with blanks sent as %j', (blank) => {
    const text = 'Events of 2027||;When|Value|Kind;2027-06-18|$0.26|;||;46560||Exercise;46570|2%|Div %;46580|.2|vol';
    expect(readSchedule(table(text, blank))).toEqual([
      { row: 3, when: 46556, value: 0.26, kind: 'dividend' },
      { row: 5, when: 46560, kind: 'exercise' },
      { row: 6, when: 46570, value: 0.02, kind: 'dividend%' },
      { row: 7, when: 46580, value: 0.2, kind: 'sigma' },
    ]);
    expect(readSchedule([[blank]])).toEqual([]);
  });

  test.each([
    ['0.5|1', 1],
    ['0.5|1|dividend|declared', 1],
    ['Kind|Amount|Date;cash|1|0.5', 2],
    ['Ex-date|Pay date|Amount;0.5|0.6|1', 2],
  ])('%s is one dividend', (text, row) => {
    expect(readSchedule(table(text))).toEqual([{ row, when: 0.5, value: 1, kind: 'dividend' }]);
  });

  test('leaves the size of earnings open', () => {
    expect(readSchedule(table('0.5||earnings'))).toEqual([{ row: 1, when: 0.5, kind: 'earnings' }]);
  });

  test.each([
    ['soon|1', /^Row 1 of the schedule: when is "soon"/],
    ['soon||exercise', /^Row 1 .*"soon"/],
    ['0.5|1;later|', /^Row 2 .*"later"/],
    ['0.5|1;|1', /^Row 2 .*when is blank/],
    ['46556|1;0|1', /^Row 2 .*when is blank/],
    ['0.5||rate', /^Row 1 .*has no value/],
    ['#REF!|#REF!', /^Row 1 .*#REF!/],
    ['0.5|#N/A|earnings', /^Row 1 .*#N\/A/],
    ['0.5|2|split', /^Row 1 .*"split"/],
    ['0.5|2%', /use the kind dividend%/],
    ['Date|Rate;0.5|0.04', /^Row 2 .*Put rate in a third column/],
    ['0.25|0.5|0.75|1;1|1|1|1', /beyond its third column/],
    ['2027-03-19,0.25|', /all in one cell/],
    ['2027-03-19 0.25|;0.5|1', /^Row 1 .*when is/],
    ['0.5', /must be a table/],
  ])('%s is refused', (text, message) => expect(() => readSchedule(table(text))).toThrow(message));
});
