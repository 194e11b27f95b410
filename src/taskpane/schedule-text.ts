/** Times and schedules as the text of a form's fields. */
import type { Range } from '../functions/broadcast';
import type { Clock } from '../functions/reading/clock';
import { isDateText } from '../functions/reading/dates';
import { readSchedule } from '../functions/reading/schedule';
import { wordOf } from '../functions/reading/words';
import { Refusal } from '../pricing/refusal';
import { isDate, dateOfSerial } from '../tasks/validation/dates';
import type { ScheduleRow } from '../tasks/validation/inputs';
import { scheduleHeadings } from '../workbook/schedule-block';

/** Years, or a date with as much of its time of day as it needs to be read back unchanged. */
export function timeText(time: number): string {
  if (!isDate(time)) return String(time);
  const instant = dateOfSerial(time).toISOString().replace('T', ' ');
  return instant.replace(/(( 00:00)?:00)?\.000Z$|Z$/, '');
}

export function scheduleText(rows: readonly ScheduleRow[]): string {
  const line = ({ when, value, kind, gamma, delta }: ScheduleRow) => [
    timeText(when),
    value,
    kind ?? 'dividend',
    gamma,
    delta,
  ];
  return rows
    .map((row) =>
      line(row)
        .filter((cell) => cell !== undefined)
        .join('  '),
    )
    .join('\n');
}

/** A schedule as the `schedule` argument. */
export function scheduleTable(rows: readonly ScheduleRow[]): Range {
  const headings = scheduleHeadings(rows);
  return rows.map((row) => headings.map((heading) => row[heading] ?? null));
}

/** A field's text as a cell. In a form a point is a decimal point, whereas in a cell's text 1.250 could be a thousand. */
export const fieldCell = (text: string): string | number => (/^\s*-?\d+\.\d+\s*$/.test(text) && Number(text)) || text;

/** A typed line is taken apart from its end, since a date may hold spaces. A pasted one has separators. */
function cellsOf(line: string): string[] {
  if (/[\t;]/.test(line)) return line.split(/[\t;]/);
  // Two runs of digits round a comma are one number.
  if (/^\S+,\S*$/.test(line.trim()) && !/^\d+,\d+$/.test(line.trim())) return line.split(',');
  const words = line.split(/,?\s+/).filter(Boolean);
  // A header of five columns.
  if (words.length === 5 && !/\d/.test(line)) return words;
  const jumps = words.findIndex((word) => wordOf('kind', word) === 'jumps');
  const sizes = jumps < 0 ? [] : words.splice(jumps + 1);
  const takeLast = (wanted: boolean) =>
    wanted && words.length > 1 && !isDateText(words.join(' ')) ? words.pop()! : '';
  // After a time of day, a kind would pass for the name of a zone.
  const endsInKind = words.length > 1 && wordOf('kind', words.at(-1)) !== undefined;
  const kind = endsInKind ? words.pop()! : takeLast(/^[a-z]/i.test(words.at(-1) ?? ''));
  const value = takeLast(true);
  return [words.join(' '), value, kind, ...sizes];
}

/** The text as the `schedule` argument, a row for each line. Null if there is none. */
export function scheduleRange(text: string): Range | null {
  if (text.trim() === '') return null;
  const rows = text.split(/\r\n?|\n/).map(cellsOf);
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 3);
  return rows.map((cells) =>
    Array.from({ length: width }, (_, column) => fieldCell(cells[column]?.trim() ?? '') || null),
  );
}

/** The rows of a schedule's text. Throws a `Refusal` for a bad line. */
export function readScheduleText(text: string, clock?: Clock): ScheduleRow[] {
  const range = scheduleRange(text);
  if (!range) return [];
  const rows = readSchedule(range, clock);
  // Lines that are not understood pass for headings, and the price would go without them.
  if (rows.length > 0) return rows;
  throw new Refusal(
    'The schedule has no row that can be read. Type one on each line, such as 2027-03-19 0.25 dividend.',
  );
}
