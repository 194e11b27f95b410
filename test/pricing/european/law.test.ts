import { spotLaw, spotLaws } from '../../../src/pricing/european/law';
import { normalDistribution } from '../../../src/pricing/model/normal';
import { logVariance } from '../../../src/pricing/model/periods';
import { finish } from '../../../src/pricing/work';
import { american } from '../../support/contracts';
import fixtures from './fixtures/dated.json';

const lawOf = (changes: object) => finish(spotLaw(american(changes)));
const event = (time: number, what: object) => ({
  time,
  dividend: 0,
  dividendShare: 0,
  earnings: 0,
  exercise: false,
  ...what,
});
const STILL = { volatility: 0, jumpIntensity: 0, rate: 0, dividendYield: 0 };

describe('the law of the spot', () => {
  it.each(fixtures.laws)('agrees with a nested quadrature for $name', ({ contract, below }) => {
    const law = finish(spotLaw(contract));
    for (const [level, probability] of below) {
      expect(Math.abs(law.below(level) - probability)).toBeLessThan(2e-6);
      expect(Math.abs(law.above(level) + probability - 1)).toBeLessThan(2e-6);
      expect(law.quantile(probability) / level).toBeCloseTo(1, 5);
      const slope = (law.below(level * 1.000001) - law.below(level * 0.999999)) / (2e-6 * level);
      expect(law.density(level)).toBeCloseTo(slope, 5);
    }
  });

  it('is lognormal without jumps, far into its tails, with a share paid and earnings', () => {
    const events = [event(0.5, { dividendShare: 0.1, earnings: 0.15 })];
    const law = lawOf({ jumpIntensity: 0, schedule: { events } });
    const levelAt = (deviations: number) => 90 * Math.exp(0.04 - 0.25 ** 2 / 2 + 0.25 * deviations);
    expect(law.below(levelAt(-10)) / 7.619853024160527e-24).toBeCloseTo(1, 9);
    expect(law.above(levelAt(10)) / 7.619853024160527e-24).toBeCloseTo(1, 9);
    expect(law.quantile(0.975)).toBeCloseTo(levelAt(1.959963984540054), 8);
  });

  it('pays a dividend before the earnings of its date, and one on the expiry date', () => {
    const events = [event(0.5, { dividendShare: 0.1, dividend: 10, earnings: 0.2 }), event(1, { dividend: 5 })];
    const law = lawOf({ ...STILL, schedule: { events } });
    expect(law.below(65)).toBeCloseTo(normalDistribution(Math.log(70 / 80) / 0.2 + 0.1), 8);
  });

  it('keeps the forward through forty dividends', () => {
    const events = Array.from({ length: 40 }, (_, i) => event((i + 1) / 40, { dividend: 0.1 }));
    const law = lawOf({ rate: 0, dividendYield: 0, schedule: { events } });
    let mean = 0;
    for (let level = 0.05; level < 800; level += 0.1) mean += 0.1 * law.above(level);
    expect(mean).toBeCloseTo(96, 4);
  });

  it('has an atom where nothing is random, and at 0 where a dividend takes everything', () => {
    const still = lawOf(STILL);
    expect([99, 100, 101].map(still.below)).toEqual([0, 0, 1]);
    expect([99, 100, 101].map(still.above)).toEqual([1, 0, 0]);
    expect(still.quantile(0.3)).toBe(100);
    expect(() => still.density(100)).toThrow(/density is infinite/);

    const ruined = lawOf({ volatility: 0.01, jumpIntensity: 0, schedule: { events: [event(0.5, { dividend: 500 })] } });
    expect([ruined.below(1e-9), ruined.above(0), ruined.quantile(0.999)]).toEqual([1, 0, 0]);
  });

  it('refuses a quantile that is beyond the digits of a Fourier integral', () => {
    expect(() => finish(spotLaw(fixtures.laws[0].contract)).quantile(1e-14)).toThrow(/too near 0 or 1/);
  });

  it('serves every spot from one solve', () => {
    const [{ contract, below }] = fixtures.laws;
    const [level, probability] = below[2];
    expect(finish(spotLaws(contract)(250)).below(2.5 * level)).toBeCloseTo(probability, 10);
  });

  it('has the variance of its diffusion, jumps and earnings', () => {
    const schedule = { events: [event(0.5, { earnings: 0.1 })] };
    expect(logVariance(american({ schedule }))).toBeCloseTo(0.04 + (0.01 + 0.0225) + 0.01, 14);
  });
});
