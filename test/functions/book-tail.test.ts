import * as library from '../../src/library';
import fixture from '../pricing/tail/fixtures/books.json';
import { cell, column, error, evaluate } from '../support/formulas';

const HEADER = ['quantity', 'type', 'K', 'T'];
const MARKET = Object.entries(fixture.market);
const OUTPUTS = [['chance', 'var', 'es']];

/** A quarter of what is promised. */
function expectFigures([chance, valueAtRisk, shortfall], expected) {
  expect(Math.abs(chance - expected.chance)).toBeLessThan(5e-4);
  expect(Math.abs(valueAtRisk / expected.var - 1)).toBeLessThan(1.25e-3);
  expect(Math.abs(shortfall / expected.es - 1)).toBeLessThan(1.25e-3);
}

test.each(fixture.books)('$name', async ({ positions, days, confidence, shifts, schedule, ...expected }) => {
  const [input2, shifts2] = Object.entries(shifts)[0] ?? [];
  const [figures] = await evaluate('JDBOOK', {
    ...{ output: OUTPUTS, positions: [HEADER, ...positions], input1: 'days', shifts1: days, input2, shifts2 },
    ...{ options: [...MARKET, ['confidence', confidence]], schedule: schedule.length > 0 ? schedule : null },
  });
  expectFigures(figures, expected);
});

const STRADDLES = fixture.books.filter(({ name }) => name.includes('straddle'));
const STRADDLE = { positions: [HEADER, ...STRADDLES[0].positions], input1: 'days', options: MARKET };

test('a column of horizons spills, and one that is no horizon spoils only its own row', async () => {
  const shifts1 = column(...STRADDLES.map(({ days }) => days), 0, 31);
  const rows = await evaluate('JDBOOK', { ...STRADDLE, output: [[...OUTPUTS[0], 'value']], shifts1 });
  STRADDLES.forEach((expected, row) => expectFigures(rows[row] as never, expected));
  expect(rows.slice(-2)).toEqual(
    [/needs a horizon/, /past the first expiry: row 2 of positions has 30 days/].map((message) => [
      ...Array(3).fill(error(message)),
      expect.any(Number),
    ]),
  );
});

test("American options have an independent rollback's tail, and the library gives all three figures", () => {
  const { total, tail } = library.book({
    output: 'es',
    positions: [
      { quantity: 100, type: 'put', K: 90, T: 0.5, style: 'american' },
      { quantity: 100, type: 'stock' },
    ],
    shifts: { days: 30 },
    options: { S: 100, r: 0.05, sigma: 0.2, lambda: 2, gamma: -0.1, delta: 0.15, confidence: 0.975 },
  });
  expectFigures([tail.chance, tail.var, total], { chance: 0.5319, var: 1336.0477, es: 1394.2875 });
});

test('jumps by date give the tail of the jumps that hold until the horizon', async () => {
  const { S, r, sigma, lambda, gamma, delta } = fixture.market;
  const [{ positions, days, ...expected }] = fixture.books;
  const schedule = [
    [0.1, lambda / 4, 'jumps', gamma, delta],
    [0.1, (3 * lambda) / 4, 'jumps', gamma, delta],
    [0.5, 9, 'jumps', -0.3, 0.2],
  ];
  const named = { output: OUTPUTS, positions: [HEADER, ...positions], input1: 'days', shifts1: days, schedule };
  expectFigures(
    (await evaluate('JDBOOK', { ...named, options: Object.entries({ S, r, sigma }) }))[0] as never,
    expected,
  );
});

test('shares reinvest a proportional dividend, so it changes nothing for them', async () => {
  const [{ positions, days, es }] = fixture.books;
  const named = { output: 'es', positions: [HEADER, ...positions], input1: 'days', shifts1: days, options: MARKET };
  expect((await cell('JDBOOK', { ...named, schedule: [[0.01, 0.05, 'dividend%']] })) / es).toBeCloseTo(1, 3);
});

test('legs that cancel have no chance of a profit', async () => {
  const positions = [HEADER, [100, 'stock', '', ''], [100, 'put', 100, 1], [-100, 'call', 100, 1]];
  const options = 'S=100; r=0; sigma=0.2; lambda=0; gamma=0; delta=0';
  expect(await evaluate('JDBOOK', { output: OUTPUTS, positions, input1: 'days', shifts1: 10, options })).toEqual([
    [0, 0, 0],
  ]);
});

const without = (name) => MARKET.filter(([key]) => key !== name);
const twoPuts = (name, ...values) => [[...HEADER, name], ...values.map((value) => [1, 'put', 100, 1, value])];

test.each([
  [{ input1: null, shifts1: null }, /needs a horizon/],
  [
    { positions: twoPuts('sigma', 0.2, 0.3), options: without('sigma') },
    /rows 2 and 3 .* differ: sigma is 0.2 and 0.3/,
  ],
  [{ positions: twoPuts('S', 100, 101), options: without('S') }, /differ: S is 100 and 101/],
  [{ positions: [HEADER, [100, 'stock', '', '']], options: 'S=100' }, /sigma is missing/],
  [{ positions: [HEADER, [100, 'stock', '', '']], schedule: [[0.01, 90]] }, /fails to cover the dividends/],
  [{ options: [...MARKET, ['confidence', 99]] }, /Type 99%/],
  [{ options: [...MARKET, ['confidence', 0.01]] }, /confidence is 0.01/],
  [{ options: [...MARKET, ['confidence', 1]] }, /confidence is 1/],
])('refusal %#', async (change, message) => {
  expect(await cell('JDBOOK', { ...STRADDLE, output: 'var', shifts1: 10, ...change })).toEqual(error(message));
});
