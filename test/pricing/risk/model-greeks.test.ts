import { exerciseBoundary } from '../../../src/pricing/exercise-boundary';
import { bumped } from '../../../src/pricing/risk/bump';
import { DIRECT_GREEKS } from '../../../src/pricing/risk/greek-names';
import { modelGreek } from '../../../src/pricing/risk/model-greeks';
import { finish } from '../../../src/pricing/work';
import europeanCases from '../european/fixtures/merton.json';
import { american, perpetualPut, priceOf } from '../../support/contracts';

const greekOf = (name, contract, convention: 'gamma' | 'log' | 'percent' = 'gamma') =>
  finish(modelGreek(name, contract, convention));

function expectNear(value, expected, share, least = 0) {
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(share * Math.abs(expected) + least);
}

describe('European Greeks', () => {
  it.each(europeanCases)('match high-precision differences for $name', ({ contract, greeks }) => {
    const european = american({ ...contract, style: 'european' });
    for (const name of DIRECT_GREEKS) expectNear(greekOf(name, european), greeks[name], 1e-8, 1e-8);
  });

  it.each(['log', 'percent'] as const)('hold the gamma argument fixed as mean=%s reads it', (convention) => {
    const contract = american({ style: 'european' });
    for (const name of ['jumpmean', 'jumpvol'] as const) {
      const [down, up] = [-1e-5, 1e-5].map((amount) => priceOf(bumped(contract, name, amount, convention)));
      expectNear(greekOf(name, contract, convention), (up - down) / 2e-5, 1e-7);
    }
  });

  it("are the payoff's at expiry, and refused where they are infinite", () => {
    const expired = american({ style: 'european', spot: 90, jumpIntensity: 0, expiry: 0 });
    expect(DIRECT_GREEKS.map((name) => greekOf(name, expired))).toEqual([10, -1, 0, 5 - 0.9, 0, 0, 0, 0, 0, 0]);
    expect(() => greekOf('gamma', { ...expired, spot: 100 })).toThrow(/T is 0 .* gamma is infinite/);
  });
});

describe('American Greeks', () => {
  it("are the perpetual put's right up to the boundary, and the payoff's beyond it", () => {
    const { critical } = perpetualPut(100, 100, 0.15, 0.3);
    const at = (spot) =>
      american({ spot, rate: 0.15, dividendYield: 0, volatility: 0.3, jumpIntensity: 0, expiry: 100 });
    for (const spot of [1.001 * critical, 1.02 * critical, 110]) {
      const exact = (dS, dr, dSigma) => perpetualPut(spot + dS, 100, 0.15 + dr, 0.3 + dSigma).price;
      expectNear(greekOf('delta', at(spot)), (exact(1e-3, 0, 0) - exact(-1e-3, 0, 0)) / 2e-3, 3e-4);
      expectNear(
        greekOf('gamma', at(spot)),
        (exact(1e-3, 0, 0) - 2 * exact(0, 0, 0) + exact(-1e-3, 0, 0)) / 1e-6,
        3e-3,
      );
      expectNear(greekOf('vega', at(spot)), (exact(0, 0, 1e-6) - exact(0, 0, -1e-6)) / 2e-6, 5e-3);
      expectNear(greekOf('rho', at(spot)), (exact(0, 1e-6, 0) - exact(0, -1e-6, 0)) / 2e-6, 5e-3, 2e-3);
    }
    const exercised = DIRECT_GREEKS.slice(1).map((name) => greekOf(name, at(0.999 * critical)));
    expect(exercised).toEqual([-1, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  it('have a delta that rises from −1 at the boundary, by the integral of gamma', () => {
    const { critical } = finish(exerciseBoundary(american(), 2))[1];
    let delta = -1;
    for (let spot = critical; spot < 200; spot += 0.5) {
      const gamma = greekOf('gamma', american({ spot: spot + 0.25 }));
      expect(gamma).toBeGreaterThan(0);
      delta += 0.5 * gamma;
      expectNear(greekOf('delta', american({ spot: spot + 0.5 })), delta, 0, 2e-4);
    }
  });

  it('give the effect of the first jumps when lambda is 0', () => {
    const [none, few, more] = [0, 0.01, 0.02].map((jumpIntensity) => priceOf(american({ jumpIntensity })));
    expectNear(greekOf('jumprate', american({ jumpIntensity: 0 })), (4 * few - 3 * none - more) / 0.02, 2e-3);
  });

  it('follow the best time to exercise when nothing is random', () => {
    // That time is ln(q·S/(r·K))/(q − r), so the price is a power of S.
    const power = 0.05 / (0.08 - 0.05);
    const price = (100 - 62.5) * (62.5 / 65) ** power;
    const certain = american({ spot: 65, dividendYield: 0.08, volatility: 0, jumpIntensity: 0, expiry: 5 });
    expectNear(greekOf('delta', certain), (-power * price) / 65, 2e-3);
    expectNear(greekOf('gamma', certain), (power * (power + 1) * price) / 65 ** 2, 1e-2);
  });

  it("are the perpetual put's inside a layer at the boundary that is far thinner than the first grid", () => {
    const exact = (spot) => perpetualPut(spot, 100, 0.15, 0.005).price;
    const thin = american({ rate: 0.15, dividendYield: 0, volatility: 0.005, jumpIntensity: 0, expiry: 2 });
    expectNear(greekOf('delta', thin), (exact(100 + 1e-6) - exact(100 - 1e-6)) / 2e-6, 1e-2);
  });

  it('are the European ones or the payoff’s in the last seconds', () => {
    expectNear(greekOf('delta', american({ expiry: 1e-9 })), -0.5, 1e-4);
    expect(greekOf('theta', american({ expiry: 1e-9, spot: 50 }))).toBe(0);
    expect(priceOf(american({ expiry: 1e-9, spot: 50 }))).toBe(50);
  });

  it('are flat in sigma and in delta at 0', () => {
    expectNear(greekOf('vega', american({ volatility: 0 })), 0, 0, 1e-3);
    expectNear(greekOf('jumpvol', american({ jumpVolatility: 0 })), 0, 0, 1e-3);
  });

  it('are the European ones where early exercise never pays', () => {
    const call = american({ type: 'call', dividendYield: 0 });
    for (const name of DIRECT_GREEKS) expect(greekOf(name, call)).toBe(greekOf(name, { ...call, style: 'european' }));
  });

  it('have no theta at expiry where waiting would lose', () => {
    expect(greekOf('theta', american({ spot: 50, expiry: 0 }))).toBe(0);
  });
});

test.each([1e-6, 1e-4, 2e-3])('with a sigma of %d and no jumps, a put has the Greeks of a perpetual one', (sigma) => {
  const perpetual = (S, own) => {
    const power = (2 * 0.05) / own ** 2;
    return (100 / (1 + power)) * Math.exp(-power * (Math.log(S / 100) + Math.log1p(1 / power)));
  };
  const put = american({
    type: 'put',
    spot: 100,
    strike: 100,
    rate: 0.05,
    dividendYield: 0,
    volatility: sigma,
    jumpIntensity: 0,
  });
  const vega = (perpetual(100, 1.001 * sigma) - perpetual(100, 0.999 * sigma)) / (0.002 * sigma);
  expect(greekOf('delta', put)).toBeCloseTo((-0.1 / sigma ** 2) * (perpetual(100, sigma) / 100), 3);
  expect(greekOf('vega', put) / vega).toBeCloseTo(1, 2);
});
