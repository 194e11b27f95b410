import { selectedPositions } from '../../src/taskpane/grid/book/find-positions';
import { readBookForm, STARTING_BOOK_FORM, suggestedShifts } from '../../src/taskpane/grid/book/form';
import { SHIFTED_INPUTS } from '../../src/tasks/book/types';
import { addIn, black } from '../support/formulas';
import { axis, formulasOf, layoutOf, near, previewOf } from '../support/grid-forms';

const HEADER = ['quantity', 'type', 'S', 'K', 'r', 'sigma', 'lambda', 'gamma', 'delta', 'T'];
const STOCK = [100, 'stock', 50, ...Array(7).fill(null)];
const putUntil = (T) => [100, 'put', 50, 45, 0, 0.2, 0, 0, 0, T];

function formOf(rows, change = {}) {
  const area = { row: 1, column: 1, rows: rows.length + 1, columns: HEADER.length };
  return { ...STARTING_BOOK_FORM, positions: { sheet: 'Q1', area, values: [HEADER, ...rows] }, ...change };
}
const read = (form) => readBookForm(addIn, form);

test("the preview is the change in the book's value, with today and the schedule", async () => {
  const fields = { today: '2027-01-04', options: '', schedule: '2027-02-01 10% earnings' };
  const form = formOf([STOCK, putUntil('2028-01-04')], {
    fields,
    rows: axis('S', '-20%', 0),
    columns: axis('days', 0, 73),
  });
  const value = (S, variance) => 100 * (S + black('put', S, 45, variance, 1));
  const profit = (S) => [0.05, 0.032].map((variance) => value(S, variance) - value(50, 0.05));
  expect((await previewOf(read(form))).values).toEqual(near([profit(40), profit(50)], 6));
});

test("the formula refers to the user's table, and the scale of a P&L diverges", () => {
  const grid = read(formOf([STOCK, putUntil(1)]));
  expect(formulasOf(grid)).toEqual([
    expect.stringContaining("=IF(COUNTA('Q1'!$B$5:$K$5)>0,"),
    `=JDBOOK("pnl",'Q1'!$B$2:$K$4,"S",$D$6:$D$18,"sigma",$E$5:$I$5,$A$5:$B$5)`,
  ]);
  expect(layoutOf(grid).colourScales).toMatchObject([{ diverging: true }]);
  expect(layoutOf({ ...grid, output: 'value' }).colourScales).toMatchObject([{ diverging: false }]);
});

test.each(SHIFTED_INPUTS)('the shifts suggested for %s take in 0, and can all be valued', async (input) => {
  const grid = read(formOf([putUntil(1)], { rows: suggestedShifts(input), columns: undefined }));
  const { values, error } = await previewOf(grid);
  expect(error).toBeUndefined();
  expect(values[grid.rows.values.indexOf(0)]).toEqual([0]);
});

test.each([
  [[STOCK, putUntil(null)], {}, /Row 3 of positions: T is blank/],
  [[putUntil('2028-01-04')], {}, /Fill in the field today/],
  [[STOCK], { rows: axis('S', -30, 30) }, /type -10%/],
])('the form refuses %j with %j', (rows, change, message) => {
  expect(read(formOf(rows, change)).message).toMatch(message);
});

test('a selected option chain is not taken for positions, though its header names a spot, a strike and an expiry', async () => {
  const values = [
    ['Spot', 'Expiry', 'Strike', 'Call bid'],
    [100, 0.5, 90, 12],
  ];
  await expect(selectedPositions({ selectedTable: async () => ({ values }) })).rejects.toThrow(/quantity/);
});
