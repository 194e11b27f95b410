import { europeanGreeks } from '../../../src/pricing/european/greeks';
import { europeanPricer, mertonPrice } from '../../../src/pricing/european/merton';
import { mapJumps } from '../../../src/pricing/model/jumps';
import { DIRECT_GREEKS } from '../../../src/pricing/risk/greek-names';
import { american } from '../../support/contracts';
import fixtures from './fixtures/dated.json';

const { prices } = fixtures;
const [{ contract: twoKinds }] = prices;

const europeanGreek = (name, contract, convention) =>
  europeanGreeks(name, contract, convention)(contract.spot, contract.strike);

/** A year with one kind of jump in each of its equal stretches. */
const stretches = (kinds: object[], changes = {}) =>
  american({
    ...{ style: 'european', jumpIntensity: 0, meanLogJump: 0, jumpVolatility: 0, ...changes },
    schedule: { events: [], jumps: kinds.map((kind, i) => ({ time: (i + 1) / kinds.length, kinds: [kind] })) },
  });

describe('a European option with jumps that vary by date', () => {
  it.each(prices)('has the price and Greeks of the full series with $name', ({ contract, greeks }) => {
    expect(Math.abs(mertonPrice(contract) - greeks.price)).toBeLessThan(1e-9);
    for (const name of DIRECT_GREEKS) {
      const error = Math.abs(europeanGreek(name, contract, 'gamma') - greeks[name]);
      expect([name, error < 1e-5 * (Math.abs(greeks[name]) + 0.01)]).toEqual([name, true]);
    }
  });

  it('reads the jump Greeks in each convention', () => {
    const slope = (change) => {
      const [down, up] = [-1e-5, 1e-5].map((step) => mertonPrice(mapJumps(twoKinds, (kind) => change(kind, step))));
      return (up - down) / 2e-5;
    };
    const widened = (kind, step) => ({ ...kind, jumpVolatility: kind.jumpVolatility + step });
    expect(europeanGreek('jumpvol', twoKinds, 'log')).toBeCloseTo(slope(widened), 5);
    const raised = (kind, step) => {
      const half = kind.jumpVolatility ** 2 / 2;
      return { ...kind, meanLogJump: Math.log(Math.exp(kind.meanLogJump + half) + step) - half };
    };
    expect(europeanGreek('jumpmean', twoKinds, 'percent')).toBeCloseTo(slope(raised), 5);
  });

  it('is its forward or nothing at strikes far beyond its law', () => {
    const [put, call] = ['put', 'call'].map((type) => europeanPricer({ ...twoKinds, type }).price);
    expect(put(100, 1e-6)).toBeLessThan(1e-17);
    expect(call(100, 1e8)).toBeLessThan(1e-8);
    expect(call(100, 1e-6)).toBeCloseTo(100 * Math.exp(-0.01) - 1e-6 * Math.exp(-0.04), 10);
  });

  describe('when there is no diffusion, and too many fixed sizes for the series', () => {
    // The sizes differ too little to matter, so Merton's series for one kind is the answer.
    const kind = { jumpIntensity: 3, meanLogJump: -0.08, jumpVolatility: 0 };
    const many = stretches(
      Array.from({ length: 40 }, (_, i) => ({ ...kind, meanLogJump: -0.08 + 1e-12 * i })),
      { volatility: 0 },
    );
    const one = american({ ...kind, volatility: 0 });
    const afterTwoJumps = 100 * Math.exp(0.04 - 3 * Math.expm1(-0.08) - 0.16);

    it('keeps within its stated error, on a kink too', () => {
      const { price, error } = europeanPricer(many);
      for (const strike of [70, 100, afterTwoJumps + 0.05, 120]) {
        expect(Math.abs(price(100, strike) - mertonPrice({ ...one, strike }))).toBeLessThan(error * strike);
      }
    });

    it('gives a delta between kinks, and refuses a gamma on one', () => {
      expect(europeanGreek('delta', many, 'gamma')).toBeCloseTo(europeanGreek('delta', one, 'gamma'), 7);
      expect(() => europeanGreek('gamma', { ...many, strike: afterTwoJumps }, 'gamma')).toThrow(
        /too many separate values/,
      );
    });
  });
});

test("a futures option has Black's rho", () => {
  const option = american({ style: 'european', dividendYield: 0.05, jumpIntensity: 0, futures: true });
  // At the money Black's price is 100·e^(−0.05)·(2·N(0.1) − 1), and rho is −T times it.
  expect(europeanGreek('rho', option, 'gamma')).toBeCloseTo(-100 * Math.exp(-0.05) * 0.079655674554058, 11);
});
