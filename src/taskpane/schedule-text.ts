/** Times and schedules as the text of a form's fields. */
import type { Range } from '../functions/broadcast';
import { dateOfSerial } from '../functions/reading/calendar';
import { isDateText } from '../functions/reading/dates';
import { isDate } from '../tasks/validation/dates';
import type { ScheduleRow } from '../tasks/validation/inputs';

/** Years, or a date with as much of its time of day as it needs to be read back unchanged. */
export function timeText(time: number): string {
  if (!isDate(time)) return String(time);
  const instant = dateOfSerial(time).toISOString().replace('T', ' ');
  return instant.replace(/(( 00:00)?:00)?\.000Z$|Z$/, '');
}

export function scheduleText(rows: readonly ScheduleRow[]): string {
  const line = ({ when, value, kind }: ScheduleRow) => [timeText(when), value, kind ?? 'dividend'];
  return rows
    .map((row) =>
      line(row)
        .filter((cell) => cell !== undefined)
        .join('  '),
    )
    .join('\n');
}

/** A typed line is taken apart from its end, since a date may hold spaces. A pasted one has tabs. */
function cellsOf(line: string): string[] {
  if (/[\t;]/.test(line)) return line.split(/[\t;]/);
  const words = line.split(/,?\s+/).filter(Boolean);
  const takeLast = (wanted: boolean) =>
    wanted && words.length > 1 && !isDateText(words.join(' ')) ? words.pop()! : '';
  const kind = takeLast(/^[a-z]/i.test(words.at(-1) ?? ''));
  const value = takeLast(true);
  return [words.join(' '), value, kind];
}

/** The text as the `schedule` argument, a row for each line. Null if there is none. */
export function scheduleRange(text: string): Range | null {
  if (text.trim() === '') return null;
  const rows = text.split(/\r?\n/).map(cellsOf);
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 3);
  return rows.map((cells) => Array.from({ length: width }, (_, column) => cells[column]?.trim() || null));
}
