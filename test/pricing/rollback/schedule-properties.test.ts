import fc from 'fast-check';
import { clearSolves, modelPrice, solveKey } from '../../../src/pricing/model-price';
import { problemOf, solveFor } from '../../../src/pricing/rollback/refinement/solves';
import { preferKernels } from '../../../src/pricing/kernels/workspace';
import { arbitrageBounds } from '../../../src/pricing/model/contract';
import { discountFactor } from '../../../src/pricing/model/curves';
import { forwardPrice } from '../../../src/pricing/model/schedule-forward';
import { finish } from '../../../src/pricing/work';
import { american, priceOf } from '../../support/contracts';
import { exerciseDates, NEGLIGIBLE, QUARTERLY, scheduled } from '../../support/schedules';

const between = (least, most) => fc.integer({ min: 0, max: 1000 }).map((i) => least + ((most - least) * i) / 1000);
const markets = fc.record({
  type: fc.constantFrom('put', 'call'),
  spot: between(75, 130),
  rate: between(-0.02, 0.1),
  dividendYield: between(-0.03, 0.06),
  volatility: between(0.08, 0.4),
  jumpIntensity: between(0, 2),
  meanLogJump: between(-0.15, 0.1),
  jumpVolatility: between(0, 0.2),
  expiry: between(0.5, 1.2),
});
const row = (most, kind) => fc.tuple(between(0.001, 1), between(0.001, most), fc.constant(kind));
const events = fc.array(fc.oneof(row(2, 'dividend'), row(0.03, 'dividend%'), row(0.12, 'earnings')), { maxLength: 5 });
const always = (holds) => fc.assert(fc.property(markets, events, holds), { seed: 9, numRuns: 20 });

/** Twice the aim for each price, for a strike of 100. */
const SLACK = 4e-4;

describe('a price with a schedule', () => {
  it('keeps put-call parity with the dividends', () => {
    always((market, rows) => {
      const [call, put] = ['call', 'put'].map((type) =>
        scheduled([...rows, [0.3, 1]], { ...market, type, style: 'european' }),
      );
      const parity = discountFactor(put, put.expiry) * (forwardPrice(put, put.expiry) - 100);
      expect(priceOf(call) - priceOf(put)).toBeCloseTo(parity, 4);
    });
  });

  it('rises from European through Bermudan to American, within the bounds of arbitrage', () => {
    always((market, rows) => {
      const prices = ['european', 'bermudan', 'american'].map((style) => {
        const contract = scheduled([...rows, ...exerciseDates(12)], { ...market, style });
        const { lower, upper } = arbitrageBounds(contract);
        expect(priceOf(contract)).toBeGreaterThan(lower - SLACK);
        expect(priceOf(contract)).toBeLessThan(upper);
        return priceOf(contract);
      });
      expect(prices[1]).toBeGreaterThan(prices[0] - SLACK);
      expect(prices[2]).toBeGreaterThan(prices[1] - SLACK);
    });
  });

  it('is the one without it when its only dividend is tiny', () => {
    always((market) => {
      for (const style of ['european', 'american']) {
        const [own, constant] = [scheduled(NEGLIGIBLE, { ...market, style }), american({ ...market, style })].map(
          (contract) => finish(modelPrice(contract)),
        );
        expect(Math.abs(own.price - constant.price)).toBeLessThan(own.errorEstimate + constant.errorEstimate);
      }
    });
  });

  it('is exactly the same under a flat curve as under its constant', () => {
    always((market, rows) => {
      const flat = [0.2, 3].flatMap((time) => [
        [time, market.rate, 'rate'],
        [time, market.volatility, 'sigma'],
      ]);
      expect(priceOf(scheduled([...rows, ...flat], { ...market, rate: 0, volatility: 0 }))).toBe(
        priceOf(scheduled(rows, market)),
      );
    });
  });

  it('scales with the unit of money', () => {
    const inCents = scheduled(
      QUARTERLY.map(([time]) => [time, 100]),
      { spot: 9000, strike: 10_000 },
    );
    expect(priceOf(inCents) / 100).toBeCloseTo(priceOf(scheduled(QUARTERLY, { spot: 90 })), 9);
  });

  it.each([{}, { type: 'call', rate: 0.01 }, { rate: -0.01, dividendYield: -0.08, spot: 60 }])(
    'is the same without SIMD for %j',
    (changes) => {
      const [plain, simd] = (['plain', 'simd'] as const).map((path) => {
        preferKernels(path);
        clearSolves();
        return priceOf(scheduled(QUARTERLY, changes));
      });
      expect(plain).toBeCloseTo(simd, 9);
    },
  );
});

describe('solves with a schedule', () => {
  it('are shared by spots, and by strikes unless a dividend is cash', () => {
    const key = (rows, changes = {}) => solveKey(scheduled(rows, changes));
    expect(key(QUARTERLY, { spot: 80 })).toBe(key(QUARTERLY));
    expect(key(QUARTERLY, { strike: 80 })).not.toBe(key(QUARTERLY));
    expect(key(QUARTERLY.slice(1))).not.toBe(key(QUARTERLY));
    expect(key([[0.5, 0.1, 'earnings']], { strike: 80 })).toBe(key([[0.5, 0.1, 'earnings']]));
  });

  it('pause, and leave nothing behind when abandoned', () => {
    const contract = scheduled(exerciseDates(250), { style: 'bermudan' });
    const undisturbed = priceOf(contract);
    clearSolves();
    const [abandoned, resumed] = [modelPrice(contract), modelPrice(contract)];
    for (let i = 0; i < 6; i++) expect([abandoned.next().done, resumed.next().done]).toEqual([false, false]);
    abandoned.return(undefined as never);
    expect(finish(resumed).price).toBe(undisturbed);
  });

  it('grow no faster than the number of dates', () => {
    const [few, many] = [500, 5000].map((count) => {
      const rows = exerciseDates(count).map(([time]) => [time, 1 / count]);
      const { stages } = finish(solveFor(problemOf(scheduled(rows)), 1)).design;
      return stages.reduce((sum, { size, steps }) => sum + size * (steps + 1), 0);
    });
    expect(many / few).toBeLessThan(10.5);
  });
});
