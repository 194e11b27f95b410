import { clearSolves, modelPrice, modelPrices } from '../../src/pricing/model-price';
import { orRefusal, Refusal } from '../../src/pricing/refusal';
import { modelGreek, modelGreeks } from '../../src/pricing/risk/model-greeks';
import { finish } from '../../src/pricing/work';
import { american, priceOf } from '../support/contracts';
import { DATED_JUMPS, exerciseDates, QUARTERLY, scheduled } from '../support/schedules';

const spots = Float64Array.of(60, 85, 100, 3, 140, 400, 88, 1e5, 1e308);
const strikes = Float64Array.of(100, 100, 110, 2, 100, 100, 90, 100, 1.7e308);

describe.each([
  ['a European option', american({ style: 'european', jumpIntensity: 5 })],
  ['an expired option', american({ expiry: 0 })],
  ['no jumps', american({ jumpIntensity: 0 })],
  ['few jumps', american({ jumpIntensity: 0.005 })],
  ['a put', american()],
  ['a call', american({ type: 'call', dividendYield: 0.08 })],
  ['two boundaries', american({ rate: -0.01, dividendYield: -0.05 })],
  ['cash dividends', scheduled(QUARTERLY)],
  ['jumps by date', scheduled(DATED_JUMPS, { jumpIntensity: 0, meanLogJump: 0, jumpVolatility: 0 })],
])('many spots and strikes with %s', (_, contract) => {
  it.each(['price', 'delta', 'vega'] as const)('have exactly the %s that each has alone', (name) => {
    const alone = Array.from(spots, (spot, i) => {
      clearSolves();
      return finish(orRefusal(modelGreek(name, { ...contract, spot, strike: strikes[i] }, 'log')));
    });
    expect(finish(modelGreeks(name, contract, 'log', spots, strikes))).toEqual(alone);
  });
});

it('refuses one spot among many without losing the others', () => {
  const overflowing = american({ type: 'call', style: 'european', dividendYield: -0.5 });
  const [huge, usual] = finish(modelPrices(overflowing, Float64Array.of(1.7e308, 100), Float64Array.of(100, 100)));
  expect(huge).toBeInstanceOf(Refusal);
  expect(usual).toBe(priceOf(overflowing));
});

it.each([
  ['intrinsic', american({ expiry: 0 })],
  ['series', american({ style: 'european' })],
  ['fourier', scheduled(DATED_JUMPS, { style: 'european', jumpIntensity: 0 })],
  ['integral', american({ jumpIntensity: 0 })],
  ['pide', american()],
  ['rollback', scheduled(QUARTERLY, { style: 'european' })],
])('names the method %s', (method, contract) => {
  expect(finish(modelPrice(contract)).method).toBe(method);
});

it('gives a Bermudan option that may be exercised today the better of its payoff and holding on', () => {
  const held = (spot) => scheduled(exerciseDates(2), { style: 'bermudan', spot });
  const today = (spot) => ({ ...held(spot), schedule: { ...held(spot).schedule!, exerciseToday: true as const } });
  const greeks = (contract) =>
    (['price', 'delta', 'vega'] as const).map((name) => finish(modelGreek(name, contract, 'log')));
  expect(priceOf(held(50))).toBeLessThan(50);
  expect(greeks(today(50))).toEqual([50, -1, 0]);
  expect(greeks(today(100))).toEqual(greeks(held(100)));
});
