import { intrinsicValue } from '../../src/pricing/model/contract';
import { exerciseBoundary } from '../../src/pricing/exercise-boundary';
import { bisect } from '../../src/pricing/numerics/bisect';
import { finish } from '../../src/pricing/work';
import { american, perpetualPut, priceOf } from '../support/contracts';
import { scheduled } from '../support/schedules';

const boundaryOf = (changes, points) => finish(exerciseBoundary(american(changes), points));
const rowsOf = (contract, points) => finish(exerciseBoundary(contract, points));
const timeValue = (changes) => priceOf(american(changes)) - intrinsicValue(american(changes));
const NO_JUMPS = { jumpIntensity: 0 };

describe('the exercise boundary', () => {
  it('starts at the strike or at r·K/q without jumps', () => {
    expect(boundaryOf(NO_JUMPS, 2)[0]).toEqual({ timeToExpiry: 0, critical: 100, second: null });
    expect(boundaryOf({ ...NO_JUMPS, dividendYield: 0.08 }, 2)[0].critical).toBeCloseTo(62.5, 9);
    expect(boundaryOf({ ...NO_JUMPS, type: 'call' }, 2)[0].critical).toBeCloseTo(500, 9);
  });

  it('starts where the carry equals the gain from a jump over the strike', () => {
    // With every jump a rise of 50%, r·K − q·S = λ·(1.5·S − K).
    const [first] = boundaryOf({ meanLogJump: Math.log(1.5), jumpVolatility: 0 }, 2);
    expect(first.critical).toBeCloseTo(105 / 1.51, 9);
  });

  it("ends at the perpetual put's", () => {
    const [, last] = boundaryOf({ ...NO_JUMPS, rate: 0.1, dividendYield: 0, expiry: 100 }, 2);
    expect(last.critical).toBeCloseTo(perpetualPut(100, 100, 0.1, 0.2).critical, 2);
  });

  it.each([
    ['put', 1, {}],
    ['call', -1, { dividendYield: 0.07 }],
  ])('of a %s is monotone, and parts exercise from holding at every time', (type, side, changes) => {
    const rows = boundaryOf({ ...changes, type }, 201);
    expect(rows.map(({ timeToExpiry }) => timeToExpiry)).toEqual(rows.map((_, i) => i / 200));
    rows.slice(1).forEach(({ critical }, i) => expect(side * critical).toBeLessThan(side * rows[i].critical));
    for (const { timeToExpiry: expiry, critical } of [rows[1], rows[77], rows[163], rows[200]]) {
      expect(timeValue({ ...changes, type, expiry, spot: critical * (1 - side * 2e-3) })).toBe(0);
      expect(timeValue({ ...changes, type, expiry, spot: critical * (1 + side * 2e-3) })).toBeGreaterThan(0);
    }
  });

  it('has two ends under negative rates, until they meet', () => {
    const market = { ...NO_JUMPS, rate: -0.02, dividendYield: -0.035, expiry: 5 };
    const rows = boundaryOf(market, 11);
    expect(rows[0].second).toBeCloseTo((100 * 0.02) / 0.035, 9);
    expect(rows[10]).toEqual({ timeToExpiry: 5, critical: null, second: null });
    const { timeToExpiry: expiry, critical, second } = rows[1];
    expect(timeValue({ ...market, expiry, spot: (critical + second) / 2 })).toBe(0);
    expect(timeValue({ ...market, expiry, spot: 0.998 * second })).toBeGreaterThan(0);
    expect(timeValue({ ...market, expiry, spot: 1.002 * critical })).toBeGreaterThan(0);
  });

  it('is the limit at expiry in every row when T is 0', () => {
    expect(boundaryOf({ ...NO_JUMPS, expiry: 0 }, 3).map(({ critical }) => critical)).toEqual([100, 100, 100]);
  });

  it('is refused where early exercise never pays', () => {
    expect(() => boundaryOf({ type: 'call', dividendYield: 0 }, 5)).toThrow(/never optimal.*needs q above 0/);
    expect(() => boundaryOf({ rate: -0.05, dividendYield: -0.051, meanLogJump: 0.3 }, 5)).toThrow(/lower lambda/);
  });
});

describe('the exercise boundary with a schedule', () => {
  it.each([
    {},
    { type: 'call', dividendYield: 0.04 },
    { type: 'call', dividendYield: 0.0005, jumpIntensity: 3 },
    { rate: -0.01, dividendYield: -0.06, jumpIntensity: 0, volatility: 0.15 },
  ])('is the one without it when earnings are tiny, for %j', (changes) => {
    const expected = finish(exerciseBoundary(american(changes), 5));
    rowsOf(scheduled([[0.4, 1e-9, 'earnings']], changes), 5).forEach((point, row) => {
      expect(point.timeToExpiry).toBe(expected[row].timeToExpiry);
      expect(point.critical! / expected[row].critical!).toBeCloseTo(1, 3);
      expect((point.second ?? 1) / (expected[row].second ?? 1)).toBeCloseTo(1, 3);
    });
  });

  it('vanishes for a put until the interest on K outweighs the dividend, and comes back', () => {
    // The interest on 100 comes to 1 in 0.199 years.
    const contract = scheduled([[0.6, 1]], { dividendYield: 0 });
    const rows = rowsOf(contract, 11);
    expect(rows.map(({ critical }) => (critical ? 'x' : '-')).join('')).toBe('xxxxx--xxxxx');
    expect(rows[5].timeToExpiry).toBe(rows[4].timeToExpiry);
    const today = rows.at(-1)!.critical!;
    expect(priceOf({ ...contract, spot: 0.997 * today })).toBe(100 - 0.997 * today);
    expect(priceOf({ ...contract, spot: 1.003 * today })).toBeGreaterThan(100 - 1.003 * today);
  });

  it('is, for a call, only where the payoff beats the European price just after the last dividend', () => {
    const call = { type: 'call', dividendYield: 0 };
    const after = (spot) => priceOf(american({ ...call, style: 'european', spot: spot - 3, expiry: 0.3 }));
    const exercised = rowsOf(scheduled([[0.7, 3]], call), 3).filter(({ critical }) => critical);
    expect(exercised).toHaveLength(1);
    expect(exercised[0].timeToExpiry).toBeCloseTo(0.3, 12);
    expect(exercised[0].critical).toBeCloseTo(
      bisect((spot) => after(spot) > spot - 100, 100, 300, 40),
      2,
    );
  });

  it('is the same whether a row falls exactly on a curve’s date or a rounding away', () => {
    const at = (time) =>
      rowsOf(
        scheduled([
          [time, 0.01, 'rate'],
          [1, 0.02, 'rate'],
        ]),
        3,
      )[1].critical!;
    for (const time of [0.5 - 1e-16, 0.5 + 1e-16]) expect(at(time)).toBeCloseTo(at(0.5), 6);
  });

  it('is refused for a call whose dividend is less than the interest on K', () => {
    expect(() => rowsOf(scheduled([[0.5, 1]], { type: 'call', dividendYield: 0 }), 5)).toThrow(/never optimal/);
  });
});
