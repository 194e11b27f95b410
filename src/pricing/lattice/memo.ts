import { LRUCache } from 'lru-cache';
import type { Work } from '../work';

const MEMO_BYTES = 4 * 2 ** 20;
/** An entry's inputs, and the objects that hold it. */
const BYTES_PER_ENTRY = 500;

/** FNV-1a's start and multiplier, here on 32 bits at a time. */
const [HASH_START, HASH_PRIME] = [0x811c9dc5, 0x01000193];
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Writing the numbers as text would take longer than a European price. Two lists that collide only share a place. */
function hashOf(inputs: readonly number[]): number {
  let hash = HASH_START;
  for (const input of inputs) {
    double[0] = input;
    hash = Math.imul(Math.imul(hash ^ halves[0], HASH_PRIME) ^ halves[1], HASH_PRIME);
    hash ^= hash >>> 15;
  }
  return hash >> 1;
}

const areEqual = (one: readonly number[], other: readonly number[]): boolean =>
  one.length === other.length && one.every((value, i) => value === other[i]);

/**
 * Remembers a pure computation by the numbers that decide it. The jump levels do not depend on the spot, the strike,
 * the rate or sigma, so most grids work them out once. Callers must not change a result.
 */
export function memo<T>(bytesOf: (result: T) => number) {
  const entries = new LRUCache<number, { inputs: readonly number[]; result: T }>({
    maxSize: MEMO_BYTES,
    sizeCalculation: ({ result }) => BYTES_PER_ENTRY + bytesOf(result),
  });
  return function* remembered(inputs: readonly number[], compute: () => Work<T>): Work<T> {
    const hash = hashOf(inputs);
    const entry = entries.get(hash);
    if (entry && areEqual(entry.inputs, inputs)) return entry.result;
    const result = yield* compute();
    entries.set(hash, { inputs, result });
    return result;
  };
}
