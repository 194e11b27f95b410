import { modelPrice } from '../../src/pricing/model-price';
import type { Contract } from '../../src/pricing/model/contract';
import { finish } from '../../src/pricing/work';

/** An ordinary American put, with `changes`. */
export const american = (changes: object = {}): Contract => ({
  type: 'put',
  style: 'american',
  spot: 100,
  strike: 100,
  rate: 0.05,
  dividendYield: 0.01,
  volatility: 0.2,
  jumpIntensity: 1,
  meanLogJump: -0.1,
  jumpVolatility: 0.15,
  expiry: 1,
  ...changes,
});

export const priceOf = (contract: Contract): number => finish(modelPrice(contract)).price;
export const methodOf = (contract: Contract) => finish(modelPrice(contract)).method;

/** The perpetual put without jumps or dividends, by McKean's formula. A put of a century is as good as one. */
export function perpetualPut(spot: number, strike: number, rate: number, volatility: number) {
  const power = (2 * rate) / volatility ** 2;
  const critical = (strike * power) / (1 + power);
  return { critical, price: spot <= critical ? strike - spot : (strike - critical) * (spot / critical) ** -power };
}
