import { tableNumber } from '../pricing/table-number';
import type { Task } from './task';

/** The parts of a task that can be long, and that many tasks share. */
const TABLES = new Set(['schedule', 'positions', 'quotes', 'history']);

/** As many as a call can surely take. */
const MAX_ARGUMENTS = 2 ** 14;

/** A column's bytes as text, two to a character: exact, and far quicker than printing its numbers. */
function packed(column: Float64Array): string {
  const units = new Uint16Array(column.buffer, column.byteOffset, 4 * column.length);
  let text = '';
  for (let start = 0; start < units.length; start += MAX_ARGUMENTS) {
    text += String.fromCharCode.apply(null, units.subarray(start, start + MAX_ARGUMENTS) as unknown as number[]);
  }
  return text;
}

/** Equal keys mean equal tasks. Validation builds every task with its fields in one order, so the converse holds too. */
export function keyOf(task: Task): string {
  if ('contract' in task && !task.contract.schedule) return JSON.stringify(task);
  // The fit follows from its problem, and is as long again.
  if (task.kind === 'fitQuotes') return `quotes of ${keyOf({ ...task.problem, kind: 'fit' })}`;
  let columns = '';
  const text = JSON.stringify(task, (name, value: unknown) => {
    if (value instanceof Float64Array) return (columns += packed(value)).length;
    if (typeof value === 'number' && !Number.isFinite(value)) return [String(value)];
    return TABLES.has(name) && typeof value === 'object' && value !== null ? tableNumber(value) : value;
  });
  return text + columns;
}
