import { isCurveKind, SCHEDULE_KINDS, type ScheduleKind } from '../../pricing/model/schedule-kinds';
import { Refusal } from '../../pricing/refusal';
import { finish } from '../../pricing/work';
import { finite, oneOf, quote, refuse } from '../../tasks/validation/check';
import type { ScheduleRow } from '../../tasks/validation/inputs';
import type { Range } from '../broadcast';
import { isBlank, isMissing, mayBeBlank, plainValue, readValue } from './cells';
import type { Clock } from './clock';
import { columnReader, notationOf } from './column';
import { columnsOf, FORM, isHeading, isJumpsRow, isKnownHeader, namesColumns } from './schedule-columns';
import { columnOf, filledRows, holdsDates, inRow, isFigure, requireSplit, type NumberedRow } from './table';
import { wordOf } from './words';

/** A cell's number, or undefined if it is blank. `name` is what a refusal calls it. */
type FigureReader = (name: string, cell: unknown) => number | undefined;

function readKind(cell: unknown, valueHeader: unknown): ScheduleKind {
  if (!mayBeBlank(cell)) return oneOf('kind', readValue('kind', cell), SCHEDULE_KINDS);
  const headed = wordOf('kind', valueHeader) ?? 'dividend';
  if (headed === 'dividend') return headed;
  throw new Refusal(
    `Without a kind it is a cash dividend, but the header says ${quote(valueHeader)}. Put ${headed} in a third column.`,
  );
}

function readAmount(kind: ScheduleKind, cell: unknown, read: FigureReader): Pick<ScheduleRow, 'value'> {
  if (kind === 'exercise' && cell === 0) return {};
  if (kind === 'dividend' && typeof cell === 'string' && cell.includes('%') && !isMissing(cell)) {
    refuse(kind, cell, 'A dividend is cash. For a share of the spot, use the kind dividend%.');
  }
  const value = read(kind, cell);
  if (value !== undefined) return { value };
  // An event of unknown size does no harm after expiry, so validation judges it.
  if (isCurveKind(kind)) throw new Refusal(`The ${kind} has no value. Give it one, or clear the row.`);
  return {};
}

/** Jumps that never happen need no size. */
function readJumps(cells: readonly unknown[], read: FigureReader): Pick<ScheduleRow, 'value' | 'gamma' | 'delta'> {
  const names = ['lambda', 'gamma', 'delta'];
  const figures = names.map((name, i) => read(name, cells[i]));
  const [value, gamma = 0, delta = 0] = figures;
  if (value === 0 || !figures.includes(undefined)) return { value, gamma, delta };
  throw new Refusal(
    `The jumps have no ${names.filter((_, i) => figures[i] === undefined).join(' or ')}. ` +
      'Their five columns are when, lambda, "jumps", gamma and delta.',
  );
}

/** The rows below any titles, and the last line above them. */
function splitHeader(filled: readonly NumberedRow[]): { header: readonly unknown[]; rows: NumberedRow[] } {
  const start = filled.findIndex((row) => !isHeading(row));
  const header = filled[(start < 0 ? filled.length : start) - 1]?.cells ?? [];
  // Words alone are an empty schedule only under a header that is known for one.
  if (start < 0 && !isKnownHeader(header)) {
    throw new Refusal(
      `Row ${filled[0].number} of the schedule, ${quote(filled[0].cells[0])}, has no date or years. ${FORM}`,
    );
  }
  const isRepeatedHeader = (row: NumberedRow) => isHeading(row) && namesColumns(row.cells);
  return { header, rows: start < 0 ? [] : filled.slice(start).filter((row) => !isRepeatedHeader(row)) };
}

/** Reads the `schedule` argument, under any header. */
export function readSchedule(range: Range, clock?: Clock): ScheduleRow[] {
  const filled = finish(filledRows(range));
  if (filled.length === 0) return [];
  requireSplit('the schedule', filled);
  if (range[0].length < 2) refuse('schedule', filled[0].cells[0], `It must be a table. ${FORM}`);
  const { header, rows } = splitHeader(filled);
  const columns = columnsOf(header, rows);
  const jumpCells = ({ cells }: NumberedRow) => [columns.lambda, columns.gamma, columns.delta].map((at) => cells[at]);
  const jumpRows = new Set(rows.filter((row) => isJumpsRow(row, columns)));

  const times = columnOf(rows, columns.when);
  const [readWhen, zeroIsBlank] = [columnReader('when', times, notationOf('when', times, clock)), holdsDates(times)];
  const notation = notationOf('value', [...columnOf(rows, columns.value), ...[...jumpRows].flatMap(jumpCells)]);
  const read: FigureReader = (name, cell) =>
    isMissing(plainValue('value', cell)) ? undefined : finite(name, readValue(name, cell, notation));

  return rows.map((numbered) =>
    inRow('the schedule', numbered.number, (): ScheduleRow => {
      const { number: row, cells } = numbered;
      const time = cells[columns.when];
      if (zeroIsBlank ? mayBeBlank(time) : isBlank(time)) throw new Refusal('when is blank. Give a date, or years.');
      const when = finite('when', readWhen(time));
      if (jumpRows.has(numbered)) return { row, when, kind: 'jumps', ...readJumps(jumpCells(numbered), read) };
      const kind = readKind(cells[columns.kind], header[columns.value]);
      // Beside no jumps these columns are notes. Beside some, figures there mean that this row's kind is a slip.
      if (jumpRows.size > 0 && jumpCells(numbered).slice(1).some(isFigure)) {
        throw new Refusal(`It has a gamma or a delta, but its kind is ${kind}. Make it jumps, or clear them.`);
      }
      return { row, when, kind, ...readAmount(kind, cells[columns.value], read) };
    }),
  );
}
