import { Refusal, show } from '../../pricing/refusal';
import { rowOf } from './check';
import { DAYS_PER_YEAR, isDate, MAX_YEARS, showTime } from './dates';
import type { ScheduleRow } from './inputs';

/** A value this close to today's serial is taken for a date. Few dividends are so large, in any currency. */
const NEAR_DAYS = 5 * DAYS_PER_YEAR;

/** Refuses amounts followed by dates, which would otherwise pass for huge dividends that are years away. */
export function checkNotSwapped(rows: readonly ScheduleRow[], today: number | undefined): void {
  if (today === undefined) return;
  const cash = rows.filter(({ kind = 'dividend' }) => kind === 'dividend');
  if (!cash.every(({ when, value = 0 }) => when <= MAX_YEARS && isDate(value))) return;
  const near = cash.find(({ value = 0 }) => Math.abs(value - today) <= NEAR_DAYS);
  if (near?.value === undefined) return;
  throw new Refusal(
    `${rowOf('the schedule', near.row ?? rows.indexOf(near) + 1)}: the dividend ${show(near.value)} looks like the date ` +
      `${showTime(near.value)}. Put the dates in the first column, and the amounts in the second.`,
  );
}
