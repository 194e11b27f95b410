import { priceTask } from '../tasks/validation/tasks';
import type { Task } from '../tasks/task';

const ROUNDS = 16;
const MARKET = { type: 'put', S: 100, K: 100, r: 0.05, lambda: 1, gamma: -0.1, delta: 0.15, T: 1 } as const;

/** Ordinary prices to warm a worker up with. Until the browser has compiled the engine, a price takes up to ten times as long. */
export function warmUpTasks(): Task[] {
  return Array.from({ length: ROUNDS }, (_, round) => ({ ...MARKET, sigma: 0.2 + round / 100 })).flatMap((market) => [
    priceTask({ ...market, style: 'american' }),
    priceTask({ ...market, style: 'american', n: 200 }),
    ...Array.from({ length: 20 }, (_, i) => priceTask({ ...market, K: 90 + i, n: 200 })),
  ]);
}
