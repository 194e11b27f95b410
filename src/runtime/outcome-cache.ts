import { LRUCache } from 'lru-cache';
import type { Outcome } from './outcome';

export const CACHE_BYTES = 128 * 2 ** 20;

/** About what a value takes on the heap. */
export function approximateBytes(value: unknown): number {
  if (typeof value === 'string') return 24 + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 20;
  let bytes = 40;
  for (const part of Array.isArray(value) ? value : Object.values(value)) bytes += approximateBytes(part);
  return bytes;
}

/** Outcomes by their task's key, which is ASCII. The least recently used go when the bytes run out. */
export function outcomeCache(maxBytes: number): LRUCache<string, Outcome> {
  return new LRUCache({ maxSize: maxBytes, sizeCalculation: (outcome, key) => key.length + approximateBytes(outcome) });
}
