import type { ExerciseStyle } from './contract';
import { firstFrom } from './curves';
import type { DatedEvent } from './schedule';

/** Times nearer than this, in years, are one date: they may have been typed to ten digits. It is 0.03 seconds. */
export const SAME_TIME = 1e-9;

/** How long a date with no time of day lasts. */
const DAY = 1 / 365;

export const NOTHING_HAPPENS = { dividendShare: 0, dividend: 0, earnings: 0, exercise: false } as const;

/** Two events of one date as one. */
function joined(one: DatedEvent, other: DatedEvent): DatedEvent {
  return {
    ...one,
    ...other,
    time: one.time,
    dividendShare: one.dividendShare + other.dividendShare * (1 - one.dividendShare),
    dividend: one.dividend + other.dividend,
    earnings: Math.hypot(one.earnings, other.earnings),
    exercise: one.exercise || other.exercise,
  };
}

/** Events at ascending times, as one for each date. */
export function eventsByDate(events: readonly DatedEvent[]): DatedEvent[] {
  const dated: DatedEvent[] = [];
  for (const event of events) {
    const onLastDate = dated.length > 0 && event.time - dated.at(-1)!.time < SAME_TIME;
    dated.push(onLastDate ? joined(dated.pop()!, event) : event);
  }
  return dated;
}

/** The events that affect an option. One that is at its expiry but for rounding is put exactly there. */
export function liveEvents(events: readonly DatedEvent[], expiry: number, style: ExerciseStyle): DatedEvent[] {
  if (expiry === 0) return [];
  const early = firstFrom(events, expiry - SAME_TIME);
  const live = events.slice(0, early).map((event) => ({ ...event, exercise: event.exercise && style === 'bermudan' }));
  if (events[early]?.time < expiry + SAME_TIME) live.push({ ...events[early], time: expiry, exercise: false });
  return live.filter(
    ({ dividend, dividendShare, earnings, exercise }) => dividend || dividendShare || earnings || exercise,
  );
}

/** Whether an event lets a Bermudan option be exercised once `years` have passed. */
export function isExercisableAfter({ time, exercise, allDay }: DatedEvent, years: number): boolean {
  return exercise && years > time - SAME_TIME && years < time + (allDay ? DAY - SAME_TIME : SAME_TIME);
}
