import { MAX_SCHEDULE_ROWS } from '../../pricing/limits';
import { VARIANCE_ROUNDING } from '../../pricing/model/curves';
import { MAX_EARNINGS, type Curve, type DatedEvent, type Schedule } from '../../pricing/model/schedule';
import { Refusal, show } from '../../pricing/refusal';
import { about, finite, fraction, notNegative, oneOf, refuse, rowOf } from './check';
import { checkToday, showTime, yearsTo } from './dates';
import { SCHEDULE_KINDS, type ScheduleKind, type ScheduleRow } from './inputs';
import { checkMaxSigma, checkRate, checkVolatility, type MarketOptions } from './market';
import { checkNotSwapped } from './swapped-columns';

/** A row that is still to come. */
export interface FutureRow extends Omit<ScheduleRow, 'kind' | 'row'> {
  readonly kind: ScheduleKind;
  readonly row: number;
  /** In years. */
  readonly time: number;
}

/** A schedule's table, checked. */
export interface CheckedSchedule {
  /** Without the `blanks`. */
  readonly schedule: Schedule;
  /** Dividends and earnings whose size is not given, earliest first. They are in the way only of a later expiry. */
  readonly blanks: readonly FutureRow[];
  /** The kinds that the table has, counting rows that have passed. */
  readonly kinds: ReadonlySet<ScheduleKind>;
  /** The kinds whose every row has passed. */
  readonly passedKinds: ReadonlySet<ScheduleKind>;
}

/** Times this close, in years, are one date that was worked out in two ways. It is three milliseconds. */
const SAME_TIME = 1e-10;

function checkValue(kind: ScheduleKind, value: unknown, maxSigma: number): number | undefined {
  if (kind === 'exercise') return value ? refuse(kind, value, 'An exercise date takes no value: leave it blank.') : 0;
  if (kind === 'rate' || kind === 'yield') return checkRate(kind, value);
  if (kind === 'sigma') return checkVolatility(notNegative(kind, value), maxSigma);
  if (value === undefined) return undefined;
  const size = notNegative(kind, value);
  if (kind === 'dividend%' && size === 1) refuse(kind, size, 'That is all of the spot. Type 1% or 0.01.');
  return kind === 'dividend' ? size : fraction(kind, size, kind === 'earnings' ? MAX_EARNINGS : 1);
}

function eventsOf(rows: readonly FutureRow[]): DatedEvent[] {
  const events: { -readonly [Key in keyof DatedEvent]: DatedEvent[Key] }[] = [];
  for (const { time, kind, value = 0 } of rows) {
    if (kind === 'rate' || kind === 'yield' || kind === 'sigma') continue;
    if (!(time - (events.at(-1)?.time ?? -1) < SAME_TIME)) {
      events.push({ time, dividendShare: 0, dividend: 0, earnings: 0, exercise: false });
    }
    const event = events[events.length - 1];
    if (kind === 'dividend') event.dividend += value;
    else if (kind === 'dividend%') event.dividendShare += value * (1 - event.dividendShare);
    else if (kind === 'earnings') event.earnings = Math.hypot(event.earnings, value);
    else event.exercise = true;
  }
  return events;
}

function curveOf(kind: ScheduleKind, all: readonly FutureRow[]): Curve | undefined {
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

/** Refuses a table that is too long, before anything reads it. */
export function checkScheduleLength(rows: number, spare = 0): void {
  if (rows <= MAX_SCHEDULE_ROWS + spare) return;
  throw new Refusal(`schedule has ${rows} rows, and the limit is ${MAX_SCHEDULE_ROWS}. Give fewer dates.`);
}

function checkRows(
  rows: readonly ScheduleRow[],
  options: MarketOptions,
  maxSigma: number,
  ignored?: ScheduleKind,
): CheckedSchedule {
  checkScheduleLength(rows.length);
  checkNotSwapped(rows, options.today);
  const kinds = new Set<ScheduleKind>();
  const future = rows.flatMap(({ when, value, kind: given, row: place }, index): FutureRow[] => {
    const row = place ?? index + 1;
    return about(rowOf('the schedule', row), () => {
      const kind = oneOf('kind', given ?? 'dividend', SCHEDULE_KINDS);
      kinds.add(kind);
      const time = yearsTo('when', finite('when', when), options);
      return time > 0 && kind !== ignored ? [{ when, time, kind, row, value: checkValue(kind, value, maxSigma) }] : [];
    });
  });
  // By value too, so that sums on one date do not depend on the order of the rows.
  future.sort((a, b) => a.time - b.time || (a.value ?? 0) - (b.value ?? 0));
  const passedKinds = new Set(
    [...kinds].filter((kind) => kind !== ignored && !future.some((row) => row.kind === kind)),
  );
  const schedule = {
    events: eventsOf(future),
    rate: curveOf('rate', future),
    dividendYield: curveOf('yield', future),
    volatility: curveOf('sigma', future),
  };
  return { schedule, blanks: future.filter(({ value }) => value === undefined), kinds, passedKinds };
}

/** Every cell of a formula brings the same rows. */
const lastChecked = new WeakMap<readonly ScheduleRow[], { readonly key: string; readonly checked: CheckedSchedule }>();

/** Checks a schedule's rows, and counts their dates from `today`. Rows of the kind `ignored` are passed over. */
export function checkSchedule(
  rows: readonly ScheduleRow[] | undefined,
  options: MarketOptions,
  ignored?: 'sigma',
): CheckedSchedule | undefined {
  if (!rows?.length) return undefined;
  const [today, maxSigma] = [checkToday(options.today), checkMaxSigma(options)];
  const key = `${today} ${options.zone} ${maxSigma} ${ignored}`;
  const known = lastChecked.get(rows);
  if (known?.key === key) return known.checked;
  const checked = checkRows(rows, options, maxSigma, ignored);
  lastChecked.set(rows, { key, checked });
  return checked;
}
