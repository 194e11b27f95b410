import { afterTime } from '../../../src/pricing/model/schedule-contract';
import { DIRECT_GREEKS } from '../../../src/pricing/risk/greek-names';
import { modelGreek } from '../../../src/pricing/risk/model-greeks';
import { finish } from '../../../src/pricing/work';
import { american, priceOf } from '../../support/contracts';
import { NEGLIGIBLE, QUARTERLY, scheduled } from '../../support/schedules';

const greekOf = (name, contract) => finish(modelGreek(name, contract, 'gamma'));

describe('Greeks with a schedule', () => {
  it.each([
    { style: 'european' },
    { style: 'european', jumpIntensity: 0 },
    { style: 'european', jumpVolatility: 0 },
    { spot: 85 },
  ])('are those without it when the only dividend is tiny, for %j', (changes) => {
    for (const name of DIRECT_GREEKS) {
      const expected = greekOf(name, american(changes));
      const error = Math.abs(greekOf(name, scheduled(NEGLIGIBLE, changes)) - expected);
      expect([name, error <= 3e-3 * Math.abs(expected) + 1e-4]).toEqual([name, true]);
    }
  });

  it('are the payoff’s where the option is exercised', () => {
    const exercised = scheduled([[0.9, 1]], { spot: 50 });
    expect(DIRECT_GREEKS.map((name) => greekOf(name, exercised))).toEqual([50, -1, 0, 0, 0, 0, 0, 0, 0, 0]);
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

describe('a bump next to a kink', () => {
  // Deep in the money, a call is exercised at the first ex-date if the dividend beats the interest on K until the second.
  const rows = [
    [0.25, 1],
    [0.5, 1],
  ];
  const call = { type: 'call', spot: 400, dividendYield: 0, volatility: 0.1, expiry: 0.5, jumpIntensity: 0 };
  const kink = -4 * Math.log(0.99);

  it.each([
    [-1e-4, 0.25],
    [-2e-6, 0.25],
    [2e-6, 0.5],
    [1e-4, 0.5],
  ])('gives the rho of its own side, %d from it', (distance, exercised) => {
    const rate = kink + distance;
    const ofStrike = 100 * exercised * Math.exp(-rate * exercised);
    const ofDividend = exercised > 0.25 ? 0.25 * Math.exp(-rate / 4) : 0;
    expect(greekOf('rho', scheduled(rows, { ...call, rate }))).toBeCloseTo(ofStrike + ofDividend, 3);
  });
});

it('moves the yield with r in the rho of an American option on futures', () => {
  for (const jumpIntensity of [0, 1]) {
    const at = (rate) => american({ rate, dividendYield: rate, futures: true, jumpIntensity, spot: 90 });
    expect(greekOf('rho', at(0.05)) / ((priceOf(at(0.052)) - priceOf(at(0.048))) / 0.004)).toBeCloseTo(1, 2);
  }
});
