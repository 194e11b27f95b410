import fc from 'fast-check';
import { addIn, black, cell, column, error, evaluate, formula } from '../support/formulas';

const MARKET = { type: 'put', S: 100, K: 100, r: 0.05, sigma: 0.2, lambda: 1, gamma: -0.1, delta: 0.15, T: 0.5 };
const NO_JUMPS = { ...MARKET, lambda: 0 };
const blackPut = (S, sigma = 0.2) => black('put', S * Math.exp(0.025), 100, sigma ** 2 / 2, Math.exp(-0.025));

test('every cell of a spill, errors too, is what its own formula gives', async () => {
  const choices = {
    greek: ['price', 'delta', 'vega', 'speed'],
    price: [7, 12, -1, 'abc'],
    type: ['put', 'c', 'straddle'],
    S: [100, 90, '95', -1, true],
    K: [100, 105, { code: '#REF!' }],
    sigma: [0.2, 0.3, 20],
    lambda: [1, 0],
    T: [0.5, 0.25, 0, 180],
    n: [null, null, 30],
    style: [null, 'american'],
  };
  const range = (values) =>
    fc.oneof(
      { weight: 3, arbitrary: fc.constant([[values[0]]]) },
      fc.array(fc.constantFrom(...values), { minLength: 3, maxLength: 3 }).map((cells) => column(...cells)),
      fc.array(fc.constantFrom(...values), { minLength: 2, maxLength: 2 }).map((cells) => [cells]),
    );
  const ranges = fc.record(Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, range(values)])));
  const names = fc.constantFrom('JDPRICE', 'JDGREEK', 'JDIMPLIEDVOL');
  const schedules = fc.constantFrom(null, null, [[0.3, 2]]);
  await fc.assert(
    fc.asyncProperty(names, ranges, schedules, async (name, spread, schedule) => {
      const grid = await evaluate(name, { ...MARKET, ...spread, schedule });
      addIn.clear();
      for (const [i, cells] of grid.entries()) {
        for (const [j, value] of cells.entries()) {
          const own = Object.entries(spread).map(([key, rows]) => [key, rows[i % rows.length][j % rows[0].length]]);
          expect(await cell(name, { ...MARKET, ...Object.fromEntries(own), schedule })).toEqual(value);
        }
      }
    }),
    { seed: 10, numRuns: 60 },
  );
});

test('a spill of many blocks puts each price in its own cell, and comes from the cache the second time', async () => {
  addIn.clear();
  const named = { ...NO_JUMPS, S: Array.from({ length: 3000 }, (_, i) => [70 + i / 50]), sigma: [[0.1, 0.2, 0.3]] };
  const grid = await evaluate('JDPRICE', named);
  for (const row of [0, 1234, 2047, 2048, 2999]) {
    expect(grid[row]).toEqual([0.1, 0.2, 0.3].map((sigma) => expect.closeTo(blackPut(70 + row / 50, sigma), 8)));
  }
  await evaluate('JDPRICE', named);
  expect(addIn.activity.snapshot()).toMatchObject({ computed: 9000, cacheHits: 9000, pending: 0 });
});

test('spills that differ in the last bit of one input do not share a result', async () => {
  const [[, one]] = await evaluate('JDPRICE', { ...MARKET, T: 0, S: [[80, 90]] });
  const [[, other]] = await evaluate('JDPRICE', { ...MARKET, T: 0, S: [[80, 90 + 2 ** -46]] });
  expect([one, other]).toEqual([10, 10 - 2 ** -46]);
});

describe('whole columns', () => {
  const blankRow = [0];
  const whole = (...cells) => Object.assign(new Array(1_048_576).fill(blankRow), column(...cells));

  test('work on their filled rows', async () => {
    const named = { ...NO_JUMPS, S: whole('Spot', 90, 0, 110), K: whole('Strike', 100, 0, 100) };
    expect(await evaluate('JDPRICE', named)).toEqual(
      column(error('S is "Spot"'), expect.closeTo(blackPut(90), 8), '', expect.closeTo(blackPut(110), 8)),
    );
    expect(addIn.requestAt(formula('JDPRICE', named), 3, 0)).toMatchObject({ inputs: { S: 110 } });
  });

  test('are not matched with a shorter range, which may start on another row', async () => {
    expect(await cell('JDPRICE', { ...MARKET, S: whole(90, 110), K: column(100, 100) })).toEqual(
      error('S has 1048576 rows but K has 2'),
    );
  });

  test('leave the empty rows of an ordinary range in its result', async () => {
    expect(await evaluate('JDPRICE', { ...MARKET, S: column(90, 0, 0) })).toHaveLength(3);
  });
});

describe('an audit', () => {
  const CRASH = { ...MARKET, sigma: 0.15, lambda: 0.1, gamma: -0.9, delta: 0.45, T: 0.25, options: 'mean=log' };

  test('finds the biased lattice price and the error in a spill', async () => {
    const named = { ...CRASH, style: 'american', n: column(null, 400, -5) };
    const { findings, counts } = await addIn.audit(formula('JDPRICE', named));
    expect(counts).toMatchObject({ lattice: 1, error: 1 });
    // The plain lattice gives 3.2093, and an independent PIDE solver 3.24125.
    expect(findings[0]).toMatchObject({ row: 1, kind: 'lattice', size: expect.closeTo(3.2093 - 3.24125, 3) });
    expect(findings.at(-1)).toMatchObject({ row: 2, kind: 'error', message: expect.stringMatching('n is -5') });
  });

  test('says what it did not check when it is stopped', async () => {
    const { unchecked } = await addIn.audit(formula('JDPRICE', { ...MARKET, n: 4000, style: 'a' }), {
      signal: AbortSignal.abort(),
    });
    expect(unchecked).toEqual({ cells: 1, reason: expect.stringMatching('stopped') });
  });
});
