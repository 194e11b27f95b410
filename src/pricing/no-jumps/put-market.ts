import type { Contract, Market } from '../model/contract';
import { PAYOFFS } from '../payoff';

/** The market of an option's put with strike 1, in units of time that make its expiry 1. */
export type PutMarket = Pick<Market, 'rate' | 'dividendYield' | 'volatility'>;

export function putMarket(contract: Contract): PutMarket {
  const { type, volatility, expiry } = contract;
  return {
    rate: contract[PAYOFFS[type].earned] * expiry,
    dividendYield: contract[PAYOFFS[type].forgone] * expiry,
    volatility: volatility * Math.sqrt(expiry),
  };
}

/** The most that holding 1 − S in place of the put can earn in unit time: the largest r − q·S for S up to 1. */
export function largestCarry({ rate, dividendYield }: PutMarket): number {
  return Math.max(rate, rate - dividendYield);
}
