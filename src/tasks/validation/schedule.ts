import { MAX_SCHEDULE_ROWS } from '../../pricing/limits';
import { VARIANCE_ROUNDING } from '../../pricing/model/curves';
import type { Complete, Curve, DatedEvent, JumpCurve, JumpKind, Schedule } from '../../pricing/model/schedule';
import { eventsByDate, NOTHING_HAPPENS, SAME_TIME } from '../../pricing/model/schedule-events';
import { isEventKind, KINDS, type CurveKind, type ScheduleKind } from '../../pricing/model/schedule-kinds';
import { Refusal, show } from '../../pricing/refusal';
import { about, rowOf } from './check';
import { checkToday, isDateAlone, showTime } from './dates';
import type { ScheduleRow } from './inputs';
import { checkConvention, checkMaxSigma, isFutures, type MarketOptions } from './market';
import { checkRow, isExerciseToday, refuseEarningsToday, timedRow, type TimedRow } from './schedule-rows';
import { checkNotSwapped } from './swapped-columns';

/** A schedule's table, checked. */
export interface CheckedSchedule {
  /** Without the `blanks`. */
  readonly schedule: Schedule;
  /** Dividends and earnings whose size is not given, earliest first. They are in the way only of a later expiry. */
  readonly blanks: readonly TimedRow[];
  /** The kinds that the table has, counting rows that have passed. */
  readonly kinds: ReadonlySet<ScheduleKind>;
  /** The kinds whose every row has passed. */
  readonly passedKinds: ReadonlySet<ScheduleKind>;
}

function eventOf({ kind, when, time, value = 0 }: TimedRow): DatedEvent[] {
  if (!isEventKind(kind)) return [];
  if (kind !== 'exercise') return [{ time, ...NOTHING_HAPPENS, [KINDS[kind].field]: value }];
  return [{ time, ...NOTHING_HAPPENS, exercise: true, ...(isDateAlone(when) && { allDay: true }) }];
}

function curveOf(kind: CurveKind, all: readonly TimedRow[]): Curve | undefined {
  const rows = all.filter((row) => row.kind === kind);
  const curve = rows.flatMap(({ time, value = 0, row, when }, i) => {
    if (i === 0) return [{ time, value }];
    const last = { value: 0, ...rows[i - 1] };
    const both = `Rows ${last.row} and ${row} of the schedule: ${kind} is ${show(last.value)} to ${showTime(last.when)}`;
    if (time - last.time < SAME_TIME) {
      if (value === last.value) return [];
      throw new Refusal(`${both} and also ${show(value)}. Keep one of them.`);
    }
    if (kind === 'sigma' && value ** 2 * time < last.value ** 2 * last.time * (1 - VARIANCE_ROUNDING)) {
      throw new Refusal(
        `${both} and ${show(value)} to ${showTime(when)}, so the total variance falls. ` +
          `The later one must be at least ${show(last.value * Math.sqrt(last.time / time), 4)}.`,
      );
    }
    return [{ time, value }];
  });
  return curve.length > 0 ? curve : undefined;
}

function jumpsOf(rows: readonly TimedRow[]): JumpCurve | undefined {
  const curve: { time: number; kinds: JumpKind[] }[] = [];
  for (const { time, jump } of rows) {
    if (!jump) continue;
    if (curve.length === 0 || time - curve.at(-1)!.time >= SAME_TIME) curve.push({ time, kinds: [] });
    curve.at(-1)!.kinds.push(jump);
  }
  return curve.length > 0 ? curve : undefined;
}

/** Refuses a table that is too long, before anything reads it. */
export function checkScheduleLength(rows: number, spare = 0): void {
  if (rows <= MAX_SCHEDULE_ROWS + spare) return;
  throw new Refusal(`schedule has ${rows} rows, and the limit is ${MAX_SCHEDULE_ROWS}. Give fewer dates.`);
}

/** By their figures too, so that no sum depends on the order of a date's rows. */
function inOrder(one: TimedRow, other: TimedRow): number {
  const by = (name: 'time' | 'value' | 'gamma' | 'delta') => (one[name] ?? 0) - (other[name] ?? 0);
  return by('time') || by('value') || by('gamma') || by('delta');
}

function checkRows(
  given: readonly ScheduleRow[],
  options: MarketOptions,
  ignored: readonly ScheduleKind[],
): CheckedSchedule {
  checkScheduleLength(given.length);
  checkNotSwapped(given, options.today);
  const counts = ({ kind, time }: TimedRow) => time > 0 && !ignored.includes(kind);
  const rows = given.map((entry, index) => {
    const number = entry.row ?? index + 1;
    return about(rowOf('the schedule', number), () => {
      const row = timedRow(entry, number, options);
      refuseEarningsToday(row, options);
      return counts(row) ? checkRow(row, options) : row;
    });
  });
  const future = rows.filter(counts).sort(inOrder);
  const kinds = new Set(rows.map(({ kind }) => kind));
  const passedKinds = new Set([...kinds].filter((kind) => !ignored.includes(kind)));
  for (const { kind } of future) passedKinds.delete(kind);
  const rate = curveOf('rate', future);
  const schedule: Complete<Schedule> = {
    events: eventsByDate(future.flatMap(eventOf)),
    rate,
    dividendYield: isFutures(options) ? rate : curveOf('yield', future),
    volatility: curveOf('sigma', future),
    jumps: jumpsOf(future),
    exerciseToday: rows.some((row) => isExerciseToday(row, options)) || undefined,
  };
  return { schedule, blanks: future.filter(({ value }) => value === undefined), kinds, passedKinds };
}

/** Every cell of a formula brings the same rows. */
const lastChecked = new WeakMap<readonly ScheduleRow[], { readonly key: string; readonly checked: CheckedSchedule }>();

/** Checks a schedule's rows, and counts their dates from `today`. Rows of the `ignored` kinds are passed over. */
export function checkSchedule(
  rows: readonly ScheduleRow[] | undefined,
  options: MarketOptions,
  ignored: CurveKind | readonly CurveKind[] = [],
): CheckedSchedule | undefined {
  if (!rows?.length) return undefined;
  const reading = [checkToday(options.today), options.zone, checkMaxSigma(options), checkConvention(options)];
  const key = `${reading.join()} ${isFutures(options)} ${String(ignored)}`;
  const known = lastChecked.get(rows);
  if (known?.key === key) return known.checked;
  const checked = checkRows(rows, options, [ignored].flat());
  lastChecked.set(rows, { key, checked });
  return checked;
}
