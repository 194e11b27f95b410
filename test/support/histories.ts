/** Price histories drawn from Merton's model, the same for the same seed. */

/** Uniform numbers in (0, 1), by Lehmer's generator with a scrambled seed. */
function uniforms(seed: number): () => number {
  const MODULUS = 2 ** 31 - 1;
  let state = 1 + Math.floor((Math.abs(Math.sin(seed + 1) * 1e4) % 1) * (MODULUS - 1));
  return () => (state = (state * 48_271) % MODULUS) / MODULUS;
}

/** `gamma` is ln E[1+J], and `expectedReturn` the growth of the expected price. */
export const STOCK = { sigma: 0.2, lambda: 10, gamma: -0.03, delta: 0.05, expectedReturn: 0.08 };

export function simulatedReturns(seed: number, count: number, model = STOCK, periods = 252): number[] {
  const { sigma, lambda, gamma, delta, expectedReturn } = model;
  const uniform = uniforms(seed);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const drift = expectedReturn - sigma ** 2 / 2 - lambda * Math.expm1(gamma);
  return Array.from({ length: count }, () => {
    let logReturn = drift / periods + (sigma / Math.sqrt(periods)) * normal();
    for (let time = -Math.log(uniform()); time < lambda / periods; time -= Math.log(uniform())) {
      logReturn += gamma - delta ** 2 / 2 + delta * normal();
    }
    return logReturn;
  });
}

export function pricesOf(logReturns: readonly number[], first = 100): number[] {
  const prices = [first];
  for (const logReturn of logReturns) prices.push(prices[prices.length - 1] * Math.exp(logReturn));
  return prices;
}

/** Mondays to Fridays from 2015-01-05 on, as Excel's serial numbers. */
export const weekdays = (count: number): number[] =>
  Array.from({ length: count }, (_, i) => 42_009 + i + 2 * Math.floor(i / 5));
