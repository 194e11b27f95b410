import { readValue } from '../functions/reading/cells';
import { Clock } from '../functions/reading/clock';
import { about, onlyKeys, rowOf } from '../tasks/validation/check';
import { serialOfTimestamp } from '../tasks/validation/dates';

/** Years, up to 100; or a date, as a `Date` (taken in UTC), as text such as `2027-06-18`, or as Excel's serial number. */
export type Time = number | Date | string;

type Named = Record<string, unknown>;

const TIMES = ['T', 'when', 'today', 'expiry', 'lastTrade'];
const SCHEDULE_ROW = ['when', 'value', 'kind', 'gamma', 'delta'];

/** For each argument that is a list of rows, what a refusal calls it and the names that a row may have. */
export type Tables = Readonly<Record<string, readonly [title: string, names: readonly string[]]>>;

/**
 * The input with each of its times as a number, on one clock. A name that is not among `names` is refused, or a
 * misspelling would price the wrong contract. `readTable` reads a table as it was downloaded, into more of the input.
 */
export function withSerials(
  input: object,
  names: readonly string[],
  tables: Tables = {},
  readTable?: (read: Named & { options: Named }, clock: Clock) => Named,
): Named {
  const clock = new Clock();
  const lists: Tables = { schedule: ['the schedule', SCHEDULE_ROW], ...tables };

  function serial(name: string, value: unknown): unknown {
    if (!(value instanceof Date)) return readValue(name, value, { clock });
    return clock.place(name, { local: serialOfTimestamp(value.getTime()), zone: 'UTC' });
  }
  function convert(name: string, value: unknown): unknown {
    if (TIMES.includes(name)) return serial(name, value);
    if (!(name in lists && Array.isArray(value))) return value;
    const [title, known] = lists[name];
    return value.map((row: object, i) => about(rowOf(title, i + 1), () => convertAll(row, known)));
  }
  function convertAll(named: object, known?: readonly string[]): Named {
    if (known) onlyKeys('an argument', named, known);
    return Object.fromEntries(Object.entries(named).map(([name, value]) => [name, convert(name, value)]));
  }

  const { zone, today, expires, ...others } = (input as { options?: Named }).options ?? {};
  const options = {
    ...clock.readOptions({ zone, today, expires }, (value) => serial('today', value)),
    ...convertAll(others),
  };
  const read = { ...convertAll(input, names), options };
  return { ...read, ...readTable?.(read, clock), options: clock.zoned(options) };
}
