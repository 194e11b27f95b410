/** Reads the dates of a history, which come in more forms than expiries do, and settle more of their own doubts. */
import { unlessRefused } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import { notationOf } from '../column';
import type { FigureReader } from '../columns/figures';
import { isGiven } from '../columns/sample';
import { timeReader } from '../columns/times';
import { dateOrdersOf, isDateText, monthNumber, readDate, type DateOrder } from '../dates';
import { isNumberText } from '../numbers';
import { spreadSample } from '../table';
import { readTimeOfDay } from '../time-of-day';

/** Such as 2020-01, 2020M01 or 202001, and Jan 2020. */
const YEAR_AND_MONTH = /^((?:19|20)\d\d)[-/M]?(0[1-9]|1[0-2])$/;
const NAMED_MONTH = /^(\p{L}{3,9})[-. ]+(\d{4})$/u;
/** Such as 202001311530, which would be a Unix time in 1976. */
const COMPACT_TIME = /^((?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d)([0-2]\d)([0-5]\d)([0-5]\d)?$/;

/** How many neighbouring dates are asked which order they keep. */
const DATES_ASKED = 400;
/** An order is the column's if every other makes a step this many times longer than any of its own. */
const CLEARLY_EVENER = 5;

/** A month as the date of its first day. */
function monthAsDate(cell: unknown): string | undefined {
  const text = String(cell).trim();
  const [numbered, named] = [YEAR_AND_MONTH.exec(text), NAMED_MONTH.exec(text)];
  if (numbered) return `${numbered[1]}-${numbered[2]}-01`;
  return named && monthNumber(named[1].toLowerCase()) ? `1 ${named[1]} ${named[2]}` : undefined;
}

export const isMonth = (cell: unknown): boolean => monthAsDate(cell) !== undefined;

/** Whether a cell is text that is meant as a date, be it in a language that cannot be read. */
export const isWrittenDate = (cell: unknown): boolean =>
  typeof cell === 'string' && !isNumberText(cell) && (isDateText(cell) || /\b(?:19|20)\d\d\b/.test(cell.slice(0, 40)));

/**
 * Monthly dates such as 01/02/2020 fit both orders one by one, and so do 28/02/20 and its like with the year first or
 * last. But in the wrong order they leap. Undefined unless one order is clearly the evenest.
 */
function evenestOrder(texts: readonly string[], orders: readonly DateOrder[]): DateOrder | undefined {
  const longestSteps = orders.map((order) => {
    const serials = texts.map((text) => unlessRefused(() => readDate('date', text, [order])) ?? NaN);
    return Math.max(...serials.slice(1).map((serial, i) => Math.abs(serial - serials[i])));
  });
  return orders.find((_, i) => longestSteps.every((step, j) => i === j || step > CLEARLY_EVENER * longestSteps[i]));
}

/** Rewrites the cells whose form only the whole column shows. */
function rewriter(cells: readonly unknown[]): (cell: unknown) => unknown {
  const sample = spreadSample(cells, DATES_ASKED).filter((cell) => /\d/.test(String(cell)) && isGiven(cell));
  if (sample.every(isMonth)) return (cell) => monthAsDate(cell) ?? cell;
  if (sample.every((cell) => COMPACT_TIME.test(String(cell)))) {
    return (cell) => {
      const [, day, hours, minutes, seconds = '00'] = COMPACT_TIME.exec(String(cell)) ?? [];
      return day ? `${day} ${hours}:${minutes}:${seconds}` : cell;
    };
  }
  const isInOrder = (cell: unknown): cell is string => typeof cell === 'string' && dateOrdersOf(cell) !== undefined;
  const { dateOrders = [] } = notationOf('date', sample);
  const order = dateOrders.length > 1 && evenestOrder(cells.slice(0, DATES_ASKED).filter(isInOrder), dateOrders);
  return (cell) => (order && isInOrder(cell) ? readDate('date', cell, [order]) : cell);
}

export function* dateReader(cells: readonly unknown[]): Work<FigureReader> {
  const rewritten = rewriter(cells);
  yield;
  const read = timeReader('date', 'date', cells);
  return (cell) => read(rewritten(cell));
}

/** Reads a column of times of day as shares of a day. Without colons they are hhmmss, or hhmm if none is longer. */
export function clockReader(cells: readonly unknown[]): (cell: unknown) => number {
  const digits = cells.some((cell) => Number(cell) > 2400) ? 6 : 4;
  return (cell) => {
    if (!isGiven(cell)) return 0;
    const padded = /^\d{1,6}$/.test(String(cell)) && String(Number(cell)).padStart(digits, '0');
    return readTimeOfDay('time', padded ? padded.replace(/\B(?=(?:\d\d)+$)/g, ':') : cell).local;
  };
}
