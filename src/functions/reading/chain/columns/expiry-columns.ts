/** Finds the columns of expiries that no known header names, by their cells. */
import { median } from '../../../../pricing/numerics/statistics';
import { unlessRefused } from '../../../../pricing/refusal';
import { isLikelyDate } from '../../calendar';
import { roughNumber } from '../../columns/figures';
import { cellOf, filledCells, isDateCell, mostly } from '../../columns/sample';
import { statedTime, timeReader } from '../../columns/times';
import type { Column } from '../../headers/labels';
import { meaningOfHeader } from '../../headers/meanings';
import { headerWords } from '../../headers/words';
import { readSymbol } from '../../symbols';
import type { NumberedRow } from '../../table';
import { FIELD_OF_ROLE, type Candidate, type Corrections, type Role } from '../roles';
import { UNNAMED } from './candidates';

/** What a formula says of dates. */
export interface Dates {
  readonly today?: unknown;
  /** The expiry of quotes that have none. */
  readonly expiry?: unknown;
}

/** A word of such headers as dtExpiry and expiration_ts, and those that make it another's expiry. */
const EXPIRY_WORD = /^(?:exp|xpry|expir\w+|maturity)$/;
const OF_ANOTHER = /^(?:underlying|und|futures?|fut|month|next|prev\w*)$/;

/** The rank of such a header, after those that are known whole. */
const LOOSELY_NAMED = 2;

const TIME_OF_DAY = /^\d\d?:\d\d/;

/** A lone date must be this many days ahead to be the expiry, and not the day of a download. */
const CLEARLY_AHEAD = 7;

/** Prices near the strikes, such as an index's level, can pass for dates' serials. */
const NEAR_STRIKES = Math.log(1.25);

/** The roles of columns that may hold expiries under a wrong header, and the headers of other dates to come. */
const MAY_BE_DATES: readonly (Role | undefined)[] = ['expiry', 'today', 'last trade', 'price', 'volatility', undefined];
const OF_EVENTS = /earn|div|pay|record|next/i;

interface DateColumn extends Column {
  /** Of each row of the sample. */
  readonly dates: readonly (number | undefined)[];
  readonly days: readonly number[];
}

/** Whether a column holds the hour at which each date's options expire. A chain has one or two such hours. */
function holdsTimesOfDay(header: string, cells: readonly unknown[]): boolean {
  const words = headerWords(header);
  const isNamed = words.some((word) => EXPIRY_WORD.test(word)) && /^(?:time|hour)$/.test(words[words.length - 1]);
  const isTime = (cell: unknown) =>
    typeof cell === 'number'
      ? cell < 1 && Number.isInteger(Number((cell * 288).toFixed(3)))
      : TIME_OF_DAY.test(String(cell));
  return isNamed && cells.length > 0 && new Set(cells).size <= 2 && cells.every(isTime);
}

/** Of a date such as 6/7/2027. If its column is the expiry, reading it then refuses it with its two meanings. */
const laterReading = (cell: unknown) =>
  Math.max(...(['month', 'day'] as const).map((order) => statedTime(cell, { dateOrders: [order] })?.local ?? 0));

function dateColumn(header: string, index: number, sample: readonly NumberedRow[]): DateColumn[] {
  const cells = filledCells(sample, index);
  if (!mostly(cells, (cell) => isDateCell(cell) || Number(cell) >= 20_000)) return [];
  const read = timeReader('expiry', 'expiry', cells);
  const dates = sample
    .map((row) => unlessRefused(() => read(row.cells[index])) ?? laterReading(row.cells[index]))
    .map((date) => (isLikelyDate(date) ? date : undefined));
  const days = dates.flatMap((date) => (date === undefined ? [] : [Math.floor(date)]));
  return days.length >= 0.9 * cells.length ? [{ index, header, dates, days }] : [];
}

/** Whether a column repeats the day that each row already has, for several days, and adds an hour. */
function addsHour({ dates, days }: DateColumn, known: readonly (number | undefined)[]): boolean {
  const agrees = dates.every((date, i) => !date || !known[i] || Math.floor(date) === Math.floor(known[i]));
  return agrees && new Set(days).size > 1 && dates.some((date) => date && !Number.isInteger(date));
}

/** The column whose few days lie ahead: of today, or if that is not known, of every other date in the table. */
function futureDates(columns: readonly DateColumn[], all: readonly DateColumn[], today: unknown): DateColumn[] {
  return columns.filter((column) => {
    const others = all.filter((other) => other !== column).flatMap(({ days }) => days);
    const now = typeof today === 'number' ? Math.floor(today) : others.length > 0 ? Math.max(...others) : Infinity;
    const days = [...new Set(column.days)];
    const isAhead = mostly(column.days, (day) => Number(day) > now) && days.every((day) => day >= now - CLEARLY_AHEAD);
    const repeats = days.length <= Math.max(column.days.length / 2, 1);
    return isAhead && repeats && (days.length > 1 || days[0] > now + CLEARLY_AHEAD);
  });
}

const asCandidate = ({ index, header }: Column, role: Role, rank: number): Candidate => ({
  index,
  header,
  role,
  rank,
  side: meaningOfHeader(header)?.side,
});

function isLooselyNamed({ header }: Column): boolean {
  const words = headerWords(header);
  return words.some((word) => EXPIRY_WORD.test(word)) && !words.some((word) => OF_ANOTHER.test(word));
}

/** Whether a column's dates are not an index's level, nor those of some other event. */
function mayBeExpiries({ index, header, days }: DateColumn, sample: readonly NumberedRow[], strikes?: Column): boolean {
  const strike = median(sample.map((row) => roughNumber(cellOf(row, strikes))).filter((K) => K > 0));
  const isSerial = Number(filledCells(sample, index)[0]) < 1e5;
  return !OF_EVENTS.test(header) && !(isSerial && Math.abs(Math.log(days[0] / strike)) < NEAR_STRIKES);
}

/** The candidates, with the columns of expiries and of their hours that the cells show. */
export function withExpiryColumns(
  candidates: readonly Candidate[],
  labels: readonly string[],
  sample: readonly NumberedRow[],
  corrections: Corrections,
  { today, expiry }: Dates,
): Candidate[] {
  const roles = new Map(candidates.map(({ index, role }) => [index, role]));
  const [symbol, strikes] = ['symbol', 'strike'].map((role) => candidates.find((one) => one.role === role));
  const times = candidates.filter(({ role }) => FIELD_OF_ROLE[role] === 'time');
  const all = labels.flatMap((header, index) =>
    MAY_BE_DATES.includes(roles.get(index)) ? dateColumn(header, index, sample) : [],
  );
  const open = all.filter(({ index }) => !corrections.has(index) && roles.get(index) !== 'expiry');
  const headed = all.find(({ index }) => roles.get(index) === 'expiry');
  // Without today, days or years serve where dates could not.
  const named = today !== undefined || headed || symbol || times.length === 0 ? open.filter(isLooselyNamed) : [];
  const replacing = (found: readonly Candidate[], dropped: readonly Candidate[] = []) =>
    [
      ...candidates.filter((one) => !dropped.includes(one) && !found.some(({ index }) => index === one.index)),
      ...found,
    ].sort((a, b) => a.index - b.index);

  // A column that is headed as the expiry is none if it has only words, or only dates that have come.
  const isVoid = ({ index, role }: Candidate) =>
    role === 'expiry' &&
    !corrections.has(index) &&
    (index === headed?.index
      ? headed.days.every((day) => day <= Number(today))
      : !/\d/.test(filledCells(sample, index).join()));
  if (!symbol && expiry === undefined && named.length === 0 && times.every(isVoid)) {
    const future = futureDates(
      open.filter((column) => mayBeExpiries(column, sample, strikes)),
      all,
      today,
    );
    if (future.length > 0)
      return replacing(
        future.map((column) => asCandidate(column, 'expiry', UNNAMED)),
        times,
      );
  }

  const dated = headed ?? named[0];
  if (!dated && !symbol) return [...candidates];
  const known = sample.map((row, i) => readSymbol(cellOf(row, symbol))?.expiry ?? dated?.dates[i]);
  const exact = open.filter((column) => !named.includes(column) && !roles.has(column.index) && addsHour(column, known));
  const hours = labels
    .map((header, index) => ({ header, index }))
    .filter(({ header, index }) => !corrections.has(index) && holdsTimesOfDay(header, filledCells(sample, index)));
  return replacing([
    ...named.map((column) => asCandidate(column, 'expiry', LOOSELY_NAMED)),
    ...exact.map((column) => asCandidate(column, 'expiry', UNNAMED)),
    ...hours.map((column) => asCandidate(column, 'time of day', 0)),
  ]);
}
