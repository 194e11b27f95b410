import { readContractForm } from '../../src/taskpane/grid/contract/read-form';
import { axisUnder, suggestedAxis } from '../../src/taskpane/grid/contract/suggested-axis';
import { addIn, black } from '../support/formulas';
import { axis, formOn, formulasOf, layoutOf, near, previewOf } from '../support/grid-forms';

/** 2027-01-04, as Excel counts it, and 73 days on, which is a fifth of a year. */
const [TODAY, EXPIRY] = [46391, 46464];
const SIGMA_CURVE = [
  [0.1, 0.2, 'sigma'],
  [0.2, 0.3, 'sigma'],
];

/** A European put with no jumps, whose price Black's formula gives. */
const put = ({ r = 0.05, sigma = 0.2, options = '', schedule }) =>
  formOn(100, 100, r, sigma, 0, 0, 0, EXPIRY, null, null, 0, `today=${TODAY}; ${options}`, schedule);
const priceAt = (sigma, years = 0.2, r = 0.05) =>
  black('put', 100 * Math.exp(r * years), 100, sigma ** 2 * years, Math.exp(-r * years));
const read = (form) => readContractForm(addIn, form);
const oneAxis = (form, rows) => read({ ...form, rows, columns: undefined });

test('the form shows dates as dates, and keeps rows that have passed or come after expiry', () => {
  const schedule = [TODAY - 3, TODAY + 10.5, EXPIRY + 1].map((when) => [when, 0.25]);
  expect(put({ options: 'maxsigma=8', schedule }).fields).toMatchObject({
    T: '2027-03-18',
    today: '2027-01-04',
    options: 'maxsigma=8',
    schedule: '2027-01-01  0.25  dividend\n2027-01-14 12:00  0.25  dividend\n2027-03-19  0.25  dividend',
  });
});

test('an axis of expiry dates runs in whole days, and is written as dates', async () => {
  const form = put({});
  expect(suggestedAxis('T', form.fields, '6')).toMatchObject({ from: '2027-01-21', to: '2027-04-01' });
  const grid = oneAxis(form, axis('T', '2027-03-15', '2027-03-18', 11));
  expect((await previewOf(grid)).values).toEqual(
    near(
      [70, 71, 72, 73].map((days) => [priceAt(0.2, days / 365)]),
      7,
    ),
  );
  const dated = layoutOf(grid).blocks.filter(({ numberFormat }) => numberFormat === 'yyyy-mm-dd');
  expect(dated.flatMap(({ contents }) => contents.flat())).toEqual([TODAY, EXPIRY - 3, EXPIRY - 2, EXPIRY - 1, EXPIRY]);
});

test('an axis over an input that a curve replaces shifts the curve', async () => {
  const form = put({ sigma: 0, schedule: SIGMA_CURVE });
  expect(form.columns).toMatchObject({ input: 'sigma', from: '-0.05', to: '0.05', shift: true });
  const grid = oneAxis(form, { ...form.columns, points: '3' });
  expect((await previewOf(grid)).values).toEqual(
    near(
      [0.25, 0.3, 0.35].map((sigma) => [priceAt(sigma)]),
      7,
    ),
  );
  expect(layoutOf(grid).blocks[0].contents).toEqual([['Price by sigma shift']]);
});

test('a curve whose total variance is level is only shifted up', () => {
  const schedule = [
    [0.05, 0.4, 'sigma'],
    [0.2, 0.2, 'sigma'],
  ];
  expect(put({ sigma: 0, schedule }).columns).toMatchObject({ from: '0', to: '0.1' });
});

test('levels of sigma give way to shifts when a curve is typed, and stay while the schedule is half typed', () => {
  const { fields, columns } = put({});
  expect(axisUnder({ ...fields, schedule: '0.1 0.2 sig ma' }, columns)).toBe(columns);
  expect(axisUnder({ ...fields, schedule: '0.1 0.2 sigma' }, columns)).toMatchObject({ from: '-0.05', shift: true });
});

test('shifting one curve does not let another input be counted on top of its own', () => {
  const form = put({ sigma: 0, schedule: SIGMA_CURVE });
  const fields = { ...form.fields, schedule: `${form.fields.schedule}\n1 4% rate` };
  expect(read({ ...form, fields }).message).toMatch(/^r is 0.05, but the schedule's rate curve/);
});

test('the Black-Scholes volatility allows for dividends, and takes in earnings and the sigma curve', async () => {
  const schedule = [...SIGMA_CURVE, [0.1, 0.02, 'dividend%'], [0.15, 0.08, 'earnings']];
  const form = { ...put({ sigma: 0, schedule }), output: 'impliedVolatility' };
  const whole = Math.sqrt(0.3 ** 2 + 0.08 ** 2 / 0.2);
  expect((await previewOf(oneAxis(form, axis('K', 90, 110)))).values).toEqual(near([[whole], [whole]], 6));
});

describe('with jumps by date', () => {
  const schedule = [
    [0.1, 0.01, 'sigma', '', ''],
    [0.2, 0.012, 'sigma', '', ''],
    [0.1, 30, 'jumps', -0.01, 0.02],
    [0.1, 0.001, 'jumps', -0.3, 0.001],
    [0.2, 20, 'jumps', -0.02, 0.03],
  ];
  const form = put({ sigma: 0, schedule });

  test('the first grid is by spot and expiry, and its sheet has all five columns, beyond the results', async () => {
    const grid = read(form);
    expect(layoutOf(grid).blocks[0].contents).toEqual([['Price by S and T']]);
    expect((await previewOf(grid)).error).toBeUndefined();
    expect(formulasOf(grid)).toEqual([expect.stringMatching(/,\$M\$4:\$Q\$\d+\)$/)]);
    expect(layoutOf(grid).main.column).toBe(4);
  });

  test.each(['sigma', 'lambda', 'gamma', 'delta'])('the suggested shifts of %s can all be priced', async (input) => {
    const grid = oneAxis(form, suggestedAxis(input, form.fields, '3'));
    expect(grid.rows).toMatchObject({ shift: true, values: expect.arrayContaining([0]) });
    expect((await previewOf(grid)).error).toBeUndefined();
  });

  test('the Black-Scholes volatility takes them in', async () => {
    const strikes = axis('K', 95, 105);
    const prices = (await previewOf(oneAxis(form, strikes))).values.flat();
    const [low, high] = (await previewOf(oneAxis({ ...form, output: 'impliedVolatility' }, strikes))).values.flat();
    const quoted = (K, sigma) => black('put', 100 * Math.exp(0.01), K, 0.2 * sigma ** 2, Math.exp(-0.01));
    expect([prices]).toEqual(near([[quoted(95, low), quoted(105, high)]], 5));
  });
});

test("with asset=futures an axis of r gives Black's prices", async () => {
  const grid = oneAxis(put({ options: 'asset=futures' }), axis('r', 0.01, 0.09));
  const prices = [0.01, 0.09].map((r) => [black('put', 100, 100, 0.2 ** 2 * 0.2, Math.exp(-0.2 * r))]);
  expect((await previewOf(grid)).values).toEqual(near(prices, 7));
});

test("today's zone and the hour of expiry come through the form", async () => {
  const options = 'today=2027-03-18 15:00 ET; expires=21:00 UTC';
  const form = formOn(100, 100, 0.05, 0.2, 0, 0, 0, EXPIRY, null, null, 0, options);
  const { values } = await previewOf(oneAxis(form, axis('sigma', 0.2, 0.3)));
  expect(values).toEqual(
    near(
      [0.2, 0.3].map((sigma) => [priceAt(sigma, 2 / 24 / 365)]),
      7,
    ),
  );
});

test('maxsigma reaches both calls of the implied volatility', async () => {
  const form = { ...put({ sigma: 6, options: 'maxsigma=8' }), output: 'impliedVolatility' };
  expect((await previewOf(oneAxis(form, axis('sigma', 6, 7)))).values).toEqual(near([[6], [7]], 6));
});

test.each([
  [{ today: '' }, undefined, /T is the date 2027-03-18.*Fill in the field today\.$/],
  [{ schedule: '2027-02-01 0.25\n2027-02-30 0.25' }, undefined, /Row 2 .*no such date/],
  [{ schedule: '2027-02-01 0.25', n: '100' }, undefined, /leave n out/],
  [{ schedule: '2027-02-01|0.25|dividend' }, undefined, /no row that can be read|Row 1 /],
  [{ style: 'bermudan' }, undefined, /rows of the kind exercise/],
  [{}, axis('T', 0.1, '2027-03-18'), /mixes years and a date/],
])('the form refuses %j', (change, rows, message) => {
  const form = put({});
  expect(read({ ...form, rows: rows ?? form.rows, fields: { ...form.fields, ...change } }).message).toMatch(message);
});
