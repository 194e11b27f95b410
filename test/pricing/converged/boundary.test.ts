import { intrinsicValue } from '../../../src/pricing/model/contract';
import { exerciseBoundary } from '../../../src/pricing/converged/boundary';
import { finish } from '../../../src/pricing/work';
import { american, perpetualPut, priceOf } from '../../support/contracts';

const boundaryOf = (changes, points) => finish(exerciseBoundary(american(changes), points));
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
      expect(timeValue({ ...changes, type, expiry, spot: critical * (1 - side * 1e-3) })).toBe(0);
      expect(timeValue({ ...changes, type, expiry, spot: critical * (1 + side * 1e-3) })).toBeGreaterThan(0);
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
