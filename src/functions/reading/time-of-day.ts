import { refuse } from '../../tasks/validation/check';
import { dateOfSerial, SECONDS_PER_DAY } from '../../tasks/validation/serials';
import type { Zone } from '../../tasks/validation/zones';
import { tidy } from './text';
import { unknownZone, zoneOf } from './zone-names';

const CLOCK = String.raw`(\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\b\.?)?| ?([ap])\.?m\b\.?)`;
const ZONE = String.raw`[a-z]+(?:/[a-z\d_+-]+){1,2}|(?:[a-z]{1,4} ?)?[+-]\d\d?:?(?:\d\d)?|[a-z]+(?:-[a-z]+)?`;
/** JavaScript adds the zone's name in round brackets, and Java in square ones. */
const REMARK = String.raw`(?: time)?(?: \([a-z ]+\)|\[[a-z/_]+\])?`;

/** The end of a date: a time, then perhaps a zone. */
const TIME = new RegExp(String.raw`(?:t|,? (?:at |@ ?)?)${CLOCK} ?(${ZONE})?${REMARK}$`);
/** Digits alone, as in 20270917;160000 and 20270917T160000Z. */
const COMPACT_TIME = /^(\d{8}|\d{4}-\d\d-\d\d)[t; ](\d\d)(\d\d)(\d\d)(?!\d)/;
/** The FIX protocol's 20270917-16:00:00, which is in UTC. */
const FIX_TIME = /^(\d{8})-(\d\d:\d\d:\d\d(?:\.\d+)?)$/;

/** A time as it was written: on the clocks of its zone, if it names one. */
export interface StatedTime {
  readonly local: number;
  readonly zone?: Zone;
}

export interface TimeOfDay {
  /** The text before the time. */
  readonly date: string;
  readonly zoned: boolean;
  /** This time on a day, or what is wrong with it. Without a day, `local` is a share of any day. */
  on(day?: number): StatedTime | string;
}

/** Splits tidy, lower-case text into its date and its time. Without a time, a date is the start of its day. */
export function splitTimeOfDay(written: string): TimeOfDay {
  const text = written.replace(COMPACT_TIME, '$1 $2:$3:$4').replace(FIX_TIME, '$1 $2z');
  const match = TIME.exec(text);
  if (!match) return { date: text, zoned: false, on: (day = 0) => ({ local: day }) };
  const [, hh, mm = '0', ss = '0', halfAfterMinutes, halfAfterHours, zoneName] = match;
  const half = halfAfterMinutes ?? halfAfterHours;
  const [hours, minutes, seconds] = [hh, mm, ss.replace(',', '.')].map(Number);
  const clock = 3600 * (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) + 60 * minutes + seconds;
  const exists = minutes < 60 && seconds < 61 && clock <= SECONDS_PER_DAY && !(half && hours > 12);
  return {
    date: text.slice(0, match.index),
    zoned: zoneName !== undefined,
    on(day) {
      if (!exists) return 'There is no such time of day.';
      const local = (day ?? 0) + clock / SECONDS_PER_DAY;
      if (!zoneName) return { local };
      const zone = zoneOf(zoneName, day && local);
      return zone ? { local, zone } : unknownZone(zoneName);
    },
  };
}

/** Reads a time of day with no date, as text or as the share of a day that a cell holds. */
export function readTimeOfDay(name: string, value: unknown): StatedTime {
  const remedy = 'It must be a time of day, such as 16:00.';
  const text = typeof value === 'string' ? tidy(value).toLowerCase() : '';
  const share = /^0[.,]\d{4,}$/.test(text) ? Number(text.replace(',', '.')) : value;
  if (typeof share === 'number') return share >= 0 && share <= 1 ? { local: share } : refuse(name, value, remedy);
  const time = splitTimeOfDay(` ${text}`);
  const stated = time.date === '' ? time.on() : remedy;
  return typeof stated === 'string' ? refuse(name, value, stated) : stated;
}

/** Such as `16:00`, or `08:00:30 UTC`. The end of a day is its last second, so that it keeps its date. */
export function timeOfDayText({ local, zone }: StatedTime): string {
  const seconds = Math.min(Math.round(local * SECONDS_PER_DAY), SECONDS_PER_DAY - 1);
  const clock = dateOfSerial(seconds / SECONDS_PER_DAY)
    .toISOString()
    .slice(11, 19)
    .replace(/:00$/, '');
  return zone ? `${clock} ${zone}` : clock;
}
