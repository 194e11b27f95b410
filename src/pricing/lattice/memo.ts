import { LRUCache } from 'lru-cache';
import type { Work } from '../work';

const MEMO_BYTES = 4 * 2 ** 20;

/**
 * Remembers a pure computation by the numbers that decide it. The jump levels do not depend on the spot, the strike,
 * the rate or sigma, so most grids work them out once. Callers must not change a result.
 */
export function memo<T extends object>(bytesOf: (result: T) => number) {
  const results = new LRUCache<string, T>({ maxSize: MEMO_BYTES, sizeCalculation: (result) => 500 + bytesOf(result) });
  return function* remembered(inputs: readonly number[], compute: () => Work<T>): Work<T> {
    const key = inputs.join();
    let result = results.get(key);
    if (!result) results.set(key, (result = yield* compute()));
    return result;
  };
}
