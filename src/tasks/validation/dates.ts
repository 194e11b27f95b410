/** A time is in years up to `MAX_YEARS`, and above that a date: Excel's serial number. */
import { Refusal, show } from '../../pricing/refusal';
import { finite, refuse } from './check';
import { dateOfSerial, MILLISECONDS_PER_DAY, SECONDS_PER_DAY } from './serials';
import { convertTime, secondsAhead, type Zone } from './zones';

export { dateOfSerial, serialOfTimestamp } from './serials';

export const MAX_YEARS = 100;
export const DAYS_PER_YEAR = 365;

/** 1954-10-03. Between `MAX_YEARS` and this, a number is far more likely a count of days, or a year, than a date. */
const FIRST_DATE = 20_000;
/** The day after 9999-12-31, the last that Excel has. A larger number may be a date typed as 20270618. */
const END_OF_DATES = 2_958_466;
/** An expiry within this many days is worth a warning if it lacks its time of day. */
const NEAR_EXPIRY = 10;

const TIME_OF_DAY = /^(\d\d):(\d\d)(?::(\d\d))?(?: (\S+))?$/;

/** The options that say how dates become years. Every date is on the clocks of `zone`. */
export interface TimeOptions<Time = number> {
  /** The date that other dates are counted from. There is no default */
  readonly today?: Time;
  /** The time zone of `today`, and so of every time that names none, such as `America/New_York` */
  readonly zone?: Zone;
  /** The time of day of every expiry that is a date alone, such as `16:00` or `08:00 UTC` */
  readonly expires?: string;
}

export const TIME_OPTIONS = ['today', 'zone', 'expires'] as const;

export const isDate = (time: number): boolean => time >= FIRST_DATE && time < END_OF_DATES;

export const isDateAlone = (time: number): boolean => isDate(time) && Number.isInteger(time);

/** A time as a message shows it: `2027-06-18`, `2027-06-18 16:00`, or years. */
export function showTime(time: number): string {
  if (!isDate(time)) return show(time);
  const text = dateOfSerial(time).toISOString();
  return `${text.slice(0, 10)} ${text.slice(11, 16)}`.replace(' 00:00', '');
}

export function checkToday(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  const today = finite('today', value);
  return isDate(today) ? today : refuse('today', today, 'It must be a date, such as "today="&TODAY().');
}

/** Years from today to a time, which is negative if it has passed. A year is 365 days. */
export function yearsTo(name: string, value: unknown, options: TimeOptions): number {
  const [time, today] = [finite(name, value), checkToday(options.today)];
  if (time <= MAX_YEARS) return time;
  if (!isDate(time)) {
    const remedy = time < FIRST_DATE ? `For days, type ${show(time)}/365.` : 'Type a date as 2027-06-18.';
    refuse(name, time, `It is in years, at most ${MAX_YEARS}, or a date. ${remedy}`);
  }
  if (today === undefined) {
    throw new Refusal(
      `${name} is the date ${showTime(time)}, and years are counted from the option today. Add "today="&TODAY() to the options.`,
    );
  }
  const { zone } = options;
  const clocksGained = zone ? 1000 * (secondsAhead(zone, time) - secondsAhead(zone, today)) : 0;
  // To the millisecond, so that a time of day typed as text is the one that a cell holds.
  return (Math.round((time - today) * MILLISECONDS_PER_DAY) - clocksGained) / MILLISECONDS_PER_DAY / DAYS_PER_YEAR;
}

/** An expiry, at the time of day that the option `expires` gives it if it is a date alone. */
export function timeOfExpiry(time: number, { expires, zone }: TimeOptions): number {
  if (expires === undefined || !isDateAlone(time)) return time;
  const [, hours, minutes, seconds = 0, own] =
    TIME_OF_DAY.exec(expires) ?? refuse('expires', expires, 'It must be a time of day, such as 16:00.');
  const local = time + (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)) / SECONDS_PER_DAY;
  return own && zone ? convertTime(local, own, zone) : local;
}

const ADD_EXPIRES = 'Give its time of day, with an option such as expires=16:00.';

/** What to tell a user whose expiries lack a time of day, where `today` has one and an expiry is near enough for it to matter. */
export function nearExpiryWarning(expiries: Iterable<number>, { today, expires }: TimeOptions): string | undefined {
  if (today === undefined || expires !== undefined || isDateAlone(today)) return undefined;
  const isNear = (time: number) => isDateAlone(time) && time >= Math.floor(today) && time - today <= NEAR_EXPIRY;
  const near = [...new Set(expiries)].filter(isNear);
  if (near.length === 0) return undefined;
  const first = showTime(Math.min(...near));
  return `today has a time of day, but the expiry ${first} has none, so it ends as that day starts. ${ADD_EXPIRES}`;
}

/** What to tell the user of one option whose life is cut short or drawn out by a missing time of day. */
export function expiryWarning(expiry: number, options: TimeOptions): string | undefined {
  const { today, expires } = options;
  if (today === undefined || !isDateAlone(today) || !isDate(expiry) || Math.floor(expiry) !== today) {
    return nearExpiryWarning([expiry], options);
  }
  return isDateAlone(expiry) && expires === undefined
    ? "The expiry is today's date, so no time is left. Give today its time of day, and add an option such as expires=16:00."
    : 'The option expires today, and today has no time of day, so its hours are counted from midnight. Give today its time.';
}

/** The years left to an expiry that has not passed. */
export function checkExpiry(value: unknown, options: TimeOptions): number {
  const { today } = options;
  const time = timeOfExpiry(finite('T', value), options);
  const years = yearsTo('T', time, options);
  if (years >= 0 && years <= MAX_YEARS) return years;
  if (today === undefined || !isDate(time)) refuse('T', time, 'It must be 0 or more: the years left to expiry.');
  const dated = `T is ${showTime(time)} and today is ${showTime(today)}`;
  if (years > 0) throw new Refusal(`${dated}. The limit is ${MAX_YEARS} years.`);
  const sameDay = time === Math.floor(today) ? ` A date alone is the start of its day. ${ADD_EXPIRES}` : '';
  throw new Refusal(`${dated}, so the option has expired.${sameDay}`);
}
