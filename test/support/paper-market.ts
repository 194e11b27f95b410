/** The market of the paper's Table 1, panel A, at the money, as the library takes it. */
export const PAPER_PUT = {
  type: 'put',
  S: 40,
  K: 40,
  r: 0.08,
  sigma: Math.sqrt(0.05),
  lambda: 5,
  gamma: 0,
  delta: Math.sqrt(0.05),
  T: 1,
} as const;

/** Its prices, from outside the engine: the lattice's with a very wide cut at n = 400, and the model's. */
export const PAPER_PRICES = {
  lattice: { european: 6.696982, american: 7.026989 },
  model: { european: 6.695953, american: 7.025872 },
};

/** JDPUT's arguments for that market, with `changes` by name. */
export function putArguments(changes = {}) {
  const { S, K, r, sigma, lambda, gamma, delta, T, n, style, q, options } = {
    ...PAPER_PUT,
    n: 400,
    ...changes,
  } as Record<string, unknown>;
  return [S, K, r, sigma, lambda, gamma, delta, T, n ?? null, style ?? null, q ?? null, options ?? null];
}
