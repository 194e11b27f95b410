import { exerciseBoundary } from '../../../src/pricing/converged/boundary';
import { afterTime } from '../../../src/pricing/model/schedule-contract';
import { bisect } from '../../../src/pricing/numerics/bisect';
import { GREEK_NAMES } from '../../../src/pricing/risk/greek-names';
import { modelGreek } from '../../../src/pricing/risk/model-greeks';
import { scheduleBoundary } from '../../../src/pricing/rollback/boundary';
import { finish } from '../../../src/pricing/work';
import { american, priceOf } from '../../support/contracts';
import { NEGLIGIBLE, QUARTERLY, scheduled } from '../../support/schedules';

const greekOf = (name, contract) => finish(modelGreek(name, contract, 'gamma'));
const boundaryOf = (contract, points) => finish(scheduleBoundary(contract, points));

describe('Greeks with a schedule', () => {
  it.each([
    { style: 'european' },
    { style: 'european', jumpIntensity: 0 },
    { style: 'european', jumpVolatility: 0 },
    { spot: 85 },
  ])('are the constant engines’ when the only dividend is tiny, for %j', (changes) => {
    for (const name of GREEK_NAMES) {
      const expected = greekOf(name, american(changes));
      const error = Math.abs(greekOf(name, scheduled(NEGLIGIBLE, changes)) - expected);
      expect([name, error <= 3e-3 * Math.abs(expected) + 1e-4]).toEqual([name, true]);
    }
  });

  it('are the payoff’s where the option is exercised', () => {
    const exercised = scheduled([[0.9, 1]], { spot: 50 });
    expect(GREEK_NAMES.map((name) => greekOf(name, exercised))).toEqual([50, -1, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  it('have a smooth gamma an hour before a call’s ex-date', () => {
    const call = { type: 'call', dividendYield: 0, expiry: 0.1 };
    const gammas = Array.from({ length: 200 }, (_, i) =>
      greekOf('gamma', scheduled([[1 / 8760, 3]], { ...call, spot: 103 + i / 50 })),
    );
    const peak = gammas.indexOf(Math.max(...gammas));
    expect(gammas[peak]).toBeGreaterThan(10 * gammas[0]);
    gammas.slice(peak + 1).forEach((gamma, i) => expect(gamma).toBeLessThan(gammas[peak + i] + 1e-5));
    gammas.slice(peak - 20, peak).forEach((gamma, i) => expect(gamma).toBeLessThan(gammas[peak - 19 + i]));
  });

  it('have the theta of letting time pass, on the eve of an event too', () => {
    const rows = [
      [1 / 365, 2],
      [1 / 365, 0.08, 'earnings'],
      [0.1, 0.4, 'sigma'],
      [0.5, 0.3, 'sigma'],
    ];
    for (const type of ['put', 'call']) {
      const contract = scheduled(rows, { type, spot: 110, volatility: 0 });
      const byTime = (priceOf(afterTime(contract, 5e-4)) - priceOf(afterTime(contract, -5e-4))) / 1e-3;
      expect(greekOf('theta', contract) / byTime).toBeCloseTo(1, 2);
    }
  });

  it('have a vega where the sigma curve cannot be shifted down', () => {
    const rows = [[0.25, 0.4, 'sigma'], [1, 0.2, 'sigma'], ...QUARTERLY];
    const at = (volatility) => scheduled(rows, { style: 'european', volatility });
    expect(greekOf('vega', at(0)) / ((priceOf(at(1e-3)) - priceOf(at(0))) / 1e-3)).toBeCloseTo(1, 2);
  });
});

describe('the exercise boundary with a schedule', () => {
  it.each([
    {},
    { type: 'call', dividendYield: 0.04 },
    { type: 'call', dividendYield: 0.0005, jumpIntensity: 3 },
    { rate: -0.01, dividendYield: -0.06, jumpIntensity: 0, volatility: 0.15 },
  ])('is the constant engines’ when earnings are tiny, for %j', (changes) => {
    const expected = finish(exerciseBoundary(american(changes), 5));
    boundaryOf(scheduled([[0.4, 1e-9, 'earnings']], changes), 5).forEach((point, row) => {
      expect(point.timeToExpiry).toBe(expected[row].timeToExpiry);
      expect(point.critical! / expected[row].critical!).toBeCloseTo(1, 3);
      expect((point.second ?? 1) / (expected[row].second ?? 1)).toBeCloseTo(1, 3);
    });
  });

  it('vanishes for a put until the interest on K outweighs the dividend, and comes back', () => {
    // The interest on 100 comes to 1 in 0.199 years.
    const contract = scheduled([[0.6, 1]], { dividendYield: 0 });
    const rows = boundaryOf(contract, 11);
    expect(rows.map(({ critical }) => (critical ? 'x' : '-')).join('')).toBe('xxxxx--xxxxx');
    expect(rows[5].timeToExpiry).toBe(rows[4].timeToExpiry);
    const today = rows.at(-1)!.critical!;
    expect(priceOf({ ...contract, spot: 0.997 * today })).toBe(100 - 0.997 * today);
    expect(priceOf({ ...contract, spot: 1.003 * today })).toBeGreaterThan(100 - 1.003 * today);
  });

  it('is, for a call, only where the payoff beats the European price just after the last dividend', () => {
    const call = { type: 'call', dividendYield: 0 };
    const after = (spot) => priceOf(american({ ...call, style: 'european', spot: spot - 3, expiry: 0.3 }));
    const exercised = boundaryOf(scheduled([[0.7, 3]], call), 3).filter(({ critical }) => critical);
    expect(exercised).toHaveLength(1);
    expect(exercised[0].timeToExpiry).toBeCloseTo(0.3, 12);
    expect(exercised[0].critical).toBeCloseTo(
      bisect((spot) => after(spot) > spot - 100, 100, 300, 40),
      2,
    );
  });

  it('is the same whether a row falls exactly on a curve’s date or a rounding away', () => {
    const at = (time) =>
      boundaryOf(
        scheduled([
          [time, 0.01, 'rate'],
          [1, 0.02, 'rate'],
        ]),
        3,
      )[1].critical!;
    for (const time of [0.5 - 1e-16, 0.5 + 1e-16]) expect(at(time)).toBeCloseTo(at(0.5), 6);
  });

  it('is refused for a call whose dividend is less than the interest on K', () => {
    expect(() => boundaryOf(scheduled([[0.5, 1]], { type: 'call', dividendYield: 0 }), 5)).toThrow(/never optimal/);
  });
});
