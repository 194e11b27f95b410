import { LRUCache } from 'lru-cache';
import type { Outcome } from './outcome';

export const CACHE_BYTES = 128 * 2 ** 20;

/** About what a value takes on the heap. */
export function approximateBytes(value: unknown): number {
  if (typeof value === 'string') return 24 + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 20;
  if (value instanceof Float64Array) return 100 + value.byteLength;
  let bytes = 40;
  for (const part of Array.isArray(value) ? value : Object.values(value)) bytes += approximateBytes(part);
  return bytes;
}

/** Outcomes by their task's key. The least recently used go when the bytes run out. */
export function outcomeCache(maxBytes: number): LRUCache<string, Outcome> {
  return new LRUCache({
    maxSize: maxBytes,
    sizeCalculation: (outcome, key) => 2 * key.length + approximateBytes(outcome),
  });
}
