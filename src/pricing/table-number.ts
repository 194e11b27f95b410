/** Tables are long, and many tasks share one, so a cache's key has a number in place of a table. */
import { LRUCache } from 'lru-cache';

const TABLE_CHARACTERS = 32 * 2 ** 20;

const numberByObject = new WeakMap<object, number>();
const numberByText = new LRUCache<string, number>({
  maxSize: TABLE_CHARACTERS,
  sizeCalculation: (_, text) => text.length + 100,
});
let lastNumber = 0;

/** Equal numbers mean equal tables. A number is never used again, so forgetting a table only loses its cached results. */
export function tableNumber(table: object): number {
  let number = numberByObject.get(table);
  if (number === undefined) {
    const text = JSON.stringify(table);
    number = numberByText.get(text) ?? ++lastNumber;
    numberByText.set(text, number);
    numberByObject.set(table, number);
  }
  return number;
}
