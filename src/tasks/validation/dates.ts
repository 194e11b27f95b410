/** A time is in years up to `MAX_YEARS`, and above that a date: Excel's serial number. */
import { Refusal, show } from '../../pricing/refusal';
import { finite, refuse } from './check';

export const MAX_YEARS = 100;
export const DAYS_PER_YEAR = 365;

/** 1954-10-03. Between `MAX_YEARS` and this, a number is far more likely a count of days, or a year, than a date. */
const FIRST_DATE = 20_000;
/** The day after 9999-12-31, the last that Excel has. A larger number may be a date typed as 20270618. */
const END_OF_DATES = 2_958_466;
const MILLISECONDS_PER_DAY = 86_400_000;
/** The serial number of 1970-01-01. */
const UNIX_EPOCH = 25_569;

export const isDate = (time: number): boolean => time >= FIRST_DATE && time < END_OF_DATES;

/** The serial number of an instant, in UTC. */
export const serialOfTimestamp = (milliseconds: number): number => milliseconds / MILLISECONDS_PER_DAY + UNIX_EPOCH;

/** A Date whose UTC fields are the serial's. */
export const dateOfSerial = (serial: number): Date =>
  new Date(Math.round((serial - UNIX_EPOCH) * MILLISECONDS_PER_DAY));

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
export function yearsTo(name: string, value: unknown, today: number | undefined): number {
  const time = finite(name, value);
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
  // To the millisecond, so that a time of day typed as text is the one that a cell holds.
  return Math.round((time - today) * MILLISECONDS_PER_DAY) / MILLISECONDS_PER_DAY / DAYS_PER_YEAR;
}

/** The years left to an expiry that has not passed. */
export function checkExpiry(value: unknown, today: number | undefined): number {
  const years = yearsTo('T', value, today);
  if (years >= 0 && years <= MAX_YEARS) return years;
  const time = value as number;
  if (today === undefined || !isDate(time)) refuse('T', time, 'It must be 0 or more: the years left to expiry.');
  const dated = `T is ${showTime(time)} and today is ${showTime(today)}`;
  if (years > 0) throw new Refusal(`${dated}. The limit is ${MAX_YEARS} years.`);
  const sameDay = time === Math.floor(today) ? ' A date alone is the start of its day: add the time of expiry.' : '';
  throw new Refusal(`${dated}, so the option has expired.${sameDay}`);
}
