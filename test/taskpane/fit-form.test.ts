import { createAddIn } from '../../src/functions';
import { fitFormula, formOf, hoursMatter } from '../../src/taskpane/fit/market';
import { looksLikeChain, readTable } from '../../src/taskpane/fit/read-table';

const read = (values, corrections = new Map()) =>
  readTable(
    { sheet: 'S', area: { row: 0, column: 0, rows: values.length, columns: values[0].length }, values },
    corrections,
  );

const chainOf = (expiry, strike = 'Strike') => [
  ['Expiry', 'Type', strike, 'Bid', 'Ask'],
  ...[95, 100, 105].map((K) => [expiry, 'call', K, 107 - K, 107.1 - K]),
];

const TYPED = { today: '2027-01-04', r: '3%', style: 'european' };

/** What JDFIT makes of a form. */
async function inputsOf(values, typed, corrections?) {
  const reading = await read(values, corrections);
  const formula = fitFormula({ ...formOf(reading.chain), ...TYPED, ...typed }, reading, reading.chain);
  const request = await createAddIn().request(formula, 0, 0);
  return request.inputs ?? request;
}

test('the form matches the quotes unless told otherwise, and its times keep their zone', async () => {
  const { options, r } = await inputsOf(chainOf('2027-01-06'), { time: '11:00 ET', expires: '4 pm' });
  // 46,391 is 2027-01-04.
  expect(options).toEqual({ jumps: 'dated', today: 46_391 + 11 / 24, zone: 'America/New_York', expires: '16:00' });
  expect(r).toBe(0.03);
});

test("the user's corrections of columns reach the formula", async () => {
  const { quotes } = await inputsOf(chainOf('2027-01-06', 'Volume'), {}, new Map([[2, { role: 'strike' }]]));
  expect(quotes.map(({ K }) => K)).toEqual([95, 100, 105]);
});

test.each([
  [{ expires: '16:00' }, /time of the quotes too/],
  [{ time: '11:00' }, /Enter expires too/],
  [{ today: '' }, /Enter today/],
  [{ r: '' }, /Enter r/],
  [{ style: '' }, /Choose the style/],
])('a form with %j is refused', async (typed, message) => {
  await expect(inputsOf(chainOf('2027-01-06'), typed)).rejects.toThrow(message);
});

test.each([
  ['2027-01-04', true],
  ['2027-01-06 08:00', true],
  ['2027-02-19', false],
  ['2026-12-31', false],
])('with an expiry of %s, whether hours matter is %s', async (expiry, matter) => {
  const { chain } = await read(chainOf(expiry));
  expect(hoursMatter({ ...formOf(chain), ...TYPED }, chain)).toBe(matter);
});

test("a broker's positions are no chain, and dated closes are a history", async () => {
  const positions = [
    ['Symbol', 'Quantity', 'Price'],
    ['XYZ270618P00090000', -5, 1.7],
  ];
  const history = [['Date', 'Symbol', 'Close'], ...[4, 5, 6].map((day) => [`2027-01-0${day}`, 'XYZ', 100 + day])];
  expect(looksLikeChain(await read(positions))).toBe(false);
  expect((await read(history)).isHistory).toBe(true);
});
