import type { Page } from 'playwright-core';
import { buildLattice } from '../src/pricing/lattice/lattice';
import { defaultSettings } from '../src/pricing/lattice/settings';
import { checkPricing } from '../src/tasks/validation/tasks';
import { PAPER_PRICES, PAPER_PUT } from '../test/support/paper-market';
import { median } from './timing';

/** The paper's American put at n = 400, cut 13 jump levels above and below the spot. */
const LATTICE = {
  ...buildLattice(checkPricing(PAPER_PUT).contract, defaultSettings(400)),
  S: PAPER_PUT.S,
  K: PAPER_PUT.K,
  cut: 13,
};
const RUNS = 3;

/** Runs in the page: the paper's truncated backward procedure in plain JavaScript, with none of the add-in's tuning. */
function rollBack(lattice: typeof LATTICE) {
  const { S, K, cut, steps: n, jumpSpacing: h, move: u, upProbability: p, discount, weights } = lattice;
  const start = performance.now();
  const N = weights.length >> 1;
  const levels = 2 * (cut + N) + 1;
  const growth = new Float64Array(levels).map((_, level) => Math.exp((level - cut - N) * h));
  // A node beyond the cut keeps the value K.
  const nodes = new Float64Array((n + 1) * levels).fill(K);
  const diffused = new Float64Array(levels);
  for (let step = n; step >= 0; step--) {
    for (let ups = 0, first = 0; ups <= step; ups++, first += levels) {
      const spot = S * Math.exp((2 * ups - step) * u);
      for (let level = 0; step < n && level < levels; level++) {
        diffused[level] = discount * (p * nodes[first + levels + level] + (1 - p) * nodes[first + level]);
      }
      for (let level = N; level < levels - N; level++) {
        let held = 0;
        for (let branch = 0; branch <= 2 * N; branch++) held += weights[branch] * diffused[level + branch - N];
        nodes[first + level] = Math.max(held, K - spot * growth[level]);
      }
    }
  }
  return { price: nodes[cut + N], milliseconds: performance.now() - start };
}

/** The milliseconds of one price by the plain lattice, which is the yardstick for the add-in in the same page. */
export async function baselineTimer(page: Page): Promise<() => Promise<number>> {
  // The page keeps one function, so that it is compiled once.
  const kept = await page.evaluateHandle<typeof rollBack>(`({ run: ${rollBack.toString()} }).run`);
  return async () => {
    const times = [];
    while (times.length < RUNS) {
      const { price, milliseconds } = await kept.evaluate((run, lattice) => run(lattice), LATTICE);
      if (!(Math.abs(price - PAPER_PRICES.lattice.american) < 0.01)) throw new Error(`The baseline gave ${price}.`);
      times.push(milliseconds);
    }
    return median(times);
  };
}
