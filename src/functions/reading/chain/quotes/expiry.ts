/** Reads the expiry of each quote. */
import { unlessRefused } from '../../../../pricing/refusal';
import { isDateAlone } from '../../../../tasks/validation/dates';
import { mayBeBlank } from '../../cells';
import type { Clock } from '../../clock';
import { expiryReader } from '../../columns/expiries';
import { cellOf, isGiven } from '../../columns/sample';
import type { Column } from '../../headers/labels';
import type { OptionSymbol } from '../../symbols';
import { columnOf, type NumberedRow } from '../../table';
import { readTimeOfDay } from '../../time-of-day';
import { UNNAMED } from '../columns/candidates';
import type { Part } from '../columns/choice';
import type { Group } from '../layout/groups';
import { CORRECTED } from '../roles';

/** Whether an expiry is written once, at the top of its rows, as a pivot table or merged cells leave it. */
function isWrittenOnce(cells: readonly unknown[]): boolean {
  return cells.some(mayBeBlank) && cells.every((cell, i) => mayBeBlank(cell) || cell !== cells[i + 1]);
}

const ignoring = ({ index }: Column) =>
  `Correct it, or if that column is not the expiry, add the option "columns=${index + 1} ignore".`;

/** A date alone, at the time of day that a column of its own gives. */
function atTimeOfDay(date: number | undefined, cell: unknown, clock?: Clock): number | undefined {
  if (date === undefined || !isDateAlone(date) || !isGiven(cell)) return date;
  const { local, zone } = readTimeOfDay('The time of expiry', cell);
  return clock?.place('expiry', { local: date + local, zone }) ?? date + local;
}

/** `own` reads the chosen column of times, and refuses a cell that it cannot. The rows must be given in their order. */
export function quoteExpiryReader(
  { rows, columns, expiries }: Part,
  own: (row: NumberedRow) => number | undefined,
  clock?: Clock,
) {
  const { time, timeOfDay } = columns;
  const agreed = expiryReader(rows, expiries, ignoring, clock);
  const carriesDown = time?.role === 'expiry' && isWrittenOnce(columnOf(rows, time.index));
  let above: number | undefined;

  function read(row: NumberedRow, symbol: OptionSymbol | undefined, group: Group): number | undefined {
    const inColumn = () => (above = own(row) ?? (carriesDown ? above : undefined));
    if (time?.rank === CORRECTED) return inColumn();
    if (group.expiry && !symbol && time?.rank === UNNAMED) return group.expiry();
    const caption = group.expiry && unlessRefused(group.expiry);
    const dated = agreed(row, { symbol: symbol?.expiry, caption });
    if (dated === undefined) {
      return !group.expiry
        ? inColumn()
        : ((time?.role === 'expiry' ? undefined : unlessRefused(() => own(row))) ?? group.expiry());
    }
    return (above = caption !== undefined && Math.floor(caption) === dated ? caption : dated);
  }

  return (row: NumberedRow, symbol: OptionSymbol | undefined, group: Group) =>
    atTimeOfDay(read(row, symbol, group), cellOf(row, timeOfDay), clock);
}
