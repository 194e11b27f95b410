import { calibrate } from '../../../src/pricing/fitting/calibration';
import { finish } from '../../../src/pricing/work';
import { calibrationTask } from '../../../src/tasks/validation/calibration';
import { american, priceOf } from '../../support/contracts';
import { JUMPS } from './fit-support';
import americanChain from './fixtures/american-chain.json';
import { chainOf, TRUTH } from './synthetic';

const TRUE = { volatility: 0.16, jumpIntensity: 0.8, meanLogJump: -0.15, jumpVolatility: 0.12 };

/** Out-of-the-money quotes at the model's prices. */
function quotesOf(changes = {}, expiries = [0.1, 0.5, 1.5], strikes = [75, 85, 95, 100, 105, 115]) {
  return expiries.flatMap((expiry) =>
    strikes.map((strike) => {
      const type = strike < 100 ? 'put' : 'call';
      const contract = american({ ...TRUE, style: 'european', type, strike, expiry, ...changes });
      const { style, spot, rate, dividendYield } = contract;
      return {
        type: contract.type,
        style,
        spot,
        strike,
        rate,
        dividendYield,
        expiry,
        price: priceOf(contract),
        weight: 1,
      };
    }),
  );
}

const fit = (quotes, fixed = {}, convention: 'gamma' | 'log' | 'percent' = 'log') =>
  finish(calibrate({ quotes: quotes.map((quote, i) => ({ place: i + 1, ...quote })), fixed, convention }));

/** Through the validation, as the cell function and the library go. */
const fitInputs = (inputs, options = {}, schedule?) => finish(calibrate(calibrationTask(inputs, options, schedule)));

const INPUTS = chainOf({ variance: (T) => 0.03 * T, strikes: [80, 90, 95, 100, 105, 110] })
  .filter(({ type, K }) => (type === 'put') === K < 100)
  .map((quote) => ({ ...quote, S: TRUTH.S, r: TRUTH.r, q: TRUTH.q }));

function expectRecovered(result, { volatility, jumpIntensity, meanLogJump, jumpVolatility }, digits) {
  expect(result.sigma).toBeCloseTo(volatility, digits);
  expect(result.lambda).toBeCloseTo(jumpIntensity, digits - 1);
  expect(result.gamma).toBeCloseTo(meanLogJump, digits);
  expect(result.delta).toBeCloseTo(jumpVolatility, digits);
}

describe('calibration', () => {
  it.each([
    TRUE,
    { volatility: 0.15, jumpIntensity: 0.1, meanLogJump: -0.9, jumpVolatility: 0.45 },
    { volatility: 0.1, jumpIntensity: 9, meanLogJump: 0.04, jumpVolatility: 0.05 },
  ])('recovers %j from European quotes with no starting guess', (market) => {
    const result = fit(quotesOf(market));
    expectRecovered(result, market, 4);
    expect(result).toMatchObject({ quotes: 18, warnings: [] });
    expect(result.maxError).toBeLessThan(1e-6);
  });

  it('recovers the market from American puts, some of them exercised', () => {
    const result = fit(quotesOf({ style: 'american', type: 'put' }, [0.25, 1], [75, 85, 95, 105, 115, 140]));
    expectRecovered(result, TRUE, 3);
    expect(result.rmse).toBeLessThan(1e-4);
  });

  it('fits noisy quotes at least as well as the truth does, and the same way every time', () => {
    const noise = (i) => 0.01 * Math.sin(1000 * i * i);
    const quotes = quotesOf().map((quote, i) => ({ ...quote, price: quote.price + noise(i) }));
    const result = fit(quotes);
    expect(result.rmse).toBeLessThan(Math.hypot(...quotes.map((_, i) => noise(i))) / Math.sqrt(quotes.length));
    expectRecovered(result, TRUE, 1);
    expect(fit(quotes)).toEqual(result);
  });

  it('weighs the squared errors, and leaves out a weight of 0', () => {
    const [quote] = quotesOf({}, [1], [100]);
    const quotes = [3, 1, 0].map((weight, i) => ({ ...quote, price: 10 + i, weight }));
    const result = fit(quotes, { lambda: 0, gamma: 0, delta: 0 });
    expect(result.quotes).toBe(2);
    expect(result.maxError).toBeCloseTo(0.75, 5);
    expect(result.rmse).toBeCloseTo(Math.sqrt((3 * 0.25 ** 2 + 0.75 ** 2) / 4), 8);
  });

  it('holds fixed parameters, and reads and writes gamma in the convention', () => {
    const percent = Math.expm1(-0.15 + 0.12 ** 2 / 2);
    expect(fit(quotesOf(), { lambda: 0.8 }, 'percent')).toMatchObject({
      lambda: 0.8,
      gamma: expect.closeTo(percent, 6),
    });
    expect(fit(quotesOf(), { gamma: -0.15 })).toMatchObject({ gamma: -0.15, delta: expect.closeTo(0.12, 6) });
    expect(fit(quotesOf(), { sigma: 0.16, lambda: 0.8, gamma: -0.15, delta: 0.12 }).maxError).toBeLessThan(1e-12);
  });

  it('finds no jumps in Black-Scholes prices, and says so', () => {
    const result = fit(quotesOf({ jumpIntensity: 0 }));
    expect(result).toMatchObject({ sigma: expect.closeTo(0.16, 7), lambda: 0 });
    expect(result.warnings).toEqual([expect.stringMatching(/lambda ended on its lower bound.*gamma and delta/)]);
  });

  it('warns of a parameter that ends on a bound', () => {
    expect(fit(quotesOf({ jumpVolatility: 0 }), { sigma: 0.17 }).warnings).toContain(
      'delta ended on its lower bound, 0.',
    );
  });

  it('warns when the quotes are too few to pin the parameters down', () => {
    expect(fit(quotesOf({}, [1], [90, 100])).warnings.join()).toMatch(/do not pin down/);
  });

  it('names the worst of the quotes that no model can match, by its number with skipped rows counted', () => {
    const inputs = INPUTS.map((quote, i) => ({ ...quote, price: { 0: 81, 2: 120 }[i] ?? quote.price }));
    const result = fitInputs([null, { ...INPUTS[0], weight: 0 }, ...inputs], JUMPS);
    expect(result.warnings.join()).toMatch(/2 of the quotes.*worst is quote 5, the put with K = 95 at 120/);
    expect(result.quotes).toBe(INPUTS.length);
  });

  it('names a stale quote that is within the bounds', () => {
    const inputs = INPUTS.map((quote, i) => (i === 13 ? { ...quote, price: quote.price + 3 } : quote));
    expect(fitInputs(inputs).warnings[0]).toMatch(/A few quotes make most of the error. The worst is quote 14,/);
  });

  it('does not call the parameters loose merely because one sigma misses a term structure', () => {
    const inputs = chainOf().map((quote) => ({ ...INPUTS[0], ...quote }));
    expect(fitInputs(inputs).warnings.join()).not.toMatch(/pin down/);
  });

  it('hints when T looks like days, or the prices like volatilities', () => {
    const days = INPUTS.filter(({ T }) => T < 0.3).map((quote) => ({ ...quote, T: Math.round(365 * quote.T) }));
    expect(fitInputs(days, { lambda: 0 }).warnings[0]).toMatch(/goes up to 91. If it is in days/);
    const week = [{ type: 'call', S: 100, K: 100, r: 0, T: 7, price: 1.1 }];
    expect(fitInputs(week, { lambda: 0 }).warnings[0]).toMatch(/If it is in days/);
    expect(fitInputs([{ ...week[0], price: 21 }], { lambda: 0 }).warnings).toEqual([]);
    const volatilities = INPUTS.map((quote) => ({ ...quote, price: 0.45 - quote.K / 400 }));
    expect(fitInputs(volatilities).warnings[0]).toMatch(/may be volatilities/);
  });

  it('takes earnings and a rate curve from the schedule, and ignores its sigma', () => {
    const chain = chainOf({ variance: (T) => 0.03 * T + (T > 0.3 ? 0.05 ** 2 : 0), strikes: [80, 100] });
    const schedule = [
      { when: 0.3, value: 0.05, kind: 'earnings' },
      { when: 1, value: TRUTH.r, kind: 'rate' },
      { when: 1, value: 0.9, kind: 'sigma' },
    ];
    const result = fitInputs(
      chain.map((quote) => ({ ...INPUTS[0], ...quote, r: 0 })),
      JUMPS,
      schedule,
    );
    expect(result.sigma).toBeCloseTo(Math.sqrt(0.03), 6);
  });

  it('fits American quotes with cash dividends, by date', () => {
    const { S, r, q, quotes } = americanChain;
    const inputs = quotes
      .filter(([, K, days]) => days === 60 && Math.abs(Number(K) - 100) <= 10)
      .map(([type, K, , price]) => ({ type, S, K, r, q, T: 46_060, style: 'american', price }));
    const schedule = [
      { when: 46_040, value: 0.8 },
      { when: 46_050, value: 0.05, kind: 'earnings' },
    ];
    const result = fitInputs(inputs, { ...JUMPS, today: 46_000 }, schedule);
    expect(result.sigma).toBeCloseTo(Math.sqrt((0.06 + 0.05) / 2), 2);
    expect(result.maxError).toBeLessThan(0.02);
  });

  it('refuses when there is nothing to fit, or too many American solves', () => {
    expect(() => fit(quotesOf({}, [0]))).toThrow(/nothing to fit/);
    const expiries = Array.from({ length: 200 }, (_, i) => 0.1 + i / 100);
    const quotes = quotesOf({}, expiries, [90]).map((quote) => ({ ...quote, style: 'american' }));
    expect(() => fit(quotes)).toThrow(/200 different combinations/);
  });
});
