import * as library from '../../src/library';
import { addIn, black, cell, column, error, evaluate, formula } from '../support/formulas';

const HEADER = ['Trade', 'quantity', 'type', 'S', 'K', 'T', 'style', 'r', 'sigma', 'lambda', 'gamma', 'delta'];
const option = (quantity, type, K, T, style = 'european', lambda = 0) =>
  ['', quantity, type, 100, K, T, style, 0.05, 0.25, lambda, -0.1, 0.15]; // prettier-ignore
const STOCK = ['', 100, 'stock', 100, ...new Array(8).fill('')];
const COLLAR = [HEADER, STOCK, option(100, 'put', 90, 0.5), option(-100, 'call', 110, 0.5)];

function collarValue({ S = 0, sigma = 0, r = 0, days = 0 }) {
  const [spot, T, rate] = [100 * (1 + S), 0.5 - days / 365, 0.05 + r];
  const leg = (type, K) => black(type, spot * Math.exp(rate * T), K, (0.25 + sigma) ** 2 * T, Math.exp(-rate * T));
  return 100 * (spot + leg('put', 90) - leg('call', 110));
}
const near = (value) => expect.closeTo(value, 6);

test.each([
  ['sigma', [-0.05, 0.1]],
  ['r', [0, 0.01]],
  ['days', [0, 30]],
])('a column of spot shifts and a row of %s spill the P&L', async (input2, shifts) => {
  const spots = [-0.2, 0, 0.1];
  const named = { output: 'pnl', positions: COLLAR, input1: 'S', shifts1: column(...spots), input2, shifts2: [shifts] };
  expect(await evaluate('JDBOOK', named)).toEqual(
    spots.map((S) => shifts.map((shift) => near(collarValue({ S, [input2]: shift }) - collarValue({})))),
  );
});

test('a row of outputs spills the value and the Greeks', async () => {
  const slope = (input, step) => (collarValue({ [input]: step }) - collarValue({ [input]: -step })) / (2 * step);
  expect(await evaluate('JDBOOK', { output: [['value', 'delta', 'vega', 'theta', '']], positions: COLLAR })).toEqual([
    [collarValue({}), slope('S', 1e-5) / 100, slope('sigma', 1e-5), 365 * slope('days', 1e-3)]
      .map((value) => expect.closeTo(value, 2))
      .concat(['']),
  ]);
});

test('an option that has expired is worth its payoff at the shifted spot', async () => {
  const named = { positions: COLLAR, input1: 'S', shifts1: column(-0.2, 0, 0.2), input2: 'days', shifts2: 200 };
  expect(await evaluate('JDBOOK', { ...named, output: [['value', 'delta', 'gamma']] })).toEqual([
    [near(9000), 0, 0],
    [near(10000), 100, 0],
    [near(11000), 0, 0],
  ]);
});

test('a shift moves a curve, and time leaves its forward values', async () => {
  const positions = [HEADER, ['', 2, 'call', 100, 100, 1, '', 0.05, 0, 0, 0, 0]];
  const schedule = [
    [0.2, 0.3, 'sigma'],
    [1, 0.2, 'sigma'],
  ];
  const value = (variance, T) => near(2 * black('call', 100 * Math.exp(0.05 * T), 100, variance, Math.exp(-0.05 * T)));
  const named = { output: 'value', positions, schedule };
  expect(await cell('JDBOOK', { ...named, input1: 'sigma', shifts1: 0.05 })).toEqual(value(0.25 ** 2, 1));
  expect(await cell('JDBOOK', { ...named, input1: 'days', shifts1: 73 })).toEqual(value(0.04 - 0.09 * 0.2, 0.8));
});

test("an American book with jumps has an independent solver's value, and each cell is its own formula's", async () => {
  const positions = [HEADER, STOCK, option(100, 'put', 90, 0.5, 'a', 1), option(-100, 'call', 110, 0.5, 'e', 1)];
  expect(await cell('JDBOOK', { output: 'value', positions })).toBeCloseTo(9817.41221, 1);
  const named = {
    output: 'pnl',
    positions,
    input1: 'S',
    shifts1: column(-0.1, 0.1),
    input2: 'lambda',
    shifts2: [[0, 2]],
  };
  const grid = await evaluate('JDBOOK', named);
  addIn.clear();
  expect(await cell('JDBOOK', { ...named, shifts1: 0.1, shifts2: 2 })).toBe(grid[1][1]);
  const { task } = addIn.requestAt(formula('JDBOOK', named), 1, 1) as never;
  expect(await addIn.run(task)).toMatchObject({
    answer: { total: grid[1][1], shares: [{ row: 2, value: near(1000) }, { row: 3, expiry: 0.5 }, { row: 4 }] },
  });
});

test('a large book is summed whole over many blocks', async () => {
  const positions = [HEADER, ...Array.from({ length: 400 }, () => COLLAR.slice(1)).flat()];
  const spots = Array.from({ length: 21 }, (_, i) => (i - 10) / 50);
  expect(await evaluate('JDBOOK', { output: 'value', positions, input1: 'S', shifts1: column(...spots) })).toEqual(
    spots.map((S) => [expect.closeTo(400 * collarValue({ S }), 3)]),
  );
});

test('a shift out of range spoils only its own cell', async () => {
  const named = { output: 'value', positions: COLLAR };
  expect(await evaluate('JDBOOK', { ...named, input1: 'sigma', shifts1: [[-0.3, 0, 'x']] })).toEqual([
    [error('Row 3.*sigma is -0.05'), near(collarValue({})), error('"x"')],
  ]);
  expect(await evaluate('JDBOOK', { ...named, input1: 'S', shifts1: [[-10, 0]] })).toEqual([
    [error('type -10%'), near(collarValue({}))],
  ]);
});

test.each([
  [{ positions: [...COLLAR, option(1, 'put', -5, 1)] }, 'Row 5.*K is -5'],
  [{ positions: [HEADER] }, 'no position'],
  [{ output: 'profit' }, 'output is "profit"'],
  [{ shifts1: 0.1 }, 'shifts1 is given without input1'],
  [{ input1: 'K', shifts1: 0.1 }, 'input1 is "K"'],
  [{ input1: 'S', shifts1: 0.1, input2: 'spot', shifts2: 0.1 }, 'both S'],
  [{ options: 'nodes=9' }, 'nodes has no effect without n'],
  [{ schedule: [[1, 0.03, 'rate']], input1: 'r', shifts1: 0.01 }, 'Row 3.*curve'],
  [
    { positions: [HEADER, ...new Array(3000).fill(STOCK)], input1: 'S', shifts1: new Array(1000).fill([0.1]) },
    'the limit is 2500000',
  ],
])('refusal %#', async (changes, message) => {
  expect(await evaluate('JDBOOK', { output: 'value', positions: COLLAR, ...changes })).toEqual([[error(message)]]);
});

test('the library values a book, with multipliers', () => {
  const market = { S: 100, T: 0.5, r: 0.05, sigma: 0.25, lambda: 0, gamma: 0, delta: 0, multiplier: 100 };
  const positions = [
    { quantity: 100, type: 'stock', S: 100 },
    { ...market, quantity: 1, type: 'put', K: 90 },
    { ...market, quantity: -1, type: 'call', K: 110 },
  ] as const;
  expect(library.book({ output: 'value', positions, shifts: { S: -0.1 } }).total).toEqual(
    near(collarValue({ S: -0.1 })),
  );
  expect(() => library.book({ output: 'value', positions, shifts: { vol: 0.1 } } as never)).toThrow('"vol" is not');
});
