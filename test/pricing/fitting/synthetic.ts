/** Synthetic chains from known parameters, priced without the code under test. */
import erfc from '@stdlib/math-base-special-erfc';

const normal = (x) => erfc(-x / Math.SQRT2) / 2;

export function black(type, forward, strike, variance) {
  const side = type === 'call' ? 1 : -1;
  const d1 = (Math.log(forward / strike) + variance / 2) / Math.sqrt(variance);
  return side * (forward * normal(side * d1) - strike * normal(side * (d1 - Math.sqrt(variance))));
}

export function blackVol(type, forward, strike, T, price) {
  let [low, high] = [0, 20];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (black(type, forward, strike, middle * middle * T) > price) high = middle;
    else low = middle;
  }
  return low;
}

export const TRUTH = {
  S: 100,
  r: 0.04,
  q: 0.015,
  lambda: 0.8,
  gamma: -0.12,
  delta: 0.1,
  /** The total variance of diffusion and earnings. */
  variance: (T) => (0.15 + 0.05 * Math.exp(-3 * T)) ** 2 * T,
  expiries: [0.08, 0.25, 0.5, 1],
  strikes: Array.from({ length: 25 }, (_, i) => 70 + 2.5 * i),
};

export const forwardOf = ({ S, r, q }, T) => S * Math.exp((r - q) * T);

/** Merton's price, as a Poisson mixture of Black's. */
export function europeanPrice(market, type, K, T) {
  const { r, lambda, gamma, delta, variance } = market;
  const start = forwardOf(market, T) * Math.exp(-lambda * T * Math.expm1(gamma));
  let price = 0;
  for (let n = 0, weight = Math.exp(-lambda * T); n < lambda * T || weight > 1e-15; weight *= (lambda * T) / ++n) {
    price += weight * black(type, start * Math.exp(n * gamma), K, variance(T) + n * delta * delta);
  }
  return Math.exp(-r * T) * price;
}

/** A put and a call at each strike and expiry, with exact prices. */
export function chainOf(changes = {}) {
  const market = { ...TRUTH, ...changes };
  return market.expiries.flatMap((T) =>
    market.strikes.flatMap((K) =>
      ['call', 'put'].map((type) => ({ type, K, T, price: europeanPrice(market, type, K, T) })),
    ),
  );
}

/** The law of ln(S/F) as a mixture of normal laws, each a weight, a mean and a variance. A kind is a count, a mean and a deviation. */
function mixtureOf(variance, kinds) {
  let parts = [[1, -variance / 2, variance]];
  for (const [count, mean, deviation] of kinds) {
    const drift = -count * Math.expm1(mean + deviation ** 2 / 2);
    const sums: number[][] = [];
    for (let n = 0, chance = Math.exp(-count); n < count || chance > 1e-9; chance *= count / ++n) {
      for (const [weight, centre, spread] of parts)
        if (weight * chance > 1e-10)
          sums.push([weight * chance, centre + drift + n * mean, spread + n * deviation ** 2]);
    }
    parts = sums;
  }
  return parts;
}

/** Each stretch has its end `T`, a `sigma`, and `kinds` of jump that are each a lambda, a mean log jump and a deviation. */
export function datedChain(stretches, strikes = TRUTH.strikes) {
  let [start, variance, kinds]: [number, number, number[][]] = [0, 0, []];
  return stretches.flatMap(({ T, sigma, kinds: own, earnings = 0 }) => {
    variance += sigma ** 2 * (T - start) + earnings ** 2;
    kinds = [...kinds, ...own.map(([lambda, ...size]) => [lambda * (T - start), ...size])];
    start = T;
    const [parts, forward, discount] = [mixtureOf(variance, kinds), forwardOf(TRUTH, T), Math.exp(-TRUTH.r * T)];
    return strikes.flatMap((K) => {
      let put = 0;
      for (const [weight, mean, spread] of parts)
        put += weight * black('put', forward * Math.exp(mean + spread / 2), K, spread);
      return [
        { type: 'call', K, T, price: discount * (put + forward - K) },
        { type: 'put', K, T, price: discount * put },
      ];
    });
  });
}

/** As an exchange shows them: a bid and an ask in whole ticks, round a price that is off by up to half the spread. */
export function quoted(chain, tick = 0.01, share = 0.01) {
  return chain.map(({ price, ...terms }, i) => {
    const half = tick / 2 + share * Math.min(price, 500 * tick);
    const mid = price + 0.5 * half * Math.sin(1000 * i * i);
    return {
      ...terms,
      bid: Math.max(Math.floor((mid - half) / tick), 0) * tick,
      ask: Math.ceil((mid + half) / tick) * tick,
    };
  });
}
