import * as library from '../../src/library';
import { column, error, evaluate } from '../support/formulas';
import { pricesOf, simulatedReturns, weekdays } from '../support/histories';
import scipy from '../pricing/estimation/fixtures/likelihood.json';

const { prices } = scipy;
const DATES = weekdays(prices.length);
const dated = (values, dates = DATES) => [['Date', 'Close'], ...values.map((price, i) => [dates[i], price])];
const estimate = (history, options?) => evaluate('JDESTIMATE', { history, options });
const warningsOf = async (history, options?) => (await estimate(history, options))[9][1];

test('the table has a label, a value and a standard error for each figure', async () => {
  const { values, errors, logLikelihood } = scipy.cases[1];
  const row = (label, name) => [label, expect.closeTo(values[name], 3), expect.closeTo(errors[name], 3)];
  expect(await estimate(column(...prices), 'periods=252; lambda=4')).toEqual([
    row('sigma', 'sigma'),
    ['lambda', 4, ''],
    row('gamma', 'gamma'),
    row('delta', 'delta'),
    row('Expected return', 'expectedReturn'),
    [
      'Total volatility',
      expect.closeTo(Math.hypot(values.sigma, 2 * (values.gamma - values.delta ** 2 / 2), 2 * values.delta), 4),
      expect.any(Number),
    ],
    ['Log-likelihood', expect.closeTo(logLikelihood, 5), ''],
    ['Log-likelihood without jumps', expect.closeTo(scipy.withoutJumps, 5), ''],
    ['Returns', 750, ''],
    ['Warnings', expect.stringContaining('oldest first'), ''],
  ]);
});

test('the dates give the order and the periods, and a repeated row counts once', async () => {
  const [header, ...rows] = dated(prices);
  const periods = 750 / (1050 / 365);
  const table = await estimate([header, ...rows.slice(300), rows[7], ...rows.slice(0, 300).reverse()]);
  expect(table[1][1]).toBeCloseTo((scipy.cases[0].values.lambda * periods) / 252, 2);
  expect(table.slice(8)).toEqual([
    ['Returns', 750, ''],
    ['Warnings', '', ''],
  ]);
});

test('flaws of the history are named with their dates', async () => {
  const scaled = (factor, from, to = Infinity) =>
    dated(prices.map((price, i) => (i >= from && i < to ? price * factor : price)));
  expect(await warningsOf(scaled(1 / 4, 5))).toMatch(/falls by 7\d.*% on 2015-01-12.*4-for-1 split/);
  expect(await warningsOf(scaled(10, 5))).toMatch(/1-for-10 split/);
  expect(await warningsOf(scaled(0.78, 5))).not.toMatch(/split/);
  expect(await warningsOf(scaled(100, 5, 6))).toMatch(/wrong price/);
  expect(await warningsOf(dated(prices).filter((_, i) => i < 6 || i > 30))).toMatch(
    /between 2015-01-09 and 2015-02-16/,
  );
  expect(await warningsOf(dated(prices), 'periods=52')).toMatch(/periods is 52, but the dates give 261/);
});

test('the library takes a table, bare prices, or prices with their dates', () => {
  const entries = prices.map((price, i) => ({ price, date: new Date((DATES[i] - 25_569) * 864e5) }));
  const shuffled = [...entries.filter((_, i) => i % 2), ...entries.filter((_, i) => i % 2 === 0)];
  for (const history of [dated(prices), [NaN, ...prices], shuffled]) {
    const found = library.estimate({ history, options: { periods: 252, lambda: 0 } });
    expect([found.returns, found.logLikelihood]).toEqual([750, expect.closeTo(scipy.withoutJumps, 5)]);
  }
});

test('fifty returns are enough', async () => {
  expect((await estimate(dated(prices.slice(0, 51))))[8]).toEqual(['Returns', 50, '']);
});

const RETURNS = simulatedReturns(1, 100);

test.each([
  [/49 returns.*at least 50/, dated(prices.slice(0, 50)), null],
  [/no dates.*periods=252/, column(...prices), null],
  [/returns or changes, not prices/, dated(RETURNS), null],
  [/1 plus a return/, dated(RETURNS.map(Math.exp)), null],
  [/Row 4 of history: price is -37/, dated(prices.with(2, -37)), null],
  [/Rows 2 and 3 .* 2015-01-05, with the prices 100 and/, dated(prices, DATES.with(1, DATES[0])), null],
  [
    /must be a date/,
    dated(
      prices,
      DATES.map((_, i) => 2015 + i / 252),
    ),
    null,
  ],
  [/all the same/, dated(pricesOf(RETURNS.map(() => 0.01))), null],
  [/periods is 0.004/, dated(prices), 'periods=0.004'],
  [/"sigma" is not an option/, dated(prices), 'sigma=0.2'],
  [/limit is 50 jumps in a period/, dated(prices), 'lambda=1e6'],
  [/limit is 100000 returns/, Array.from({ length: 150_001 }, () => [1]), 'periods=252'],
])('it refuses with %s', async (message, history, options) => {
  expect(await estimate(history, options)).toEqual([[error(message)]]);
});
