import { readValue } from '../functions/reading/cells';
import { about, onlyKeys, rowOf } from '../tasks/validation/check';
import { serialOfTimestamp } from '../tasks/validation/dates';

/** Years, up to 100; or a date, as a `Date` (taken in UTC), as text such as `2027-06-18`, or as Excel's serial number. */
export type Time = number | Date | string;

const TIMES = ['T', 'when', 'today', 'expiry', 'lastTrade'];

/** The input with each of its times as a number. A misspelt name is refused, or it would price the wrong contract. */
export function withSerials(input: object, names?: readonly string[]): Record<string, unknown> {
  if (names) onlyKeys('an argument', input, names);
  return Object.fromEntries(Object.entries(input).map(([name, value]) => [name, convert(name, value)]));
}

export function eachWithSerials(table: string, rows: readonly object[], names: readonly string[]): object[] {
  return rows.map((row, i) => about(rowOf(table, i + 1), () => withSerials(row, names)));
}

function convert(name: string, value: unknown): unknown {
  if (TIMES.includes(name)) return value instanceof Date ? serialOfTimestamp(value.getTime()) : readValue(name, value);
  if (name === 'options' && value) return withSerials(value);
  return name === 'schedule' && value
    ? eachWithSerials('the schedule', value as object[], ['when', 'value', 'kind'])
    : value;
}
