import type { ExerciseStyle } from './contract';
import { firstFrom } from './curves';
import type { DatedEvent } from './schedule';

/** Times nearer than this, in years, are one date: they may have been typed to ten digits. It is 0.03 seconds. */
export const SAME_TIME = 1e-9;

/** Two events of one date as one. */
function joined(one: DatedEvent, other: DatedEvent): DatedEvent {
  return {
    time: other.time,
    dividendShare: 1 - (1 - one.dividendShare) * (1 - other.dividendShare),
    dividend: one.dividend + other.dividend,
    earnings: Math.hypot(one.earnings, other.earnings),
    exercise: one.exercise || other.exercise,
  };
}

/** The events that affect an option, one for each date. */
export function liveEvents(events: readonly DatedEvent[], expiry: number, style: ExerciseStyle): DatedEvent[] {
  const live: DatedEvent[] = [];
  for (const given of events.slice(0, expiry > 0 ? firstFrom(events, expiry + SAME_TIME) : 0)) {
    const time = given.time > expiry - SAME_TIME ? expiry : given.time;
    const event = { ...given, time, exercise: given.exercise && style === 'bermudan' && time < expiry };
    if (time <= 0 || !(event.dividend || event.dividendShare || event.earnings || event.exercise)) continue;
    const onLastDate = live.length > 0 && time - live.at(-1)!.time < SAME_TIME;
    live.push(onLastDate ? joined(live.pop()!, event) : event);
  }
  return live;
}
