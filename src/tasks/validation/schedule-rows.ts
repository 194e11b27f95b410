/** The checks of a schedule's single rows. */
import { MAX_EARNINGS, type JumpKind } from '../../pricing/model/schedule';
import { SCHEDULE_KINDS, type ScheduleKind } from '../../pricing/model/schedule-kinds';
import { Refusal } from '../../pricing/refusal';
import { finite, fraction, notNegative, oneOf, refuse } from './check';
import { isDate, showTime, yearsTo } from './dates';
import type { ScheduleRow } from './inputs';
import { checkParameter, checkRate, isFutures, type MarketOptions } from './market';
import { checkJumpKind } from './market-jumps';

/** A row with its kind, its number, and its time in years, which is 0 or less if it has passed. */
export interface TimedRow extends ScheduleRow {
  readonly kind: ScheduleKind;
  readonly row: number;
  readonly time: number;
  /** Of a `jumps` row that is still to come. */
  readonly jump?: JumpKind;
}

const PAYOUTS: readonly ScheduleKind[] = ['dividend', 'dividend%', 'yield'];

/** Whether a time is today's date with no time of day, which may stand for any hour of it. */
const isDatedToday = (when: number, { today }: MarketOptions): boolean =>
  today !== undefined && isDate(when) && when === Math.floor(today);

export function isExerciseToday({ kind, when, time }: TimedRow, options: MarketOptions): boolean {
  return kind === 'exercise' && (time === 0 || isDatedToday(when, options));
}

export function timedRow(given: ScheduleRow, row: number, options: MarketOptions): TimedRow {
  const kind = oneOf('kind', given.kind ?? 'dividend', SCHEDULE_KINDS);
  const when = finite('when', given.when);
  const time = yearsTo('when', when, options);
  return { ...given, when, kind, row, time };
}

export function refuseEarningsToday({ kind, when, value }: TimedRow, options: MarketOptions): void {
  if (kind !== 'earnings' || value === 0 || !isDatedToday(when, options)) return;
  throw new Refusal(
    'The earnings are dated today with no time, and may be before the open or after the close. If they are still to ' +
      `come, give their time, such as ${showTime(when)} 16:30. Otherwise remove the row.`,
  );
}

function checkShare(value: unknown): number {
  const share = fraction('dividend%', notNegative('dividend%', value), 1);
  return share < 1 ? share : refuse('dividend%', share, 'That is all of the spot. Type 1% or 0.01.');
}

/** An event's size may be left out. It does no harm after expiry, and JDFIT fits earnings. */
function checkFigures(
  { kind, value, gamma, delta }: TimedRow,
  options: MarketOptions,
): Pick<TimedRow, 'value' | 'jump'> {
  switch (kind) {
    case 'dividend':
      return { value: value === undefined ? value : notNegative(kind, value) };
    case 'dividend%':
      return { value: value === undefined ? value : checkShare(value) };
    case 'earnings':
      return { value: value === undefined ? value : fraction(kind, notNegative(kind, value), MAX_EARNINGS) };
    case 'exercise':
      return { value: value ? refuse(kind, value, 'An exercise date takes no value: leave it blank.') : 0 };
    case 'rate':
    case 'yield':
      return { value: checkRate(kind, value) };
    case 'sigma':
      return { value: checkParameter(kind, value, options) };
    case 'jumps':
      return { jump: checkJumpKind({ lambda: value, gamma, delta }, options) };
  }
}

/** A row that is still to come, with its figures checked. */
export function checkRow(row: TimedRow, options: MarketOptions): TimedRow {
  const { kind } = row;
  if (isFutures(options) && PAYOUTS.includes(kind)) {
    throw new Refusal(`A futures price has no ${kind}. Remove the row, or the option asset=futures.`);
  }
  const stray = (['gamma', 'delta'] as const).find((name) => kind !== 'jumps' && row[name]);
  if (stray) refuse(stray, row[stray], `Only a row of the kind jumps takes one, and this is a ${kind} row.`);
  return { ...row, ...checkFigures(row, options) };
}
