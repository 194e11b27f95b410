import { createAddIn } from '../../src/functions';
import { FUNCTION_NAMES, FUNCTIONS, PARAMETERS } from '../../src/functions/catalog';
import { CellError } from '../../src/functions/cells';
import { PAPER_PRICES, putArguments } from '../support/paper-market';

const addIn = createAddIn();
const call = (name, args, address?) => addIn.evaluate({ name, args }, address).result;
const put = (changes) => call('JDPUT', putArguments(changes));
const column = (...cells) => cells.map((cell) => [cell]);
const near = (value) => expect.closeTo(value, 4);
const error = (message) => expect.objectContaining({ code: '#VALUE!', message: expect.stringMatching(message) });
const { european: EUROPEAN, american: AMERICAN } = PAPER_PRICES.lattice;

describe('input as people type it', () => {
  test.each([' AMERICAN ', 'a', 'Am', 'amer.'])('style %j is American', async (style) => {
    expect(await put({ style })).toEqual([[near(AMERICAN)]]);
  });

  test.each([
    { style: 'euro' },
    { style: '', q: '', options: '' },
    { style: 0, q: 0, options: 0 },
    { r: '8%' },
    { S: ' 40 ' },
    { n: 400.7 },
    { n: '400' },
    { options: 'Nodes = 7; EPS=1e-6;' },
    { options: 'nodes=7, c=1,0 cut: Numeric' },
    {
      options: [
        ['Nodes', 7],
        [null, null],
        [0, 0],
        ['c', 0],
        ['eps:', '1e-6'],
      ],
    },
    { options: column('nodes=7', '', 'c=1') },
    { S: { type: 'FormattedNumber', basicValue: 40 } },
  ])('%j changes nothing', async (changes) => {
    expect(await put(changes)).toEqual([[near(EUROPEAN)]]);
  });

  test.each([null, '', 0, ' Auto '])('n of %j asks for the model price', async (n) => {
    expect(await put({ n })).toEqual([[near(PAPER_PRICES.model.european)]]);
  });

  test.each([
    [{ style: 'asian' }, 'style is "asian". Use "european", "american" or "bermudan"'],
    [{ r: true }, 'r is TRUE'],
    [{ lambda: null }, 'lambda is blank'],
    [{ S: 0 }, 'S is 0'],
    [{ r: { code: '#N/A' } }, 'r holds the error #N/A'],
    [{ q: { type: 'Error', basicValue: '#DIV/0!' } }, 'q holds the error #DIV/0!'],
    [{ style: '#NAME?' }, 'style holds the error #NAME'],
    [{ options: [['eps', { code: '#REF!' }]] }, 'options holds the error #REF!'],
    [{ options: 'epz=1' }, '"epz" is not an option'],
    [{ options: 'constructor=1' }, '"constructor" is not an option'],
    [{ options: 'nodes' }, '"nodes" has no value'],
    [{ options: 'eps=0' }, 'eps is 0'],
    [{ options: 'nodes=5; nodes=9' }, 'nodes is given twice'],
    [{ options: [[null, 9]] }, '9 has no key'],
    [{ options: 7 }, 'options is 7'],
  ])('%j is refused', async (changes, message) => {
    expect(await put(changes)).toEqual([[error(message)]]);
  });
});

describe('ranges', () => {
  test('a column and a row spill a grid', async () => {
    expect(await put({ S: column(36, 44), sigma: [[0.1, 0.2, 0.3]] })).toEqual([
      [7.6155854, 8.0536284, 8.7124688].map(near),
      [4.9020098, 5.3458468, 6.0312269].map(near),
    ]);
  });

  test('each spilled value is exactly that of its own formula, with nothing cached', async () => {
    const [spots, steps] = [
      [30, 40, 55],
      [null, 60],
    ];
    const grid = await put({ S: column(...spots), n: [steps], style: 'american' });
    for (const [i, S] of spots.entries()) {
      for (const [j, n] of steps.entries()) {
        addIn.clear();
        expect(await put({ S, n, style: 'american' })).toEqual([[grid[i][j]]]);
      }
    }
  });

  test('a bad element spoils only its own cell, and an empty row is empty on the web and the desktop', async () => {
    expect(await put({ S: column(40, -1, { code: '#N/A' }, null, 0, 40), K: column(40, 40, 40, '', 0, null) })).toEqual(
      column(near(EUROPEAN), error('S is -1'), error('#N/A'), '', '', error('K is blank')),
    );
  });

  test('a 0 in a range of rates is a rate', async () => {
    expect(await put({ r: column(0, null) })).toEqual(column(expect.any(Number), ''));
  });

  test('a header of Greeks spills a risk table, with its empty rows and columns empty', async () => {
    const args = [[['Price', 'jump rate', null]], 'P', ...putArguments({ S: column(40, null) })];
    expect(await call('JDGREEK', args)).toEqual([
      [near(EUROPEAN), expect.any(Number), ''],
      ['', '', ''],
    ]);
  });

  test('ranges that do not fit are refused by name', async () => {
    expect(await put({ S: column(1, 2, 3), K: column(1, 2) })).toEqual([[error('S has 3 rows but K has 2')]]);
  });

  test('too many cells, or too much work, is refused', async () => {
    const run = (length) => Array.from({ length }, (_, i) => 30 + i / 100);
    expect(await put({ S: column(...run(1000)), K: [run(1000)] })).toEqual([[error('at most 250000 cells')]]);
    expect(await put({ S: column(...run(1000)), K: [run(10)], n: 20_000, style: 'a' })).toEqual([
      [error('too much work')],
    ]);
  });
});

describe('tables', () => {
  const LABELS = [
    'Price',
    'Method',
    'Steps',
    'kbar',
    'lbar',
    'kbar (theorem)',
    'lbar (theorem)',
    'Epsilon',
    'Truncation bound',
    'h',
    'p',
    'Nodes',
    'Uncut nodes',
    'Model price',
    'Lattice error',
    'Error estimate',
    'Warnings',
    'Milliseconds',
  ];

  test('JDINFO has every row, with "" where one does not apply', async () => {
    const lattice = await call('JDINFO', ['put', ...putArguments({ style: 'american' })]);
    const model = await call('JDINFO', ['put', ...putArguments({ n: null })]);
    for (const table of [lattice, model]) expect(table.map(([label]) => label)).toEqual(LABELS);
    expect(Object.fromEntries(lattice)).toMatchObject({
      Price: near(AMERICAN),
      Epsilon: 0.001,
      // Σ (i+1)(6i+1) for i = 0…400
      'Uncut nodes': 129_042_201,
      'Model price': near(PAPER_PRICES.model.american),
    });
    expect(Object.fromEntries(model)).toMatchObject({ Method: 'series', Steps: '', kbar: '', 'Lattice error': '' });
  });

  test('JDINFO takes one contract', async () => {
    expect(await call('JDINFO', ['put', ...putArguments({ K: [[40, 41]] })])).toEqual([[error('K is a range')]]);
  });

  test('JDBOUNDARY has a third column only for a second boundary', async () => {
    const one = await call('JDBOUNDARY', ['put', 100, 0.05, 0.2, 0, 0, 0, 1, null, 3]);
    expect(one).toEqual([
      [0, near(100)],
      [0.5, expect.any(Number)],
      [1, expect.any(Number)],
    ]);
    const two = await call('JDBOUNDARY', ['put', 100, -0.01, 0.1, 0, 0, 0, 1, -0.04]);
    expect([two.length, two[0]]).toEqual([21, [0, near(100), near(25)]]);
  });

  test('JDCALIBRATE skips blank prices and quotes of weight 0, and holds parameters fixed', async () => {
    // The first price is the Black-Scholes one at a volatility of 27%.
    const args = [
      column(2.170427002412, null, 0, 9),
      'c',
      100,
      column(120, null, 0, 120),
      0.03,
      0.5,
      null,
      null,
      column(1, null, 0, 0),
    ];
    const table = await call('JDCALIBRATE', [...args, 'lambda=0; gamma=0; delta=0']);
    expect(table.map(([label]) => label)).toEqual([
      'sigma',
      'lambda',
      'gamma',
      'delta',
      'RMSE',
      'Max error',
      'Quotes',
      'Warnings',
    ]);
    expect(Object.fromEntries(table)).toMatchObject({ sigma: near(0.27), lambda: 0 });
  });
});

describe('what the pane is told', () => {
  test("a cell's formula is logged, with its error, and a preview is not", async () => {
    addIn.clear();
    await put({ S: column(-1, 40) });
    await call('JDPUT', putArguments({ S: column(-1, 40) }), 'Sheet1!B2');
    expect(addIn.activity.snapshot().recent).toMatchObject([
      {
        address: 'Sheet1!B2',
        rows: 2,
        value: near(EUROPEAN),
        failedCells: 1,
        error: expect.stringMatching('S is -1'),
        cached: true,
        valuation: { steps: 400 },
      },
    ]);
  });

  test('a cell of a spill is found however its address is written', async () => {
    await call('JDPUT', putArguments({ S: column(36, 44), K: [[40, -1]] }), "[Book1]Bob's sheet!C3");
    const formula = addIn.formulaAt("'Bob''s sheet'!$C$3")!;
    expect(addIn.requestAt(formula, 1, 0)).toMatchObject({ pricing: { contract: { spot: 44, strike: 40 } } });
    expect(addIn.requestAt(formula, 0, 1)).toEqual({ error: expect.stringMatching('K is -1') });
    expect(addIn.requestAt(formula, 2, 0)).toBeNull();
  });

  test('stopping gives #N/A with the reason', async () => {
    const result = put({ n: 30_000, style: 'american' });
    addIn.stop();
    expect(await result).toEqual([[new CellError(expect.stringMatching('stopped') as never, '#N/A')]]);
  });
});

test("every description fits Excel's limit", () => {
  const texts = [...FUNCTION_NAMES.map((name) => FUNCTIONS[name].description), ...Object.values(PARAMETERS)];
  expect(texts.filter((text) => text.length > 128)).toEqual([]);
});
