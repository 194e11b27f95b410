import type { Task } from '../tasks/task';
import { priceTask } from '../tasks/validation/tasks';

const ROUNDS = 16;
const MARKET = { type: 'put', S: 100, K: 100, r: 0.05, lambda: 1, gamma: -0.1, delta: 0.15, T: 1 } as const;
const DIVIDENDS = [0.2, 0.7].map((when) => ({ when, value: 1 }));

/** A column of sigmas, as a spill sends it. */
function block(inputs: object, sigma: number, cells: number): Task {
  const columns = { sigma: Float64Array.from({ length: cells }, (_, i) => sigma + i / 10_000) };
  return { kind: 'block', cellKind: 'price', cells, operations: 0, shared: { ...MARKET, ...inputs }, columns };
}

/** Ordinary prices from each engine. Until the browser has compiled one, its prices take up to ten times as long. */
export function warmUpTasks(): Task[] {
  return Array.from({ length: ROUNDS }, (_, round) => 0.2 + round / 100).flatMap((sigma) => {
    const american = { ...MARKET, sigma, style: 'american' } as const;
    return [
      priceTask(american),
      priceTask({ ...american, n: 200 }),
      priceTask({ ...american, schedule: DIVIDENDS }),
      block({ style: 'american', lambda: 0 }, sigma, 20),
      block({ n: 200 }, sigma, 20),
    ];
  });
}
