import { splitPrices } from '../../../src/pricing/fitting/premiums';
import { modelPrice } from '../../../src/pricing/model-price';
import { withSchedule } from '../../../src/pricing/model/schedule-contract';
import { finish } from '../../../src/pricing/work';
import { american } from '../../support/contracts';

describe('prices of many strikes from a few solves', () => {
  const options = Array.from({ length: 21 }, (_, i) => ({ spot: 100, strike: 50 + 5 * i }));

  it.each([
    ['put', 'american', 2],
    ['call', 'american', 0.8],
    ['call', 'european', 6],
  ] as const)('are those of a solve each, for a %s that is %s, with dividends of %d', (type, style, dividend) => {
    const events = [0.1, 0.35].map((time) => ({ time, dividend, dividendShare: 0, earnings: 0, exercise: false }));
    const market = withSchedule(american({ type, style, spot: 100, rate: 0.05, expiry: 0.5 }), { events });
    finish(splitPrices(market, options, 'model')).forEach(({ price }, i) => {
      const own = finish(modelPrice({ ...market, ...options[i] })).price;
      expect(Math.abs((price as number) - own)).toBeLessThan(1e-5 * options[i].strike);
    });
  });
});
