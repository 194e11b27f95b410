import { probability } from '../../src/library';
import { black, cell, column, error, evaluate } from '../support/formulas';

const MARKET = { S: 100, r: 0.05, sigma: 0.25, lambda: 1, gamma: -0.1, delta: 0.15, T: 1 };
const DIVIDENDS = [0.125, 0.375, 0.625, 0.875].map((when) => [when, 1, 'dividend']);

test('without jumps, the chance of ending above a level is the slope of a call in its strike', async () => {
  const call = (K) => black('call', 100 * Math.exp(0.03), K, 0.25 ** 2, 1);
  const above = await cell('JDPROB', { ...MARKET, lambda: 0, q: 0.02, event: 'Above', level: 120 });
  expect(above).toBeCloseTo((call(119.99) - call(120.01)) / 0.02, 6);
});

// From a rollback by FFT that shares no code with this project.
test.each([
  [{ event: 'below', level: 80 }, 0.2225643],
  [{ event: 'density', level: 95 }, 0.0132869],
  [{ event: 'below', level: 90, schedule: [...DIVIDENDS, [0.1, 0.07, 'earnings']] }, 0.4038328],
])('%j is %d', async (own, expected) => {
  expect(Math.abs((await cell('JDPROB', { ...MARKET, ...own })) - expected)).toBeLessThan(2e-5);
});

test.each([null, DIVIDENDS])('a spill of spots by levels holds what single formulas give', async (schedule) => {
  const [spots, levels] = [
    [90, 100, 110],
    [70, 100, 130],
  ];
  const grid = await evaluate('JDPROB', { ...MARKET, event: 'below', S: column(...spots), level: [levels], schedule });
  const rows = schedule?.map(([when, value]) => ({ when, value })) as never;
  const alone = (S, level) => probability({ ...MARKET, event: 'below', S, level, schedule: rows });
  expect(grid).toEqual(spots.map((S) => levels.map((level) => alone(S, level))));
});

test('a quantile undoes a probability, and a bad level spoils only its own cell', async () => {
  const [[low], [slip], [blank]] = await evaluate('JDPROB', {
    ...MARKET,
    event: 'quantile',
    level: column(0.01, 99, null),
  });
  expect(await cell('JDPROB', { ...MARKET, event: 'below', level: low })).toBeCloseTo(0.01, 9);
  expect([slip, blank]).toEqual([error(/level is 99.*99%/), '']);
});
