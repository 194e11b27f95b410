import fc from 'fast-check';
import { settled } from '../../../src/pricing/each-option';
import { modelPrice } from '../../../src/pricing/model-price';
import { noJumpBoundary } from '../../../src/pricing/no-jumps/pricer';
import { arbitrageBounds } from '../../../src/pricing/model/contract';
import { mertonPrice } from '../../../src/pricing/european/merton';
import { modelGreek } from '../../../src/pricing/risk/model-greeks';
import { rollbackPricer } from '../../../src/pricing/rollback/price';
import type { DirectGreek } from '../../../src/pricing/risk/greek-names';
import { finish } from '../../../src/pricing/work';
import { american, methodOf, perpetualPut } from '../../support/contracts';
import cases from './fixtures/quantlib.json';

/** QuantLib misses the intrinsic value by nearly this much where the option is exercised. */
const REFERENCE_ERROR = 1e-7;

const noJumps = (changes: object = {}) => american({ jumpIntensity: 0, ...changes });
const priceOf = (changes: object) => finish(modelPrice(noJumps(changes))).price;
const greekOf = (name: DirectGreek, changes: object) => finish(modelGreek(name, noJumps(changes), 'log'));

describe('the integral equation', () => {
  it.each(cases)('prices $contract within 5e-8 of the strike, and within its own estimate', ({ contract, price }) => {
    const result = finish(modelPrice(noJumps(contract)));
    expect(methodOf(noJumps(contract))).toBe('integral');
    expect(Math.abs(result.price - price)).toBeLessThan(Math.min(5e-6, result.errorEstimate + REFERENCE_ERROR));
  });

  it.each(cases.filter(({ greeks }) => greeks))('gives the Greeks of $contract', ({ contract, greeks }) => {
    for (const [name, expected] of Object.entries(greeks!)) {
      expect(greekOf(name as DirectGreek, contract) / expected).toBeCloseTo(1, 4);
    }
  });

  it("reaches McKean's perpetual put and its boundary", () => {
    const market = { rate: 0.2, dividendYield: 0, volatility: 0.3, expiry: 100 };
    const { price, critical } = perpetualPut(100, 100, 0.2, 0.3);
    expect(priceOf(market)).toBeCloseTo(price, 5);
    expect(100 * Math.exp(noJumpBoundary(noJumps(market))!)).toBeCloseTo(critical, 4);
  });

  it('meets the payoff on its boundary, with a delta of -1 and the gamma that the PDE demands there', () => {
    const critical = 100 * Math.exp(noJumpBoundary(noJumps())!);
    const [inside, outside] = [critical * (1 - 1e-9), critical * (1 + 1e-9)];
    expect(priceOf({ spot: inside })).toBe(100 - inside);
    expect(greekOf('gamma', { spot: inside })).toBe(0);
    expect(priceOf({ spot: outside })).toBeCloseTo(100 - outside, 10);
    expect(greekOf('delta', { spot: outside })).toBeCloseTo(-1, 5);
    expect(greekOf('gamma', { spot: outside })).toBeCloseTo((2 * (5 - 0.01 * critical)) / (0.2 * critical) ** 2, 6);
  });

  it('gives the European price where early exercise never pays', () => {
    const call = { type: 'call', dividendYield: 0 };
    expect(priceOf(call)).toBe(mertonPrice(noJumps(call)));
  });

  it('keeps within the no-arbitrage bounds at any sigma up to 100', () => {
    const logUniform = (low: number, high: number) =>
      fc.integer({ min: 0, max: 1e4 }).map((step) => low * (high / low) ** (step / 1e4));
    const rate = fc.oneof(
      fc.constant(0),
      logUniform(1e-12, 1),
      logUniform(1e-4, 0.1).map((size) => -size),
    );
    const terms = fc.record({
      type: fc.constantFrom('put', 'call'),
      spot: logUniform(10, 1000),
      rate,
      dividendYield: rate,
      volatility: logUniform(0.01, 100),
      expiry: logUniform(1e-8, 30),
    });
    fc.assert(
      fc.property(terms, (changes) => {
        fc.pre(methodOf(noJumps(changes)) === 'integral');
        const { lower, upper } = arbitrageBounds(noJumps(changes));
        const price = priceOf(changes);
        return price >= lower - 1e-10 && price <= upper + 1e-10;
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('the hand-over to the rollback', () => {
  const NEGATIVE_YIELD = { rate: 0, dividendYield: -0.03 };

  it.each([
    ['lambda leaves 0', {}, { jumpIntensity: 1e-10 }],
    ['the jumps leave size 0', {}, { jumpIntensity: 2, meanLogJump: 0, jumpVolatility: 1e-6 }],
    ['a second boundary appears', NEGATIVE_YIELD, { ...NEGATIVE_YIELD, rate: -1e-12 }],
  ])('makes no step as %s', (_, before, after) => {
    expect([before, after].map((changes) => methodOf(noJumps(changes)))).toEqual(['integral', 'pide']);
    for (const spot of [85, 100, 120]) {
      expect(Math.abs(priceOf({ ...after, spot }) - priceOf({ ...before, spot }))).toBeLessThan(1e-6);
    }
  });

  it('makes no step as sigma falls through both schemes and out of the domain', () => {
    const priceAt = (volatility: number) => priceOf({ rate: 0.02, dividendYield: 0.1, expiry: 4, volatility });
    // The stiffness is about 0.16/sigma here, and its bands end at 2, 2.5, 16 and 20.
    for (const edge of [2, 2.5, 16, 20]) {
      let sigma = 0.16 / edge;
      for (let i = 0; i < 8; i++) sigma = 0.16 / Math.sqrt(edge ** 2 - 0.48 - sigma ** 2);
      expect(Math.abs(priceAt(sigma * (1 + 1e-9)) - priceAt(sigma * (1 - 1e-9)))).toBeLessThan(1e-7);
    }
  });

  it.each([{ volatility: 0.001 }, { rate: -0.01, dividendYield: -0.03 }, { jumpIntensity: 1 }])(
    'leaves %j to the rollback',
    (changes) => {
      expect(priceOf(changes)).toBe(finish(settled(rollbackPricer(noJumps(changes))(noJumps(changes)))).price);
    },
  );
});
