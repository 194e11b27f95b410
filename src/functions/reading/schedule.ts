import { Refusal } from '../../pricing/refusal';
import { finish } from '../../pricing/work';
import { finite, oneOf, quote, refuse } from '../../tasks/validation/check';
import { SCHEDULE_KINDS, type ScheduleKind, type ScheduleRow } from '../../tasks/validation/inputs';
import type { Range } from '../broadcast';
import { isBlank, isErrorText, isMissing, mayBeBlank, plainValue, readValue } from './cells';
import type { Clock } from './clock';
import { columnReader, notationOf } from './column';
import { columnOf, filledRows, holdsDates, inRow, isFigure, requireSplit, type NumberedRow } from './table';
import { bare } from './text';
import { vocabulary, wordOf } from './words';

const FORM = 'Its columns are when, value and kind.';

const CURVES: readonly ScheduleKind[] = ['rate', 'yield', 'sigma'];

/** A line such as `2027-03-19 0.25` or `Mar 19 2027 0.25`, which no title is. */
const STARTS_AS_TIME = /^\s*(?:\d+[-/.]|\d\d? ?[a-z]{3}|[a-z]{3} \d\d?\b)/i;

const HEADERS = vocabulary(['when', 'value', 'kind'], {
  when: 'date dates time t years exdate exdividenddate exdivdate exeffdate',
  value: 'values amount cashamount size dividend dividends div',
  kind: 'type event',
});

/** Where each column is. A schedule may have no column of kinds. */
type Columns = Record<'when' | 'value' | 'kind', number>;

/** A header or a title: words alone. A kind beside an unreadable time is a bad row, and no header. */
function isHeading({ cells }: NumberedRow): boolean {
  if (cells.some((cell) => isFigure(cell) || typeof cell === 'boolean' || isErrorText(cell))) return false;
  if (STARTS_AS_TIME.test(String(cells[0]).slice(0, 20))) return false;
  return cells.some((cell) => HEADERS.get(bare(cell)) === 'when') || !wordOf('kind', cells[2]);
}

/** The columns that a header names, if it names them beyond doubt. */
function namedColumns(header: readonly unknown[]): Columns | undefined {
  const names = header.map((cell) => HEADERS.get(bare(cell)));
  const only = (name: keyof Columns) => (names.indexOf(name) === names.lastIndexOf(name) ? names.indexOf(name) : -1);
  const [when, value, kind] = [only('when'), only('value'), only('kind')];
  if (when < 0 || value < 0) return undefined;
  return { when, value, kind: kind < 0 && when < 2 && value < 2 ? 2 : kind };
}

/** The usual order. Further columns may hold notes, but figures there mean that the table is something else. */
function usualColumns(rows: readonly NumberedRow[]): Columns {
  const wide = rows.find(({ cells }) => cells.slice(3).some(isFigure));
  if (wide) throw new Refusal(`Row ${wide.number} of the schedule has figures beyond its third column. ${FORM}`);
  return { when: 0, value: 1, kind: 2 };
}

function readKind(cell: unknown, valueHeader: unknown): ScheduleKind {
  if (!mayBeBlank(cell)) return oneOf('kind', readValue('kind', cell), SCHEDULE_KINDS);
  const headed = wordOf('kind', valueHeader) ?? 'dividend';
  if (headed === 'dividend') return headed;
  throw new Refusal(
    `Without a kind it is a cash dividend, but the header says ${quote(valueHeader)}. Put ${headed} in a third column.`,
  );
}

/** Reads the `schedule` argument: when, value and kind, under any header. */
export function readSchedule(range: Range, clock?: Clock): ScheduleRow[] {
  const filled = finish(filledRows(range));
  if (filled.length === 0) return [];
  requireSplit('the schedule', filled);
  if (range[0].length < 2) refuse('schedule', filled[0].cells[0], `It must be a table. ${FORM}`);
  const start = filled.findIndex((row) => !isHeading(row));
  const header = filled[(start < 0 ? filled.length : start) - 1]?.cells ?? [];
  // Words alone are an empty schedule only under a header that is known for one.
  if (start < 0 && !header.some((cell) => HEADERS.has(bare(cell)))) {
    throw new Refusal(
      `Row ${filled[0].number} of the schedule, ${quote(filled[0].cells[0])}, has no date or years. ${FORM}`,
    );
  }
  const isRepeatedHeader = (row: NumberedRow) => isHeading(row) && namedColumns(row.cells) !== undefined;
  const rows = start < 0 ? [] : filled.slice(start).filter((row) => !isRepeatedHeader(row));
  const columns = namedColumns(header) ?? usualColumns(rows);

  const times = columnOf(rows, columns.when);
  const [readWhen, zeroIsBlank] = [columnReader('when', times, notationOf('when', times, clock)), holdsDates(times)];
  const notation = notationOf('value', columnOf(rows, columns.value));

  return rows.map(({ number: row, cells }) =>
    inRow('the schedule', row, (): ScheduleRow => {
      const [time, amount] = [cells[columns.when], cells[columns.value]];
      if (zeroIsBlank ? mayBeBlank(time) : isBlank(time)) throw new Refusal('when is blank. Give a date, or years.');
      const when = finite('when', readWhen(time));
      const kind = readKind(cells[columns.kind], header[columns.value]);
      if (kind === 'exercise' && amount === 0) return { row, when, kind };
      if (isMissing(plainValue('value', amount))) {
        // An event of unknown size does no harm after expiry, so validation judges it.
        if (!CURVES.includes(kind)) return { row, when, kind };
        throw new Refusal(`The ${kind} has no value. Give it one, or clear the row.`);
      }
      if (kind === 'dividend' && typeof amount === 'string' && amount.includes('%')) {
        refuse(kind, amount, 'A dividend is cash. For a share of the spot, use the kind dividend%.');
      }
      return { row, when, kind, value: finite(kind, readValue(kind, amount, notation)) };
    }),
  );
}
