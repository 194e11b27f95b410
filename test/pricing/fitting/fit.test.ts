import { fitTable } from '../../../src/functions/fit-tables';
import { fitModel, priceQuotes } from '../../../src/pricing/fitting/chain-fit/fit-chain';
import { withQuotes } from '../../../src/pricing/fitting/packed-quotes';
import { finish, takeProgress } from '../../../src/pricing/work';
import { fitTask, type FitInput } from '../../../src/tasks/validation/fit';
import { fit, fitHeld, JUMPS, near, reprice, valuesOf } from './fit-support';
import american from './fixtures/american-chain.json';
import { blackVol, chainOf, forwardOf, quoted, TRUTH } from './synthetic';

const EXACT = chainOf();
const SIGMAS = TRUTH.expiries.map((T) => Math.sqrt(TRUTH.variance(T) / T));
const TODAY = 46_000;

describe('fitting a chain', () => {
  it('recovers the jumps, each sigma and the yield, with no warning', () => {
    const result = fit(EXACT);
    expect([result.S, result.lambda, result.gamma, result.delta]).toEqual(near([100, 0.8, -0.12, 0.1], 6));
    expect(valuesOf(result, 'sigma')).toEqual(near(SIGMAS, 7));
    expect(valuesOf(result, 'yield')).toEqual(near([0.015, 0.015, 0.015, 0.015], 9));
    expect(result.expiries.map(({ forward }) => forward)).toEqual(
      near(
        TRUTH.expiries.map((T) => forwardOf(TRUTH, T)),
        9,
      ),
    );
    expect(result.quotes.map(({ modelPrice }) => modelPrice)).toEqual(
      near(
        EXACT.map(({ price }) => price),
        6,
      ),
    );
    expect(result.warnings).toEqual([]);
  });

  it('recovers an American market with cash dividends and unknown earnings, and spills what prices it again', () => {
    const quotes = american.quotes.map(([type, K, days, price]) => ({ type, K, T: TODAY + Number(days), price }));
    const dividends = Object.entries(american.dividends).map(([day, value]) => ({ when: TODAY + Number(day), value }));
    const terms = { r: american.r, style: 'american', options: { today: TODAY } };
    const result = fit(quotes, { ...terms, schedule: [...dividends, { when: TODAY + 50, kind: 'earnings' }] });
    expect(result.lambda).toBeCloseTo(american.lambda, 1);
    expect([result.gamma, result.delta]).toEqual(near([american.gamma, american.delta], 2));
    expect(valuesOf(result, 'earnings')).toEqual(near([0.05], 3));
    expect(valuesOf(result, 'yield')).toEqual(near([0.01, 0.01, 0.01, 0.01], 3));
    expect(result.volRmse).toBeLessThan(1e-4);
    expect(result.warnings).toEqual([]);
    expect(result.schedule.every(({ when }) => when > TODAY)).toBe(true);
    result.quotes.forEach((quote, i) => {
      expect(quote.modelPrice).toBeCloseTo(Number(american.quotes[i][3]), 2);
      if (i % 9 === 0) expect(reprice(result, quote, terms)).toBeCloseTo(quote.modelPrice!, 4);
    });
  });

  it('leaves out American puts that are near exercise, even with no calls to stand for them', () => {
    const quotes = american.quotes
      .filter(([type, , days]) => type === 'put' && days === 30)
      .map(([type, K, , price]) => ({ type, K, T: 30 / 365, price }));
    const result = fitHeld(quotes, {
      r: american.r,
      style: 'american',
      schedule: [{ when: 1, value: american.q, kind: 'yield' }],
    });
    expect(valuesOf(result, 'sigma')).toEqual(near([Math.sqrt(0.06)], 3));
    expect(result.quotes.at(-1)).toMatchObject({ K: 125, status: 'in the money', marketVol: undefined });
  });

  it('reports progress that rises to 1', () => {
    const work = fitModel(finish(fitTask({ quotes: EXACT as FitInput['quotes'], S: 100, r: TRUTH.r, options: JUMPS })));
    takeProgress();
    const shares: number[] = [];
    while (!work.next().done) shares.push(takeProgress() ?? shares.at(-1) ?? 0);
    expect(shares).toEqual([...shares].sort((one, other) => one - other));
    expect(new Set(shares).size).toBeGreaterThan(4);
    expect(shares.at(-1)).toBeCloseTo(1, 9);
  });

  it('leaves the solves of the table until it is asked for, and then changes nothing else', () => {
    const quotes = quoted(chainOf({ expiries: [0.25] }));
    const problem = finish(fitTask({ quotes, S: 100, r: TRUTH.r, style: 'american', options: JUMPS }));
    const answer = finish(fitModel(problem));
    const [before, after] = [answer, finish(priceQuotes(problem, answer))].map((one) => finish(withQuotes(one)));
    expect(before.quotes.filter(({ modelPrice }) => modelPrice !== undefined)).toEqual([]);
    expect(after.quotes.filter(({ modelPrice }) => modelPrice === undefined)).toEqual([]);
    const used = ({ quotes }) =>
      quotes.flatMap((quote) => (quote.status === 'used' ? { ...quote, modelPrice: 0 } : []));
    expect({ ...after, quotes: used(after) }).toEqual({ ...before, quotes: used(before) });
  });

  it('leads to the option expires where today has a time and a near expiry has none', () => {
    const quotes = chainOf({ expiries: [7 / 365] }).map((quote) => ({ ...quote, T: TODAY + 7 }));
    expect(fitHeld(quotes, { options: { today: TODAY + 0.6 } }).warnings).toEqual([expect.stringMatching(/expires=/)]);
    expect(fitHeld(quotes, { options: { today: TODAY + 0.6, expires: '16:00' } }).warnings).toEqual([]);
  });

  it('passes over jumps rows', () => {
    const schedule = [{ when: 1, value: 9, kind: 'jumps', gamma: -0.5, delta: 0.3 }];
    expect(fitHeld(EXACT, { schedule })).toEqual(fitHeld(EXACT));
  });

  it('fits a chain of volatilities on a shifted rate curve', () => {
    const quotes = EXACT.filter(({ type, K }) => type === (K < 100 ? 'put' : 'call')).map(({ type, K, T, price }) => ({
      K,
      T,
      volatility: blackVol(type, forwardOf(TRUTH, T), K, T, price * Math.exp(TRUTH.r * T)),
    }));
    const schedule = [
      { when: 1, value: 0.03, kind: 'rate' },
      { when: 1, value: TRUTH.q, kind: 'yield' },
      { when: 1, value: 0.9, kind: 'sigma' },
    ];
    const result = fitHeld(quotes, { r: 0.01, schedule, options: { curves: 'shift' } });
    expect(result.schedule.slice(0, 2)).toEqual(schedule.slice(0, 2));
    expect(valuesOf(result, 'sigma')).toEqual(near(SIGMAS, 7));
    expect(result.insideBidAsk).toBeUndefined();
    const quote = result.quotes.at(-1)!;
    expect(quote).toMatchObject({ type: 'call', marketVol: quotes.at(-1)!.volatility });
    expect(reprice(result, quote, { r: 0.01, options: { curves: 'shift' } })).toBeCloseTo(EXACT.at(-2).price, 6);
  });

  it('fits one sigma and the earnings beside it, and writes gamma as the option mean reads it', () => {
    const chain = chainOf({ variance: (T) => 0.04 * T + (T > 0.3 ? 0.05 ** 2 : 0) });
    const options = { sigma: 'flat', mean: 'percent', lambda: 0.8, delta: 0.1 };
    const result = fit(chain, { options, schedule: [{ when: 0.3, value: 0, kind: 'earnings' }] });
    expect(valuesOf(result, 'sigma')).toEqual(near([0.2, 0.2, 0.2, 0.2], 6));
    expect(valuesOf(result, 'earnings')).toEqual(near([0.05], 6));
    expect(result.gamma).toBeCloseTo(Math.expm1(-0.12), 6);
  });

  it('says so when earnings cannot be told from sigma', () => {
    const schedule = [0.1, 2].map((when) => ({ when, kind: 'earnings' }));
    const result = fitHeld(
      EXACT.filter(({ T }) => T === 0.25),
      { schedule },
    );
    expect(valuesOf(result, 'earnings')).toEqual([0, 0]);
    expect(result.warnings).toEqual([
      expect.stringMatching(/T = 0.1 .*sigma includes them/),
      expect.stringMatching(/T = 2 .*no expiry follows/),
    ]);
  });

  it('never lets total variance fall, and names the expiry that wanted it to', () => {
    const result = fitHeld(chainOf({ variance: (T) => (T === 0.5 ? 0.004 : 0.04 * T) }));
    const variances = result.expiries.map(({ sigma, T }) => sigma ** 2 * T);
    expect(variances[2]).toBeGreaterThan(variances[1]);
    expect(result.warnings).toEqual([expect.stringMatching(/quotes for T = 0.5 imply less variance/)]);
    const quote = result.quotes.at(-1)!;
    expect(reprice(result, quote, { r: TRUTH.r })).toBeCloseTo(quote.modelPrice!, 9);
  });

  it('fits sixty expiries, some a day apart', () => {
    const expiries = Array.from({ length: 60 }, (_, i) => (i < 30 ? i + 1 : (i - 28) * 20) / 365);
    const result = fitHeld(chainOf({ expiries, strikes: [95, 99, 100, 101, 105] }));
    expect(valuesOf(result, 'sigma')).toEqual(
      near(
        expiries.map((T) => Math.sqrt(TRUTH.variance(T) / T)),
        6,
      ),
    );
  });

  it('finds no jumps in Black-Scholes quotes', () => {
    const result = fit(quoted(chainOf({ lambda: 0, expiries: [0.25] })));
    expect(result).toMatchObject({ lambda: 0, gamma: 0, delta: 0, insideBidAsk: 1 });
    expect(result.warnings).toEqual([expect.stringMatching(/jumps do not improve the fit/)]);
  });

  it.each([[[100]], [[90, 100]]])('warns that the strikes %j are too few', (strikes) => {
    expect(fit(chainOf({ expiries: [0.25], strikes })).warnings.join()).toMatch(/do not pin down/);
  });

  it('spills its three tables', () => {
    const result = fitHeld([...quoted(chainOf({ expiries: [0.25] })), { type: 'put', K: 90, T: -0.1, bid: 1, ask: 2 }]);
    expect(fitTable('model', result)).toEqual([
      ['S', 100],
      ...Object.entries(JUMPS),
      ['Vol RMSE', expect.closeTo(0, 2)],
      ['Inside bid/ask', 1],
      ['Quotes used', result.quotesUsed],
      ['Quotes left out', 51 - result.quotesUsed],
      ['Warnings', ''],
    ]);
    expect(fitTable('schedule', result)).toEqual([
      [0.25, expect.closeTo(SIGMAS[1], 2), 'sigma'],
      [0.25, expect.closeTo(0.015, 2), 'yield'],
    ]);
    const table = fitTable('quotes', result);
    expect(table[0]).toEqual(['Type', 'K', 'T', 'Bid', 'Ask', 'Market vol', 'Model vol', 'Model price', 'Status']);
    expect(table[51]).toEqual(['put', 90, -0.1, 1, 2, '', '', '', 'expired']);
  });
});

describe('the forwards', () => {
  const NO_YIELD = chainOf({ q: 0 });

  it('imply the spot if it is blank, and with a warning if it is stale', () => {
    expect(fitHeld(NO_YIELD, { S: undefined })).toMatchObject({ S: expect.closeTo(100, 9), warnings: [] });
    expect(fitHeld(NO_YIELD, { S: 100.4 })).toMatchObject({ S: 100.4, warnings: [] });
    expect(fitHeld(NO_YIELD, { S: 101 })).toMatchObject({
      S: expect.closeTo(100, 9),
      warnings: [expect.stringMatching(/S is 101.*spot at 100/)],
    });
  });

  it('warn of a spot that is near enough to keep, but takes a wild yield', () => {
    const chain = chainOf({ q: 0, expiries: [2 / 365], strikes: [98, 99, 100, 101, 102] });
    expect(fitHeld(chain, { S: 99.7 })).toMatchObject({
      S: 99.7,
      warnings: [expect.stringMatching(/yield of -55%.*blank/)],
    });
  });

  it('imply the spot hours from expiry, where no yield could explain a small gap', () => {
    const chain = chainOf({ q: 0, expiries: [3 / 24 / 365], strikes: [99.6, 99.8, 100, 100.2, 100.4] });
    expect(fitHeld(chain, { S: 100.1 })).toMatchObject({ S: expect.closeTo(100, 9), volRmse: expect.closeTo(0, 6) });
  });

  it('are the price of a futures contract, with a warning where another month is quoted', () => {
    const options = { asset: 'futures' };
    const chain = chainOf({ q: TRUTH.r });
    const result = fitHeld(chain, { options });
    expect([valuesOf(result, 'yield'), result.warnings]).toEqual([[], []]);
    expect(reprice(result, chain.at(-1), { options })).toBeCloseTo(chain.at(-1).price, 6);
    expect(fitHeld(EXACT, { options }).warnings[0]).toMatch(/futures price for T = 0.25 at 100.6/);
  });

  it('keep the given yield if asked', () => {
    const result = fitHeld(EXACT, {
      schedule: [{ when: 1, value: 0.012, kind: 'yield' }],
      options: { yield: 'given' },
    });
    expect(valuesOf(result, 'yield')).toEqual([0.012]);
  });

  it('rest on S and the yield where there are only calls, which warn if those are wrong', () => {
    const calls = NO_YIELD.filter(({ type }) => type === 'call');
    expect(valuesOf(fitHeld(calls), 'sigma')).toEqual(near(SIGMAS, 7));
    expect(fitHeld(calls).warnings).toEqual([]);
    expect(fitHeld(calls, { S: 101 }).warnings[0]).toMatch(/T = 0.08 as if it were .*% too high/);
    expect(() => fitHeld(calls, { S: undefined })).toThrow(/S is blank.*Give S/);
  });
});
