import { dateOfSerial } from '../../tasks/validation/dates';
import { refuse } from '../../tasks/validation/check';
import { fullYear, isCompactDate, isoDate, serialOf, serialOfCompact } from './calendar';
import { requireShort, tidy } from './text';
import { splitTimeOfDay, type StatedTime } from './time-of-day';

/** Which of day, month and year comes first in a date that is all digits. */
export type DateOrder = 'day' | 'month' | 'year';

/** The days that a date could be, by the order that gives each. An impossible day is left out. */
type Readings = Partial<Record<DateOrder, number>>;

/** No date is longer, with its weekday, its time and the name of its zone. */
const MAX_DATE_LENGTH = 100;

const MONTHS = [
  'january januar',
  'february februar',
  'march märz mrz',
  'april',
  'may mai',
  'june juni',
  'july juli',
  'august',
  'september',
  'october oktober',
  'november',
  'december dezember',
].map((names) => names.split(' '));

const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const WEEKDAY = /^(sun|mon|tue|wed|thu|fri|sat)(?:day|s|sday|nesday|rs?|rsday|urday)?\.?,? /;

const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?)(\d\d?)(?:[-/.月] ?)(\d\d?)[.日]?$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_MONTH = /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}(?<month>\p{L}{3,9})[-/., ']{0,3}(?<year>\d{4}|\d\d)$/u;
const MONTH_DAY = /^(?<month>\p{L}{3,9})[-/. ]{0,2}(?<day>\d\d?)(?:st|nd|rd|th)?[-/, ']{1,3}(?<year>\d{4}|\d\d)$/u;
const YEAR_MONTH = /^(?<year>\d{4})[-/. ]?(?<month>\p{L}{3,9})[-/. ]{0,2}(?<day>\d\d?)$/u;

/** From 1, or 0 for a word that is no month. */
export const monthNumber = (word: string): number =>
  1 + MONTHS.findIndex((names) => word.length >= 3 && names.some((name) => name.startsWith(word)));

/** Null for text that is not written as a date. */
function readingsOf(date: string): Readings | null {
  if (/^\d{8}$/.test(date)) return isCompactDate(Number(date)) ? { year: serialOfCompact(Number(date)) } : null;
  const iso = YEAR_FIRST.exec(date);
  if (iso) return { year: serialOf(Number(iso[1]), Number(iso[2]), Number(iso[3])) };
  const named = (DAY_MONTH.exec(date) ?? MONTH_DAY.exec(date) ?? YEAR_MONTH.exec(date))?.groups;
  const month = named ? monthNumber(named.month) : 0;
  if (named && month) return { year: serialOf(fullYear(named.year), month, Number(named.day)) };
  const digits = YEAR_LAST.exec(date);
  if (!digits) return null;
  const [, first, separator, second, last] = digits;
  const mayStartWithYear = separator !== '.' && first.length === 2 && last.length === 2;
  return {
    month: serialOf(fullYear(last), Number(first), Number(second)),
    day: serialOf(fullYear(last), Number(second), Number(first)),
    year: mayStartWithYear ? serialOf(fullYear(first), Number(second), Number(last)) : undefined,
  };
}

function takeApart(text: string) {
  const lower = text.length > 2 * MAX_DATE_LENGTH ? '' : tidy(text).toLowerCase();
  if (lower.length < 6 || lower.length > MAX_DATE_LENGTH) return null;
  const time = splitTimeOfDay(lower);
  const date = time.date.replace(WEEKDAY, '');
  const readings = readingsOf(date);
  return readings && { time, date, readings, weekday: WEEKDAY.exec(time.date)?.[1] };
}

const possibleOrders = (readings: Readings) =>
  (Object.keys(readings) as DateOrder[]).filter((order) => readings[order] !== undefined);

/** Whether text is written as a date, be it one that is impossible or in doubt. */
export const isDateText = (text: string): boolean => takeApart(text) !== null;

/** The orders in which a date such as 6/7/2027 can be read. Undefined for other text, which says nothing of order. */
export function dateOrdersOf(text: string): DateOrder[] | undefined {
  const parts = takeApart(text);
  return parts && YEAR_LAST.test(parts.date) ? possibleOrders(parts.readings) : undefined;
}

/**
 * Reads a date, with any time of day and zone. `orders` are those that fit the rest of its column:
 * none, if the column contradicts itself.
 */
export function readStatedTime(name: string, text: string, orders?: readonly DateOrder[]): StatedTime {
  requireShort(name, text);
  const { time, date, readings, weekday } =
    takeApart(text) ?? refuse(name, text, 'It must be a date with its year, such as 2027-06-18 or 2027-06-18 15:30.');
  const daysIn = (some: readonly DateOrder[]) => [...new Set(some.flatMap((order) => readings[order] ?? []))];
  let days = daysIn(possibleOrders(readings));
  if (days.length === 0) refuse(name, text, 'There is no such date.');
  if (weekday) days = days.filter((day) => WEEKDAYS[dateOfSerial(day).getUTCDay()] === weekday);
  if (days.length === 0) refuse(name, text, 'That date falls on another day of the week.');

  if (days.length > 1) {
    // Those who write dates with points put the day first.
    const fitting = date.includes('.') && (orders?.includes('day') ?? true) ? (['day'] as const) : (orders ?? []);
    const settled = daysIn(fitting);
    if (settled.length !== 1) {
      const mixed = orders?.length === 0 ? ', and its column has dates in both orders' : '';
      refuse(name, text, `It could mean ${days.map(isoDate).join(' or ')}${mixed}. Write it as one of those.`);
    }
    days = settled;
  }
  const stated = time.on(days[0]);
  return typeof stated === 'string' ? refuse(name, text, stated) : stated;
}

/** The same as a serial number, on the clocks of its own zone. */
export function readDate(name: string, text: string, orders?: readonly DateOrder[]): number {
  return readStatedTime(name, text, orders).local;
}

/** Whether text is a date whose time names a zone. */
export const statesZone = (text: string): boolean =>
  /[^\d]$|[+-]\d\d:?\d\d$|:.*[+-]|^\s*\d{8}-/.test(text) && takeApart(text)?.time.zoned === true;
