import { americanPrice, americanPrices } from '../../../src/pricing/converged/american';
import { mertonPrice } from '../../../src/pricing/european/merton';
import { orRefusal, Refusal } from '../../../src/pricing/refusal';
import { americanGreek, americanGreeks } from '../../../src/pricing/risk/american/greeks';
import { finish } from '../../../src/pricing/work';
import { american } from '../../support/contracts';

const spots = Array.from({ length: 30 }, (_, i) => 40 + 4 * i);
const strikes = spots.map((_, i) => 90 + 10 * (i % 3));
const eachOf = (contract) => spots.map((spot, i) => ({ ...contract, spot, strike: strikes[i] }));

describe.each([{}, { type: 'call', dividendYield: 0.08 }, { rate: -0.01, dividendYield: -0.05 }, { rate: 0 }])(
  'many spots of the market %j',
  (changes) => {
    const contract = american(changes);

    it('have the prices that they have alone', () => {
      const prices = finish(americanPrices(contract, spots, strikes, eachOf(contract).map(mertonPrice)));
      expect(prices).toEqual(eachOf(contract).map((own) => finish(americanPrice(own)).price));
    });

    it.each(['delta', 'gamma', 'vega'] as const)('have the %s that they have alone', (name) => {
      const greeks = finish(americanGreeks(name, contract, 'log', spots, strikes));
      expect(greeks).toEqual(eachOf(contract).map((own) => finish(orRefusal(americanGreek(name, own, 'log')))));
    });
  },
);

it('refuses one spot among many without losing the others', () => {
  const kinked = american({ volatility: 0, jumpIntensity: 150, meanLogJump: 0.02, jumpVolatility: 0 });
  const europeans = [100, 10].map((spot) => mertonPrice({ ...kinked, spot }));
  const [near, deep] = finish(americanPrices(kinked, [100, 10], [100, 100], europeans));
  expect(near).toBeInstanceOf(Refusal);
  expect(deep).toBe(90);
});
