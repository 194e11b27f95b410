import { hasJumps, type Contract, type Market } from '../model/contract';

/**
 * The market of a put with strike 1, in units of time that make its expiry 1. Every American option is priced as such a
 * put, as a function of x, the log of its spot.
 */
export type PutMarket = Market;

/** A call is a put with S and K swapped, r and q swapped, and the jumps weighted by their size and reversed. */
export function putMarket(contract: Contract): PutMarket {
  const { type, rate, dividendYield, volatility, jumpIntensity, meanLogJump, jumpVolatility, expiry } = contract;
  const call = type === 'call';
  const jumps = hasJumps(contract);
  const tilt = call ? Math.exp(meanLogJump + jumpVolatility ** 2 / 2) : 1;
  return {
    rate: (call ? dividendYield : rate) * expiry,
    dividendYield: (call ? rate : dividendYield) * expiry,
    volatility: volatility * Math.sqrt(expiry),
    jumpIntensity: jumps ? jumpIntensity * tilt * expiry : 0,
    meanLogJump: jumps ? (call ? -meanLogJump - jumpVolatility ** 2 : meanLogJump) : 0,
    jumpVolatility: jumps ? jumpVolatility : 0,
  };
}

export function marketKey(market: PutMarket): string {
  const { rate, dividendYield, volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  return `${rate} ${dividendYield} ${volatility} ${jumpIntensity} ${meanLogJump} ${jumpVolatility}`;
}

/** The most that holding 1 − S in place of the put can earn in unit time: the largest r − q·S for S up to 1. */
export function largestCarry({ rate, dividendYield }: PutMarket): number {
  return Math.max(rate, rate - dividendYield);
}

/** The variance of x in unit time, from the diffusion and the jumps together. */
export function totalVariance({ volatility, jumpIntensity, meanLogJump, jumpVolatility }: PutMarket): number {
  return volatility ** 2 + jumpIntensity * (meanLogJump ** 2 + jumpVolatility ** 2);
}
