import { MAX_CHAIN_QUOTES } from '../../../src/tasks/validation/fit';
import { fit, fitHeld, near, valuesOf } from './fit-support';
import { blackVol, chainOf, forwardOf, quoted, TRUTH } from './synthetic';

const EXACT = chainOf();
const QUOTED = quoted(EXACT);

const placeOf = (type, K, T) => EXACT.findIndex((quote) => quote.type === type && quote.K === K && quote.T === T);

describe('cleaning a chain', () => {
  it.each([
    ['used', 'put', 90, ({ bid, ask }) => ({ bid, ask })],
    ['no quote', 'put', 90, () => ({ bid: 0, ask: 0, price: 1 })],
    ['no bid', 'put', 90, () => ({ bid: 0 })],
    ['no ask', 'put', 90, () => ({ ask: undefined })],
    ['crossed', 'put', 90, ({ bid, ask }) => ({ bid: ask, ask: bid })],
    ['wide', 'put', 90, ({ bid, ask }) => ({ bid: bid - 0.6, ask: ask + 0.6 })],
    ['outside price bounds', 'put', 90, () => ({ bid: 95, ask: 96 })],
    ['outlier', 'put', 90, ({ bid, ask }) => ({ bid: bid + 0.5, ask: ask + 0.5 })],
    ['in the money', 'call', 90, () => ({})],
    ['stale', 'call', 80, ({ bid, ask }) => ({ bid: bid - 8, ask: ask - 8 })],
    ['far from the money', 'call', 130, () => ({ bid: 0.01, ask: 0.02 })],
  ])('gives the status "%s"', (status, type, K, change) => {
    const at = placeOf(type, K, 0.5);
    const chain = QUOTED.map((quote, i) => ({ ...quote, price: EXACT[i].price, ...(i === at ? change(quote) : {}) }));
    expect(fitHeld(chain).quotes[at].status).toBe(status);
  });

  it('leaves out last prices that rest on the least tick', () => {
    const chain = EXACT.map((quote) => ({ ...quote, price: Math.max(quote.price, 0.25) }));
    const result = fitHeld(chain);
    expect(result.quotes[placeOf('call', 115, 0.08)].status).toBe('far from the money');
    expect(result.volRmse).toBeLessThan(1e-5);
  });

  it('names wild quotes, side by side or at the money, and is not moved by them', () => {
    const wild = [
      placeOf('put', 85, 0.25),
      placeOf('put', 87.5, 0.25),
      placeOf('put', 100, 0.5),
      placeOf('call', 130, 1),
      placeOf('call', 110, 1),
    ];
    const result = fit(
      EXACT.map((quote, i) => (wild.includes(i) ? { ...quote, price: quote.price * (i % 4 ? 1.5 : 0.7) } : quote)),
      { options: { lambda: 0.8 } },
    );
    expect([...result.quotes.keys()].filter((i) => result.quotes[i].status === 'outlier').sort()).toEqual(wild.sort());
    expect([result.lambda, result.gamma, result.delta]).toEqual(near([0.8, -0.12, 0.1], 5));
    expect(valuesOf(result, 'yield')).toEqual(near([0.015, 0.015, 0.015, 0.015], 9));
  });

  it('falls back on last prices where nothing is bid, but not on old ones', () => {
    const old = placeOf('put', 90, 0.5);
    const result = fitHeld(EXACT.map((quote, i) => ({ ...quote, bid: 0, ask: 0, lastTrade: i === old ? -0.1 : 0 })));
    expect(result.volRmse).toBeLessThan(1e-7);
    expect(result.quotes[old].status).toBe('stale');
  });

  it('gives the same fit whatever the order of the rows', () => {
    const [forwards, backwards] = [QUOTED, [...QUOTED].reverse()].map((chain) =>
      fit(chain, { options: { lambda: 0.8, delta: 0.1 } }),
    );
    expect([backwards.gamma, backwards.schedule]).toEqual([forwards.gamma, forwards.schedule]);
    expect([...backwards.quotes].reverse()).toEqual(forwards.quotes);
  });
});

describe('contracts from before a split', () => {
  /** The same company at `ratio` times the spot, at the strikes that no live contract has taken over. */
  function deadChain(ratio, expiries, lastTrade?) {
    const strikes = Array.from({ length: 40 }, (_, i) => ratio * (60 + 2 * i)).filter((K) => K < 69 || K > 131);
    return quoted(chainOf({ S: 100 * ratio, strikes, expiries, variance: (T) => 0.06 * (T + 1) })).map((quote) => ({
      ...quote,
      lastTrade,
    }));
  }
  const clean = fitHeld(QUOTED);

  it.each([
    ['ten for one', 10, [0.5, 1]],
    ['two for one', 2, [0.5, 1]],
    ['three for two', 1.5, [1]],
    ['one for five', 0.2, [0.5, 1]],
    ['four for one, in every expiry', 4, TRUTH.expiries],
    ['four for one, in an expiry of their own', 4, [0.75]],
  ])('are stale after a split of %s, with or without their last trades', (_, ratio, expiries) => {
    for (const dated of [true, false]) {
      const live = QUOTED.map((quote) => ({ ...quote, lastTrade: dated ? -0.001 : undefined }));
      const result = fitHeld([...live, ...deadChain(ratio, expiries, dated ? -1 : undefined)]);
      const dead = result.quotes.slice(live.length).filter(({ bid }) => bid);
      expect(dead.filter(({ status }) => (dated ? status !== 'stale' : status === 'used'))).toEqual([]);
      expect(result.schedule).toEqual(clean.schedule.map((row) => ({ ...row, value: expect.closeTo(row.value!, 6) })));
    }
  });

  it('do not set the spot where it is blank', () => {
    const live = QUOTED.map((quote) => ({ ...quote, lastTrade: -0.001 }));
    expect(fitHeld([...live, ...deadChain(4, TRUTH.expiries, -1)], { S: undefined }).S).toBeCloseTo(100, 0);
  });

  it('are not seen in sound quotes that have merely not traded for long', () => {
    const quiet = QUOTED.map((quote) => ({ ...quote, lastTrade: Math.abs(quote.K - 100) > 10 ? -1.5 : -0.001 }));
    expect(fitHeld(quiet)).toEqual(clean);
  });
});

describe('forwards in an untidy chain', () => {
  const isOut = ({ type, K }) => (type === 'put') === K < 100;
  const CARRY = [{ when: 1, value: TRUTH.q, kind: 'yield' }];

  it('pairs like with like where each strike is listed twice', () => {
    const later = chainOf({ variance: (T) => 1.2 * TRUTH.variance(T) });
    expect(valuesOf(fitHeld([...EXACT, ...later]), 'yield')).toEqual(near(Array(4).fill(TRUTH.q), 6));
  });

  it('takes times that are seconds apart for one expiry', () => {
    const drifting = EXACT.map((quote, i) => ({ ...quote, T: quote.T - i * 1e-8 }));
    expect(valuesOf(fitHeld(drifting), 'yield')).toEqual(near(Array(4).fill(TRUTH.q), 3));
  });

  it.each([
    ['calls', ({ type }) => type === 'call'],
    ['options out of the money', isOut],
  ])('warns of a missing yield where there are only %s', (_, keeps) => {
    expect(fitHeld(chainOf({ q: 0.03 }).filter(keeps)).warnings[0]).toMatch(/T = 1 as if it were .*% too high/);
    expect(fitHeld(EXACT.filter(keeps), { schedule: CARRY }).warnings).toEqual([]);
  });

  it('names an expiry that was quoted at another spot', () => {
    const chain = [...EXACT.filter(({ T }) => T !== 0.5), ...chainOf({ S: 96, expiries: [0.5] })];
    expect(fitHeld(chain).warnings).toEqual([expect.stringMatching(/forward for T = 0.5 is .*% out of line/)]);
  });

  it('does not fit stale quotes deep in the money for want of the other type', () => {
    const isStale = ({ K, T }) => K >= 120 && T === 0.08;
    const puts = EXACT.filter(({ type }) => type === 'put');
    const chain = puts.map((quote) => (isStale(quote) ? { ...quote, price: quote.price + 10 } : quote));
    expect(fitHeld(chain, { schedule: CARRY }).volRmse).toBeLessThan(1e-5);
  });
});

describe('what is refused', () => {
  it('prices in a cheap coin, out of the money alone', () => {
    const out = chainOf({ variance: (T) => 0.3 * T }).filter(({ type, K }) => (type === 'put') === K < 100);
    expect(() => fitHeld(out.map((quote) => ({ ...quote, price: quote.price / 100 })))).toThrow(/far too little/);
  });

  const volOf = ({ type, K, T, price }) => blackVol(type, forwardOf(TRUTH, T), K, T, price * Math.exp(TRUTH.r * T));
  const MISTAKES = {
    'prices in coin': (quote) => ({ price: quote.price / 60_000 }),
    'prices in cents': (quote) => ({ price: quote.price * 100 }),
    'calls and puts swapped': (quote) => ({ type: quote.type === 'put' ? 'call' : 'put' }),
    'strikes in thousandths': (quote) => ({ K: quote.K * 1000 }),
    'volatilities as prices': (quote) => ({ price: volOf(quote) }),
    'volatilities in percent as prices': (quote) => ({ price: 100 * volOf(quote) }),
  };
  const PARTS = [
    () => true,
    ({ type }) => type === 'call',
    ({ type }) => type === 'put',
    ({ type, K }) => (type === 'put') === K < 100,
  ];

  it.each(Object.entries(MISTAKES))('%s, in a whole chain or part of one', (_, mistake) => {
    for (const part of PARTS) {
      const chain = EXACT.filter(part).map((quote) => ({ ...quote, ...mistake(quote) }));
      expect(() => fitHeld(chain)).toThrow(/cannot be prices for these strikes/);
    }
  });

  it.each([
    [/no quote/, [], {}],
    [
      /Every quote has expired.*time of expiry/,
      [{ type: 'put', K: 100, T: 46_000, price: 1 }],
      { options: { today: 46_000 } },
    ],
    [/No quote has a bid and an ask.*1 no bid/, [{ type: 'put', K: 100, T: 1, ask: 1 }], {}],
    [/Row 7 of the chain: It has no expiry/, [{ type: 'put', K: 100, price: 1, row: 7 }], {}],
    [/Row 1 of the chain: type is missing/, [{ K: 100, T: 1, price: 1 }], {}],
    [/expiry has no effect/, EXACT, { options: { expiry: 3 } }],
    [/sigma is 0.2. Use "flat"/, EXACT, { options: { sigma: 0.2 } }],
    [/rate curve replaces it/, EXACT, { schedule: [{ when: 1, value: 0.04, kind: 'rate' }] }],
    [/dividend on 0.5 has no value/, EXACT, { schedule: [{ when: 0.5 }] }],
    [/volatility of about 2000%.*maxsigma/, [{ K: 100, T: 0.01, volatility: 20 }], {}],
    [/201 different expiries/, Array.from({ length: 201 }, (_, i) => ({ K: 100, T: 1 + i / 99, volatility: 0.2 })), {}],
    [/limit is 100000/, Array(MAX_CHAIN_QUOTES + 1).fill(EXACT[0]), {}],
  ])('%s', (message, quotes, changes) => {
    expect(() => fitHeld(quotes, changes)).toThrow(message);
  });
});
