import { contractForm } from '../../src/taskpane/grid/contract/form';
import { readContractForm as readForm } from '../../src/taskpane/grid/contract/read-form';
import { suggestedAxis } from '../../src/taskpane/grid/contract/suggested-axis';
import { CONTRACT_OUTPUTS } from '../../src/taskpane/grid/specification';
import { NUMERIC_INPUTS, STARTING_INPUTS } from '../../src/taskpane/inputs';
import { addIn } from '../support/formulas';
import { axis, formOn, formulasOf, near, previewOf } from '../support/grid-forms';

const ROOT = Math.sqrt(0.05);
const preview = (form) => previewOf(readForm(addIn, form));
const formulaOf = (form) => formulasOf(readForm(addIn, form))[0];

describe('the preview', () => {
  const paper = {
    ...formOn(40, 40, 0.08, ROOT, 5, 0, ROOT, 1),
    rows: axis('K', 30, 50, 3),
    columns: axis('n', 200, 400),
  };

  test("of strikes by steps is the paper's Table 1", async () => {
    const { values } = await preview(paper);
    expect(values).toEqual(
      near(
        [
          [2.6215, 2.6217],
          [6.6982, 6.697],
          [12.526, 12.5249],
        ],
        3,
      ),
    );
  });

  test("of the lattice error is those prices less Merton's", async () => {
    const { values } = await preview({ ...paper, output: 'latticeError' });
    const [low, , high] = values;
    expect([low, high]).toEqual(
      near(
        [
          [2.6215 - 2.6211, 2.6217 - 2.6211],
          [12.526 - 12.5238, 12.5249 - 12.5238],
        ],
        3.5,
      ),
    );
  });

  test('of the Black-Scholes volatility is sigma without jumps, and more with them', async () => {
    const form = { ...formOn(100, 100, 0.03, 0.27, 1, -0.1, 0.2, 0.5), output: 'impliedVolatility' };
    const { values } = await preview({ ...form, rows: axis('lambda', 0, 1), columns: axis('K', 80, 120) });
    expect([values[0]]).toEqual(near([[0.27, 0.27]], 7));
    expect(values[1][0]).toBeGreaterThan(values[1][1]);
    expect(values[1][1]).toBeGreaterThan(0.28);
  });

  test('shows which cells will be errors, and why', async () => {
    const { values, error } = await preview({ ...paper, columns: axis('n', 1, 200), output: 'impliedVolatility' });
    expect(values[0]).toEqual([null, expect.any(Number)]);
    expect(error).toMatch(/^n is 1\b/);
  });

  test.each(Object.keys(CONTRACT_OUTPUTS))(
    'of %s keeps lattice options off the calls that have no n',
    async (output) => {
      const form = formOn(40, 40, 0.08, 0.2, 1, -0.1, 0.2, 1, 50, 'european', 0, 'mean=log; nodes=5; eps=1e-5');
      const { values, error } = await preview({ ...form, output, rows: axis('S', 38, 42), columns: undefined });
      expect(error).toBeUndefined();
      expect(values).toEqual([[expect.any(Number)], [expect.any(Number)]]);
    },
  );

  test.each(NUMERIC_INPUTS)('works over the range suggested for %s', async (input) => {
    const start = contractForm({ ...STARTING_INPUTS, style: 'european' });
    const form = { ...start, rows: suggestedAxis(input, start.fields, '3'), columns: undefined };
    const { values, error } = await preview(form);
    expect(error).toBeUndefined();
    expect(new Set(values.flat()).size).toBe(3);
  });
});

describe('the form', () => {
  test("keeps a formula's options, and its gamma as it was typed", () => {
    const form = formOn(40, 40, 0.08, 0.2, 1, -0.1, 0.3, 1, 50, 'a', 0.01, 'MEAN=percent; c=0.9; kbar=0; lbar=7');
    expect(form.fields).toMatchObject({ gamma: '-0.1', style: 'american', q: '0.01', n: '50' });
    expect(form.fields.options).toBe('mean=percent; c=0.9; kbar=0; lbar=7');
    // In a range of options the number 0 would mean the default.
    expect(readForm(addIn, form).inputs.options).toContainEqual(['kbar', '0']);
  });

  test('takes back a figure with three decimals, which as the text of a cell would be in doubt', () => {
    const form = formOn(123.456, 120.125, 0.05, 0.2, 0, 0, 0, 1, null, null, 0, null, [[0.5, 1.125]]);
    expect(readForm(addIn, form).inputs).toMatchObject({ K: 120.125, schedule: [{ value: 1.125 }] });
    expect(form.rows).toMatchObject({ from: '103', to: '143' });
  });

  test('reads numbers as cells do, and spaces an axis without noise', () => {
    const specification = readForm(addIn, { ...contractForm(STARTING_INPUTS), rows: axis('r', '-30%', '0,3', 7) });
    expect(specification.rows.values).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
  });

  test.each([
    ['S', 123.4, '103', '143'],
    ['sigma', ROOT, '0.12', '0.32'],
    ['lambda', 0.3, '0', '0.6'],
    ['lambda', 0, '0', '2'],
    ['r', 0.02, '0', '0.04'],
  ])('suggests round ends for %s of %d', (input, value, from, to) => {
    expect(suggestedAxis(input, contractForm({ ...STARTING_INPUTS, [input]: value }).fields, '11')).toMatchObject({
      from,
      to,
    });
  });

  const start = contractForm(STARTING_INPUTS);
  test.each([
    [{ fields: { ...start.fields, K: ' ' } }, /^K is blank/],
    [{ fields: { ...start.fields, T: '=1+1' } }, /^T is "=1\+1"/],
    [{ fields: { ...start.fields, options: 'nodes=9' } }, /nodes/],
    [{ rows: axis('sigma', 0.1, 0.2) }, /both vary sigma/],
    [{ columns: axis('sigma', 0.1, 20) }, /^sigma is 20/],
    [{ rows: axis('q', '', 0.1) }, /needs both "From" and "To"/],
    [{ rows: axis('S', 120, 80) }, /Make "To" the larger/],
    [{ rows: axis('S', 80, 120, 500) }, /from 2 to 101/],
    [{ rows: axis('n', 0, 100) }, /at least 1 step/],
    [{ output: 'latticeError' }, /needs a lattice/],
  ])('refuses %j', (change, message) => {
    expect(readForm(addIn, { ...start, ...change }).message).toMatch(message);
  });
});

describe('the formula', () => {
  // The inputs are B5 type, B6 style, B7 K, B8 r, B9 sigma, B10 lambda, B11 gamma, B12 delta, B13 T, B14 q, B15 n.
  const form = {
    ...formOn(40, 40, 0.08, 0.2, 1, -0.1, 0.2, 1, 50, 'a', 0, 'nodes=5'),
    rows: axis('S', 30, 50, 3),
    columns: undefined,
  };
  const market = '$B$5,$D$6:$D$8,$B$7,$B$8,$B$9,$B$10,$B$11,$B$12,$B$13';
  const price = `JDPRICE(${market},$B$15,$B$6,$B$14,$A$16:$B$17)`;

  test('of the lattice error subtracts the price without n and with the mean option alone', () => {
    expect(formulaOf({ ...form, output: 'latticeError' })).toBe(`=${price}-JDPRICE(${market},,$B$6,$B$14,$A$16:$B$16)`);
  });

  test('of the implied volatility inverts the price without jumps', () => {
    expect(formulaOf({ ...form, output: 'impliedVolatility' })).toBe(
      `=JDIMPLIEDVOL(${price},$B$5,$D$6:$D$8,$B$7,$B$8,0,0,0,$B$13,,$B$6,$B$14,$A$16:$B$16)`,
    );
  });
});
