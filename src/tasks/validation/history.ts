/** Turns a history's prices into returns in the order of time, and refuses what is no history of one asset's price. */
import { autocorrelation, normalSpread } from '../../pricing/estimation/spread';
import { MAX_RETURNS, MIN_RETURNS, type Returns } from '../../pricing/estimation/types';
import { Refusal, show } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import { about, finite, positive, refuse, rowOf } from './check';
import { isDate, showTime } from './dates';
import type { Located } from './inputs';
import { dateOfSerial } from './serials';

export interface PastPrice<Time = number> extends Located {
  readonly price: number;
  /** Every price has one, or none has. */
  readonly date?: Time;
}

export interface History extends Returns {
  /** The date of the first price. */
  readonly start?: number;
  /** The row on which each return ends. */
  readonly rows: readonly number[];
}

type CheckedPrice = PastPrice & { readonly row: number };

const PRICES_PER_PAUSE = 5000;
/** 1901 to 1999. A history may start earlier than any other date can be, but it has to end on one. */
const LAST_CENTURY = { from: 367, to: 36_526 };
/** With more than this share of its values below 0, a column holds changes, and no slip. */
const NEGATIVE_SHARE = 0.1;
/** Returns that differ by less than this are one return, but for rounding. */
const LEAST_DEVIATION = 1e-10;
/** Growth factors average this near to 1, and keep less than this of a memory of the one before. Prices keep nearly all. */
const [NEAR_ONE, LEAST_MEMORY] = [0.05, 0.35];

const GIVE_PRICES = 'Give the prices themselves, or compound the returns from a first price of 100.';

export const showPastDate = (date: number): string =>
  isDate(date) ? showTime(date) : dateOfSerial(date).toISOString().slice(0, 10);

export function tooManyPrices(count: number, noun: string): Refusal {
  return new Refusal(`history has ${count} ${noun}, and the limit is ${MAX_RETURNS} returns. Give a shorter history.`);
}

function checkDate(value: unknown): number {
  const date = finite('date', value);
  const isPossible = isDate(date) || (date >= LAST_CENTURY.from && date < LAST_CENTURY.to);
  return isPossible ? date : refuse('date', date, 'It must be a date.');
}

function* checkEach(prices: readonly PastPrice[]): Work<CheckedPrice[]> {
  if (prices.filter(({ price }) => price < 0).length > NEGATIVE_SHARE * prices.length) {
    throw new Refusal(`history has many values below 0, so they are returns or changes, not prices. ${GIVE_PRICES}`);
  }
  const isDated = prices.some(({ date }) => date !== undefined);
  const checked: CheckedPrice[] = [];
  for (const { price, date, row = checked.length + 1 } of prices) {
    const check = () => ({ row, price: positive('price', price), date: isDated ? checkDate(date) : undefined });
    if (checked.push(about(rowOf('history', row), check)) % PRICES_PER_PAUSE === 0) yield;
  }
  return checked;
}

/** Oldest first, with one price for each date. */
function inOrderOfTime(prices: CheckedPrice[]): CheckedPrice[] {
  if (prices[0]?.date === undefined) return prices;
  const dated = (prices as Required<CheckedPrice>[]).sort((one, other) => one.date - other.date);
  const last = dated[dated.length - 1];
  if (!isDate(last.date))
    about(rowOf('history', last.row), () =>
      refuse('date', last.date, 'It must be a date, and the last one after 1954.'),
    );
  return dated.filter(({ date, price, row }, i) => {
    const before = dated[i - 1];
    if (before?.date !== date) return true;
    if (before.price === price) return false;
    throw new Refusal(
      `Rows ${before.row} and ${row} of history are both dated ${showPastDate(date)}, with the prices ` +
        `${show(before.price)} and ${show(price)}. Give one ticker, with one price for each date or time.`,
    );
  });
}

function refuseGrowthFactors(prices: readonly number[]): void {
  if (Math.abs(normalSpread(prices).centre - 1) > NEAR_ONE || autocorrelation(prices) > LEAST_MEMORY) return;
  throw new Refusal(`history's values scatter round 1, as 1 plus a return does and no price. ${GIVE_PRICES}`);
}

export function* checkHistory(given: readonly PastPrice[]): Work<History> {
  if (given.length > MAX_RETURNS + 1) throw tooManyPrices(given.length, 'prices');
  const ordered = inOrderOfTime(yield* checkEach(given));
  yield;
  const [prices, later] = [ordered.map(({ price }) => price), ordered.slice(1)];
  if (later.length < MIN_RETURNS) {
    throw new Refusal(
      `history gives ${later.length} returns, and an estimate needs at least ${MIN_RETURNS}. Give ${MIN_RETURNS + 1} prices or more.`,
    );
  }
  const logReturns = later.map(({ price }, i) => Math.log(price) - Math.log(prices[i]));
  if (normalSpread(logReturns).deviation < LEAST_DEVIATION) {
    throw new Refusal("history's returns are all the same, so there is no volatility to estimate. Check its column.");
  }
  yield;
  refuseGrowthFactors(prices);
  const start = ordered[0].date;
  const dates = start === undefined ? undefined : later.map(({ date }) => date as number);
  return { logReturns, start, dates, rows: later.map(({ row }) => row) };
}
