import { selectedPositions, surveyed } from '../../src/taskpane/grid/book/find-positions';
import { STARTING_BOOK_FORM, suggestedShifts, withPositions, withUnderlying } from '../../src/taskpane/grid/book/form';
import { readBook, readBookGrid } from '../../src/taskpane/grid/book/read-form';
import { breakEvens, profitCurves } from '../../src/taskpane/inspect/profit-curves';
import { SHIFTED_INPUTS } from '../../src/tasks/book/types';
import { addIn, black } from '../support/formulas';
import { axis, formulasOf, layoutOf, near, previewOf } from '../support/grid-forms';

const HEADER = ['quantity', 'type', 'S', 'K', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T'];
const STOCK = [100, 'stock', 50, ...Array(7).fill(null)];
const putUntil = (T) => [100, 'put', 50, 45, 0, 0.2, 0, 0, 0, T];

const tableOf = (values, row = 1, column = 1) => ({
  sheet: 'Q1',
  area: { row, column, rows: values.length, columns: values[0].length },
  values,
});

/** The grid of the form that a table opens with, once it has been changed. */
async function gridOf(values, { fields, ...change } = {} as never) {
  const opened = await withPositions(STARTING_BOOK_FORM, await surveyed(tableOf(values)));
  const form = { ...STARTING_BOOK_FORM, ...opened, ...change, fields: { ...opened.fields, ...fields } };
  const positions = await surveyed(form.positions, form.fields.underlying || undefined);
  return readBookGrid(form, readBook(addIn, positions, form.fields, form.fit));
}

describe("a table of the user's own", () => {
  test("previews the change in the book's value, with today and the schedule", async () => {
    const grid = await gridOf([HEADER, STOCK, putUntil('2028-01-04')], {
      fields: { today: '2027-01-04', schedule: '2027-02-01 10% earnings' },
      rows: axis('S', '-20%', 0),
      columns: axis('days', 0, 73),
    });
    const value = (S, variance) => 100 * (S + black('put', S, 45, variance, 1));
    const profit = (S) => [0.05, 0.032].map((variance) => value(S, variance) - value(50, 0.05));
    expect((await previewOf(grid)).values).toEqual(near([profit(40), profit(50)], 6));
  });

  test('is what the formulas refer to, and the scale of a P&L diverges', async () => {
    const grid = await gridOf([HEADER, STOCK, putUntil(20 / 365)]);
    expect(formulasOf(grid)).toEqual([
      expect.stringContaining("=IF(COUNTA('Q1'!$B$5:$K$5)>0,"),
      `=JDBOOK("pnl",'Q1'!$B$2:$K$4,"S",$D$6:$D$18,"volscale",$E$5:$I$5,$A$5:$B$6)`,
      // A horizon of 30 days is past the expiry.
      ...['chance', 'var', 'es'].map((output) => `=JDBOOK("${output}",'Q1'!$B$2:$K$4,"days",$D$21:$D$22,,,$A$5:$B$6)`),
    ]);
    expect(layoutOf(grid).colourScales).toMatchObject([{ diverging: true }]);
    expect(layoutOf({ ...grid, output: 'value' }).colourScales).toMatchObject([{ diverging: false }]);
  });

  test('has no tail risk where its markets differ', async () => {
    expect((await gridOf([HEADER, putUntil(1), putUntil(1).with(5, 0.3)])).horizons).toEqual([]);
  });

  test.each(SHIFTED_INPUTS)('can be valued under the shifts suggested for %s, which take in 0', async (input) => {
    const grid = await gridOf([HEADER, putUntil(1)], { rows: suggestedShifts(input), columns: undefined });
    const { values, error } = await previewOf(grid);
    expect(error).toBeUndefined();
    expect(values[grid.rows.values.indexOf(0)]).toEqual([0]);
  });

  test.each([
    [[STOCK, putUntil(null)], {}, /Row 3 of positions: T is blank/],
    [[putUntil('2028-01-04')], {}, /Fill in the field today/],
    [[STOCK], { rows: axis('S', -30, 30) }, /type -10%/],
  ])('%j is refused with %j', async (rows, change, message) => {
    expect((await gridOf([HEADER, ...rows], change)).message).toMatch(message);
  });
});

describe("a broker's export", () => {
  const BLANK = [null, null, null];
  const COLUMNS = ['Symbol', 'Quantity', 'Price'];
  const EXPORT = [
    ['Positions as of 2027-01-04', null, null],
    BLANK,
    COLUMNS,
    ['ABC', 40, 612],
    ['XYZ', 100, 50],
    BLANK,
    COLUMNS,
    ['XYZ 01/04/2028 45.00 P', 1, 1.8],
  ];
  const MARKET = { r: '0', sigma: '20%', lambda: '0', gamma: '0', delta: '0', style: 'european' };
  const profit = (S) => 100 * (S + black('put', S, 45, 0.04, 1) - 50 - black('put', 50, 45, 0.04, 1));
  const FALL = { rows: axis('S', '-20%', 0), columns: undefined };

  /** The export is in columns A to C, and notes are in E. */
  const selecting = (block) =>
    selectedPositions({
      selectedTable: async () => block,
      table: async () =>
        tableOf(
          EXPORT.map((cells) => [...cells, null, 'note']),
          0,
          0,
        ),
    } as never);

  test.each([
    ['its title', tableOf([[EXPORT[0][0]]], 0, 0), undefined],
    ['one account', tableOf(EXPORT.slice(2, 5), 2, 0), 3],
  ])('is found whole from %s', async (_, block, partRows) => {
    const { table, part } = await selecting(block);
    expect([table.area, part?.table.area.rows]).toEqual([{ row: 0, column: 0, rows: 8, columns: 3 }, partRows]);
  });

  test('fills in what it tells, and asks for the rest', async () => {
    const { fields } = await withPositions(STARTING_BOOK_FORM, await surveyed(tableOf(EXPORT)));
    expect(fields).toMatchObject({ underlying: 'XYZ', multiplier: '100', S: '50', today: '2027-01-04' });
    expect((await withUnderlying(STARTING_BOOK_FORM, tableOf(EXPORT), 'ABC')).fields).toMatchObject({
      S: '612',
      multiplier: '',
    });
    expect((await gridOf(EXPORT)).message).toMatch(/fill in sigma, r, lambda, gamma, delta, style/);
  });

  test('keeps a typed market when it is selected again, but not for another underlying', async () => {
    const table = tableOf(EXPORT);
    const fields = { ...STARTING_BOOK_FORM.fields, ...MARKET, underlying: 'XYZ', schedule: '0.1 2' };
    const form = { ...STARTING_BOOK_FORM, positions: table, fields };
    expect({ ...form, ...(await withPositions(form, await surveyed(table))) }.fields).toBe(fields);
    expect((await withUnderlying(form, table, 'ABC')).fields).toMatchObject({ r: '0', sigma: '', schedule: '' });
  });

  test('takes a typed market', async () => {
    const grid = await gridOf(EXPORT, { ...FALL, fields: MARKET });
    expect((await previewOf(grid)).values).toEqual(near([[profit(40)], [0]], 6));
    expect(grid.options).toContainEqual(['dividends', { value: 'paid' }]);
  });

  test("takes a fit's market in place of the typed one, and refers to the fit's cells", async () => {
    const linked = (value, row) => ({ value, formula: `'Fit'!$B$${row}` });
    const [S, r, lambda, gamma, delta, style] = [50, 0, 0, 0, 0, 'european'].map((value, i) => linked(value, i + 1));
    const fit = {
      address: 'Fit!A1',
      market: { S, r, lambda, gamma, delta, style },
      options: [['today', linked(46391, 7)]],
      schedule: { formula: "'Fit'!$D$1#", rows: [{ when: 1, value: 0.2, kind: 'sigma' }] },
    };
    const grid = await gridOf(EXPORT, { ...FALL, fit, fields: { sigma: '90%', today: '2020-01-01' } });
    expect((await previewOf(grid)).values).toEqual(near([[profit(40)], [0]], 6));
    const formulas = formulasOf(grid);
    expect(formulas.filter((text) => text.startsWith("='Fit'!$B$"))).toHaveLength(7);
    expect(formulas.filter((text) => text.endsWith(",'Fit'!$D$1#)"))).toHaveLength(4);
  });

  test('is not what an option chain is, though its header names a spot, a strike and an expiry', async () => {
    const chain = tableOf([
      ['Spot', 'Expiry', 'Strike', 'Call bid'],
      [100, 0.5, 90, 12],
    ]);
    const workbook = { selectedTable: async () => chain, table: async () => chain };
    await expect(selectedPositions(workbook as never)).rejects.toThrow(/quantity/);
  });
});

test("Inspect's curve of a straddle breaks even at its strike, give or take its cost, over a lognormal", async () => {
  const positions = ['put', 'call'].map((type) => ({ quantity: 1, type, K: 100, T: 0.25 }));
  const book = { positions, options: { S: 100, r: 0, sigma: 0.2, lambda: 0, gamma: 0, delta: 0 } };
  const { shifts, profits, density } = await profitCurves(addIn, { book, years: 0.25 }, new AbortController().signal);
  const spots = shifts.map((shift) => 100 * (1 + shift));
  const cost = 2 * black('put', 100, 100, 0.01, 1);
  expect([breakEvens(spots, profits[1])]).toEqual(near([[100 - cost, 100 + cost]], 6));
  const lognormal = (spot) =>
    Math.exp(-((Math.log(spot / 100) + 0.005) ** 2) / 0.02) / (0.1 * spot * Math.sqrt(2 * Math.PI));
  expect([density]).toEqual(near([spots.map(lognormal)], 5));
});
