import { fitTable } from '../../../src/functions/fit-tables';
import { fit, near, reprice, valuesOf } from './fit-support';
import american from './fixtures/american-chain.json';
import { blackVol, chainOf, datedChain, forwardOf, quoted, TRUTH } from './synthetic';

const fitDated = (quotes, changes: Record<string, unknown> = {}) =>
  fit(quotes, { ...changes, options: { jumps: 'dated', ...(changes.options as object) } });

/** Small jumps soon and larger ones later, each beside a rare crash. */
const STRETCHES = [
  {
    T: 0.08,
    sigma: 0.11,
    kinds: [
      [9, -0.025, 0.02],
      [0.4, -0.12, 0.1],
    ],
  },
  {
    T: 0.25,
    sigma: 0.1,
    kinds: [
      [3, -0.06, 0.04],
      [0.2, -0.25, 0.18],
    ],
  },
  {
    T: 0.6,
    sigma: 0.1,
    kinds: [
      [1.2, -0.11, 0.06],
      [0.1, -0.4, 0.3],
    ],
  },
];
const EXACT = datedChain(
  STRETCHES,
  Array.from({ length: 40 }, (_, i) => 60 + 1.75 * i),
);
const QUOTED = quoted(EXACT);

const volOf = ({ type, K, T }, price) => blackVol(type, forwardOf(TRUTH, T), K, T, price * Math.exp(TRUTH.r * T));
const isLiquid = ({ type, K, price }) => (type === 'put') === K < 100 && price > 0.25;
const rowsOn = ({ schedule }, T) => schedule.filter(({ kind, when }) => kind === 'jumps' && when === T);

/** The largest error in volatility of JDPRICE with the fit, over the liquid ones of some exact quotes. */
const worstError = (result, exact, terms = {}) =>
  Math.max(
    ...exact
      .filter(isLiquid)
      .map((quote) => Math.abs(volOf(quote, reprice(result, quote, terms)) - volOf(quote, quote.price))),
  );

describe('fitting jumps by date', () => {
  it('reprices every quote inside its spread, where shared jumps cannot', () => {
    const result = fitDated(QUOTED);
    expect(result).toMatchObject({ lambda: 0, gamma: 0, delta: 0, insideBidAsk: 1, warnings: [] });
    expect(worstError(result, EXACT)).toBeLessThan(1.5e-3);
    expect(fit(QUOTED).insideBidAsk).toBeLessThan(0.7);
  });

  it('matches strikes that it has not seen, with two kinds of jump', () => {
    const result = fitDated(EXACT.filter((_, i) => i % 4 < 2));
    expect(worstError(result, EXACT)).toBeLessThan(5e-4);
    expect(STRETCHES.map(({ T }) => rowsOn(result, T).length)).toEqual([2, 2, 2]);
  });

  it("finds one kind in Merton's prices, and none in Black and Scholes's", () => {
    const merton = fitDated(quoted(chainOf()));
    expect(TRUTH.expiries.map((T) => rowsOn(merton, T).length)).toEqual([1, 1, 1, 1]);
    expect(merton.insideBidAsk).toBe(1);
    const plain = fitDated(quoted(chainOf({ lambda: 0 })));
    expect(valuesOf(plain, 'jumps')).toEqual([0, 0, 0, 0]);
    expect(valuesOf(plain, 'sigma')).toEqual(
      near(
        TRUTH.expiries.map((T) => Math.sqrt(TRUTH.variance(T) / T)),
        2,
      ),
    );
    expect(worstError(plain, chainOf({ lambda: 0 }))).toBeLessThan(1e-3);
  });

  it('spills five columns, with gamma as the option mean reads it', () => {
    const options = { mean: 'percent' };
    const result = fitDated(QUOTED, { options });
    const table = fitTable('schedule', result);
    expect(table[0]).toEqual([0.08, expect.any(Number), 'sigma', '', '']);
    expect(table.at(-1)).toEqual([0.6, expect.any(Number), 'jumps', expect.any(Number), expect.any(Number)]);
    expect(worstError(result, EXACT, { options })).toBeLessThan(1.5e-3);
  });

  it('keeps its deltas when the quotes move within their spreads', () => {
    const wide = quoted(EXACT, 0.05, 0.03);
    const deltas = (seed) => {
      const moved = wide.map(({ bid, ask, ...terms }, i) => {
        const shift = bid > 0 && seed ? (ask - bid) * (((seed * (i + 1) ** 2 * Math.SQRT2) % 1) - 0.5) : 0;
        return { ...terms, bid: Math.max(bid + shift, 0), ask: ask + shift };
      });
      const result = fitDated(moved);
      const priceAt = (quote, S) => reprice(result, quote, { S });
      return EXACT.filter(isLiquid).map((quote) => (priceAt(quote, 100.01) - priceAt(quote, 99.99)) / 0.02);
    };
    const [one, other] = [deltas(0), deltas(7)];
    expect(Math.max(...one.map((delta, i) => Math.abs(delta - other[i])))).toBeLessThan(0.03);
  });

  it('gives an expiry with one strike the smile of its neighbours', () => {
    const result = fitDated(QUOTED.filter(({ T, K }) => T !== 0.25 || K === 100.25));
    expect(
      worstError(
        result,
        EXACT.filter(({ T }) => T === 0.25),
      ),
    ).toBeLessThan(0.012);
  });

  it('fits volatilities alone, and a single expiry', () => {
    const last = EXACT.filter((quote) => quote.T === 0.6 && isLiquid(quote));
    const quotes = last.map((quote) => ({ K: quote.K, T: 0.6, volatility: volOf(quote, quote.price) }));
    const result = fitDated(quotes, { schedule: [{ when: 1, value: TRUTH.q, kind: 'yield' }] });
    expect(worstError(result, last)).toBeLessThan(5e-4);
  });

  it('warns that one strike does not show the jumps', () => {
    const result = fitDated(QUOTED.filter(({ K }) => K === 100.25));
    expect(result).toMatchObject({ insideBidAsk: 1, warnings: [expect.stringMatching(/do not pin down the jumps/)] });
  });

  it('warns where an event in a short last stretch would go on for ever', () => {
    const stretches = [
      { T: 0.25, sigma: 0.15, kinds: [[1, -0.1, 0.08]] },
      { T: 0.26, sigma: 0.15, kinds: [[25, -0.1, 0.08]] },
    ];
    expect(fitDated(quoted(datedChain(stretches))).warnings).toEqual([
      expect.stringMatching(/last expiry, T = 0.26.*for ever/),
    ]);
  });

  it('finds blank earnings, and keeps those that are given', () => {
    const chain = datedChain(
      [0.08, 0.16, 0.25, 0.35].map((T) => ({
        T,
        sigma: 0.2,
        kinds: [[1, -0.1, 0.08]],
        earnings: T === 0.16 ? 0.06 : 0,
      })),
    );
    for (const value of [undefined, 0.06]) {
      const result = fitDated(quoted(chain), { schedule: [{ when: 0.1, value, kind: 'earnings' }] });
      expect(valuesOf(result, 'earnings')).toEqual(near([0.06], 2));
      expect(result).toMatchObject({ insideBidAsk: 1, warnings: [] });
    }
  });

  it('fits American quotes with cash dividends', () => {
    const quotes = american.quotes.map(([type, K, days, price]) => ({ type, K, T: Number(days) / 365, price }));
    const dividends = Object.entries(american.dividends).map(([day, value]) => ({ when: Number(day) / 365, value }));
    const terms = { r: american.r, style: 'american' };
    const result = fitDated(quotes, { ...terms, schedule: [...dividends, { when: 50 / 365, kind: 'earnings' }] });
    expect(result.volRmse).toBeLessThan(3e-4);
    result.quotes.forEach((quote, i) => {
      expect(Math.abs(quote.modelPrice! - Number(quotes[i].price))).toBeLessThan(0.02);
      if (i % 11 === 0)
        expect(Math.abs(reprice(result, quote, terms) - quote.modelPrice!)).toBeLessThan(2e-5 * quote.K);
    });
  });

  it.each([
    [0.5, 0.004, /T = 0.5 imply less variance than those for the earlier T = 0.25.*calendar arbitrage/],
    [0.25, 0.03, /T = 0.25 imply more variance than those for the later T = 0.5/],
    [0.08, 0.03, /T = 0.08 imply more variance/],
    [1, 0.004, /T = 1 imply less variance/],
  ])('names and leaves out the expiry %d when its variance is %d, and matches the rest', (bad, variance, warning) => {
    const chain = chainOf({ lambda: 0.2, variance: (T) => (T === bad ? variance : 0.04 * T) });
    const result = fitDated(quoted(chain));
    expect(result.warnings).toEqual([expect.stringMatching(warning)]);
    expect(result.quotes.find(({ T, K, type }) => T === bad && K === 95 && type === 'put')!.status).toBe(
      'calendar arbitrage',
    );
    expect(
      worstError(
        result,
        chain.filter(({ T }) => T !== bad),
      ),
    ).toBeLessThan(2e-3);
  });

  it.each([
    [/lambda holds a parameter.*jumps=shared/, { options: { lambda: 0 } }],
    [/sigma holds a parameter/, { options: { sigma: 'flat' } }],
    [/jumps is "daily"/, { options: { jumps: 'daily' } }],
    [
      /could have 5002 rows/,
      { schedule: Array.from({ length: 4990 }, (_, i) => ({ when: 1 + i / 999, value: 0.001 })) },
    ],
  ])('refuses with %s', (message, changes) => {
    expect(() => fitDated(QUOTED, changes)).toThrow(message);
  });
});
