import * as library from '../../src/library';
import fixtures from '../pricing/european/fixtures/dated.json';
import { black, cell, error, evaluate } from '../support/formulas';

const MARKET = {
  type: 'put',
  S: 95,
  K: 100,
  r: 0.04,
  q: 0.01,
  sigma: 0.2,
  lambda: 0,
  gamma: 0,
  delta: 0,
  T: 1,
} as const;
const ROWS = [
  [0.25, 4, 'jumps', -0.05, 0.04],
  [0.25, 0.1, 'jumps', -0.3, 0.2],
  [2, 0.6, 'jumps', -0.15, 0.12],
] as const;
/** The first fixture is this market with these rows. */
const PRICE = fixtures.prices[0].greeks.price;

const price = (changes = {}) => cell('JDPRICE', { ...MARKET, schedule: ROWS, ...changes });
const rows = (change) => ROWS.map(([when, lambda, kind, gamma, delta]) => change({ when, lambda, kind, gamma, delta }));

describe('rows of jumps are read', () => {
  it.each([
    ['with no header', ROWS],
    ['in any order, with notes', [...ROWS].reverse().map((row) => [...row, 'from the fit'])],
    ['under the usual header', [['when', 'value', 'kind', 'gamma', 'delta'], ...ROWS]],
    ['under a header that stops at the kind', [['Date', 'Amount', 'Type', '', ''], ...ROWS]],
    [
      'in the order of their header',
      [
        ['δ', 'Kind', 'Gamma', 'Date', 'Lambda'],
        ...rows((row) => [row.delta, row.kind, row.gamma, row.when, row.lambda]),
      ],
    ],
    [
      'under an unknown header that names the last two',
      [
        ['To', 'How often', 'What', 'delta', 'gamma'],
        ...rows((row) => [row.when, row.lambda, row.kind, row.delta, row.gamma]),
      ],
    ],
    [
      'with no kind, under their own header',
      [['when', 'lambda', 'gamma', 'delta'], ...rows((row) => [row.when, row.lambda, row.gamma, row.delta])],
    ],
    ['as text', rows((row) => [row.when, `${row.lambda}`, 'Jump', `${Math.round(100 * row.gamma)}%`, `${row.delta}`])],
    [
      'beside other rows, whatever their blanks are',
      [...ROWS, [3, 1, '', 0, 0], [4, 1, null, null, ''], [0, 0, 0, 0, 0]],
    ],
  ])('%s', async (_, schedule) => {
    expect(await price({ schedule })).toBeCloseTo(PRICE, 9);
  });

  it('by the option mean', async () => {
    const log = rows((row) => [row.when, row.lambda, row.kind, row.gamma - row.delta ** 2 / 2, row.delta]);
    expect(await price({ schedule: log, options: 'mean=log' })).toBeCloseTo(PRICE, 9);
  });

  it('by the library', () => {
    const schedule = rows(({ lambda, ...row }) => ({ ...row, value: lambda }));
    expect(library.price({ ...MARKET, schedule })).toBeCloseTo(PRICE, 9);
  });
});

test('the arguments may be blank, or with curves=shift are added to every row', async () => {
  expect(await price({ lambda: null, gamma: '', delta: null })).toBeCloseTo(PRICE, 9);
  const schedule = rows((row) => [row.when, row.lambda + 0.5, row.kind, row.gamma - 0.1, row.delta - 0.04]);
  expect(await price({ schedule, lambda: -0.5, gamma: 0.1, delta: 0.04, options: 'curves=shift' })).toBeCloseTo(
    PRICE,
    9,
  );
});

test('an implied volatility is the diffusion beside the rows', async () => {
  expect(await cell('JDIMPLIEDVOL', { ...MARKET, price: PRICE, schedule: ROWS })).toBeCloseTo(0.2, 7);
});

test('a calibration passes the rows over', async () => {
  const quote = { prices: black('put', 100, 100, 0.09, 1), types: 'put', S: 100, K: 100, r: 0, T: 1 };
  const [[, sigma]] = await evaluate('JDCALIBRATE', { ...quote, options: 'lambda=0', schedule: ROWS });
  expect(sigma).toBeCloseTo(0.3, 6);
});

test('columns of figures named gamma and delta are only notes where no row is of jumps', async () => {
  const noted = [
    ['when', 'value', 'kind', 'gamma', 'delta'],
    [0.5, 0.1, 'dividend%', 7, 8],
  ];
  expect(await price({ schedule: noted })).toBeCloseTo(await price({ schedule: null, S: 0.9 * MARKET.S }), 10);
});

test.each([
  [{ gamma: -0.1 }, /gamma is -0.1, but the schedule's jumps rows replace it/],
  [{ lambda: -0.2, options: 'curves=shift' }, /With lambda shifted by -0.2, in a jumps row: lambda is -0.1/],
  [{ schedule: [[0.5, 1, 'jumps']] }, /Row 1 .* no gamma or delta/],
  [{ schedule: [[0.5, 1, 'jumps', -10, 0.1]] }, /Row 1 .* gamma is -10, which means -1000%/],
  [{ schedule: [[0.5, -1, 'jumps', 0, 0.1]] }, /Row 1 .* lambda is -1/],
  [{ schedule: [[0.5, 1, null, -0.1, 0.1]] }, /Row 1 .* beyond its third column/],
  [
    { schedule: [['when', 'value', 'kind', 'gamma', 'delta'], ...ROWS, [3, 1, '', -0.1, 0.1]] },
    /Row 5 .* its kind is dividend/,
  ],
  [{ schedule: [[-0.5, 1, 'jumps', -0.1, 0.1]] }, /Every date of the schedule's jumps has passed/],
  [{ schedule: [...ROWS, [0.5, 1e6, 'jumps', 0, 0.001]] }, /250000 jumps before expiry/],
])('%j is refused', async (changes, message) => {
  expect(await price(changes)).toEqual(error(message));
});
