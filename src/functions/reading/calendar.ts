/** Excel's date serials: days from 1899-12-30, with the time of day as the fraction. No time zone enters. */
import { dateOfSerial, serialOfTimestamp } from '../../tasks/validation/dates';

/** Earlier serials would be taken for years, and Excel counts a 29 February 1900 that never was. */
const FIRST_YEAR = 1901;

/** Undefined for a day that the calendar lacks. January is month 1. */
export function serialOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= FIRST_YEAR && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? serialOfTimestamp(date.getTime()) : undefined;
}

/** A number such as 20270618. No serial is that large. */
export const isCompactDate = (value: number): boolean => Number.isInteger(value) && value >= 19e6 && value < 22e6;

export const serialOfCompact = (value: number): number | undefined =>
  serialOf(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100);

/** A year of two digits is between 1970 and 2069. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

/** Such as 2027-06-18. */
export const isoDate = (serial: number): string => dateOfSerial(serial).toISOString().slice(0, 10);

/** Whether a cell is a serial from 1990 to 2099. With no format to go by, other numbers are seldom dates. */
export const isLikelyDate = (value: unknown): value is number =>
  typeof value === 'number' && value >= 32_874 && value < 73_051;
