import fc from 'fast-check';
import { clearSolves, modelPrice, solveKey } from '../../../src/pricing/model-price';
import { arbitrageBounds } from '../../../src/pricing/model/contract';
import { finish } from '../../../src/pricing/work';
import { american, priceOf } from '../../support/contracts';

const between = (least, most) => fc.integer({ min: 0, max: 1000 }).map((i) => least + ((most - least) * i) / 1000);
const markets = fc.record({
  type: fc.constantFrom('put', 'call'),
  rate: between(-0.03, 0.12),
  dividendYield: between(-0.05, 0.1),
  volatility: between(0.05, 0.6),
  jumpIntensity: between(0, 5),
  meanLogJump: between(-0.4, 0.2),
  jumpVolatility: between(0, 0.4),
  expiry: between(0.001, 3),
});

/** The largest third difference of the price over a sweep of one input. A jump shows in it at twice its size. */
function roughness(changes, input, from, to, steps) {
  const prices = Array.from({ length: steps + 1 }, (_, i) =>
    priceOf(american({ ...changes, [input]: from + ((to - from) * i) / steps })),
  );
  return Math.max(
    ...prices.slice(3).map((last, i) => Math.abs(last - 3 * prices[i + 2] + 3 * prices[i + 1] - prices[i])),
  );
}

describe('the American price', () => {
  it('lies above the payoff and the European price, below the bound, and is convex in the spot', () => {
    const holds = (market) => {
      const prices = Array.from({ length: 40 }, (_, i) => {
        const contract = american({ ...market, spot: 10 + 5 * i });
        const price = priceOf(contract);
        expect(price).toBeGreaterThanOrEqual(priceOf({ ...contract, style: 'european' }));
        expect(price).toBeGreaterThanOrEqual(arbitrageBounds(contract).lower - 1e-11);
        expect(price).toBeLessThanOrEqual(arbitrageBounds(contract).upper);
        return price;
      });
      prices.slice(2).forEach((last, i) => expect(last - 2 * prices[i + 1] + prices[i]).toBeGreaterThan(-2e-5));
    };
    fc.assert(fc.property(markets, holds), { seed: 1, numRuns: 20 });
  });

  it('is the European price where early exercise never pays', () => {
    for (const changes of [{ type: 'call', dividendYield: 0 }, { rate: 0 }, { rate: -0.02, dividendYield: -0.02 }]) {
      expect(priceOf(american(changes))).toBe(priceOf(american({ ...changes, style: 'european' })));
    }
  });

  it('scales with S and K, which share a solve', () => {
    const scaled = american({ spot: 0.009, strike: 0.01 });
    expect(priceOf(scaled) * 1e4).toBeCloseTo(priceOf(american({ spot: 90 })), 10);
    expect(solveKey(scaled)).toBe(solveKey(american()));
    expect(solveKey(american({ expiry: 2 }))).not.toBe(solveKey(american()));
  });

  it('is the same to the last bit whatever was asked before, abandoned, or is running beside it', () => {
    const contract = american({ spot: 85, volatility: 0.05, jumpIntensity: 30, expiry: 2 });
    clearSolves();
    const alone = finish(modelPrice(contract));

    clearSolves();
    const abandoned = modelPrice(contract);
    expect(abandoned.next().done).toBe(false);
    abandoned.return(alone);
    const works = [{ ...contract, spot: 30 }, american(), contract].map(modelPrice);
    for (let turn = 0; turn < 3; turn++) for (const work of works.slice(turn > 0 ? 2 : 0)) work.next();
    works.slice(0, 2).forEach(finish);
    expect(finish(modelPrice(contract))).toEqual(alone);
  });

  it.each([
    ['volatility', 0.19, 0.21],
    ['jumpIntensity', 0, 0.04],
    ['jumpVolatility', 0, 0.02],
    ['expiry', 1, 1.1],
    ['rate', 0.045, 0.05],
  ])('is smooth in the %s', (input, from, to) => {
    expect(roughness({ spot: 92 }, input, from, to, 20)).toBeLessThan(2e-5);
  });

  it('has no jump where the rate turns negative and a second boundary appears', () => {
    expect(roughness({ dividendYield: -0.05 }, 'rate', -1e-4, 1e-4, 8)).toBeLessThan(2e-4);
  });
});
