import { greek } from '../../../src/library';
import { cell, column, evaluate } from '../../support/formulas';

const NAMES = ['vanna', 'volga', 'charm'] as const;
const PUT = { type: 'put', S: 100, r: 0.05, sigma: 0.25, lambda: 1, gamma: -0.1, delta: 0.15, T: 1 } as const;

/** The textbook formulas with no yield. They are the same for a put and a call. */
function blackScholes({ S, K, r, sigma, T }) {
  const deviation = sigma * Math.sqrt(T);
  const d1 = (Math.log(S / K) + r * T) / deviation + deviation / 2;
  const [d2, density] = [d1 - deviation, Math.exp((-d1 * d1) / 2) / Math.sqrt(2 * Math.PI)];
  return {
    vanna: (-density * d2) / sigma,
    volga: (S * density * Math.sqrt(T) * d1 * d2) / sigma,
    charm: -density * (r / deviation - d2 / (2 * T)),
  };
}

describe.each(NAMES)('%s', (name) => {
  test.each([
    [{ K: 125 }, 1e-6],
    [{ K: 99, T: 1 / 8760, sigma: 0.4 }, 1e-6],
    [{ K: 80, type: 'call', style: 'american' }, 1e-3],
    [{ K: 125, n: 400 }, 0.02],
  ])('of %j is that of Black and Scholes', (own, share) => {
    const option = { ...PUT, lambda: 0, ...own };
    expect(Math.abs(greek({ ...option, greek: name } as never) / blackScholes(option)[name] - 1)).toBeLessThan(share);
  });

  test('is 0 where the option is exercised, and a spill holds what single formulas give', async () => {
    const put = { ...PUT, greek: name, K: 100, style: 'american' };
    const spots = [60, 71, 73, 100];
    const spill = (await evaluate('JDGREEK', { ...put, S: column(...spots) })).flat();
    expect(spill).toEqual(await Promise.all(spots.map((S) => cell('JDGREEK', { ...put, S }))));
    expect(spill.map((value) => value === 0)).toEqual([true, expect.anything(), false, false]);
  });
});

// Differences of a rollback by FFT that shares no code with this project.
test.each([
  ['vanna', -0.454237],
  ['volga', 74.019655],
  ['charm', 0.047182],
] as const)('the %s of an American put with jumps is %d', (name, expected) => {
  expect(Math.abs(greek({ ...PUT, greek: name, K: 85, style: 'american' }) / expected - 1)).toBeLessThan(0.005);
});
