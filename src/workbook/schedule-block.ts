import type { ScheduleRow } from '../tasks/validation/inputs';
import { reference } from './address';
import { timeFormat } from './appearance';
import type { Content, Layout } from './layout';

/** Empty rows inside the schedule's range, for the user's next dates. */
const SPARE_ROWS = 3;

/** The references of a schedule, headings included: all of it, and its column of kinds. */
export interface ScheduleCells {
  readonly table: string;
  readonly kinds: string;
}

/** A schedule's columns, each named as the field of a row that it holds. Only jumps need the last two. */
export function scheduleHeadings(rows: readonly ScheduleRow[]): readonly Exclude<keyof ScheduleRow, 'row'>[] {
  const usual = ['when', 'value', 'kind'] as const;
  return rows.some(({ kind }) => kind === 'jumps') ? [...usual, 'gamma', 'delta'] : usual;
}

/** Writes a schedule as input cells under their headings. */
export function putSchedule(layout: Layout, row: number, column: number, rows: readonly ScheduleRow[]): ScheduleCells {
  const cellsOf = (cell: (entry: ScheduleRow) => Content) => [...rows.map(cell), ...Array<string>(SPARE_ROWS).fill('')];
  const headings = scheduleHeadings(rows);
  layout.putRow(row, column, headings, { role: 'numberHeading' });

  // Dates and years may be mixed, and each run of either has its own format.
  const times = cellsOf(({ when }) => when);
  const formats = times.map((_, index) => timeFormat([rows[Math.min(index, rows.length - 1)]?.when ?? 0]));
  for (let first = 0, end = 1; first < times.length; end++) {
    if (end < times.length && formats[end] === formats[first]) continue;
    layout.putColumn(row + 1 + first, column, times.slice(first, end), { role: 'input', numberFormat: formats[first] });
    first = end;
  }
  headings.forEach((heading, offset) => {
    const cells = cellsOf((entry) => entry[heading] ?? (heading === 'kind' ? 'dividend' : ''));
    if (heading !== 'when') layout.putColumn(row + 1, column + offset, cells, { role: 'input' });
  });
  return {
    table: reference(layout.area(row, column, 1 + times.length, headings.length)),
    kinds: reference(layout.area(row, column + headings.indexOf('kind'), 1 + times.length, 1)),
  };
}
