/** Reads a price history as it was downloaded, or one column of prices. */
import { MAX_RETURNS, MIN_RETURNS } from '../../../pricing/estimation/types';
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import { finite, quote, refuse } from '../../../tasks/validation/check';
import { tooManyPrices, type PastPrice } from '../../../tasks/validation/history';
import type { Range } from '../../broadcast';
import { isErrorText, type Notation } from '../cells';
import { columnReader, notationOf } from '../column';
import { cellOf, isGiven, sampleOf } from '../columns/sample';
import { columnName, countFilled, labelOf, type Column } from '../headers/labels';
import { collect, columnOf, filledRows, inRow, isFigure, isTotal, requireSplit, type NumberedRow } from '../table';
import { bare } from '../text';
import { findColumns, isNamedPrice, onlyPrices, type HistoryColumns } from './columns';
import { clockReader, dateReader, isWrittenDate } from './dates';
import { splitHeader } from './header';

export interface ReadHistory {
  /** In the table's order. */
  readonly prices: PastPrice[];
  /** Where they were found. */
  readonly column: Column;
  readonly warnings: string[];
}

/** Room for titles, and for days without a price, where a history is refused by its length before it is read. */
const MAX_ROWS = 1.5 * MAX_RETURNS;
const MOST_TICKERS_NAMED = 5;

/** What stands in a price's place on a day without one, or in a row that only reports an event. */
const NO_PRICE = /dividend|split|capital gain|distribution|holiday|closed|^\s*nd\s*$/i;
const THREE_DIGITS_LAST = /\d[.,]\d{3}\D*$/;

/** A column that leaves its decimal mark in doubt follows the rest of the table. */
function priceNotation(cells: readonly unknown[], body: readonly NumberedRow[]): Notation {
  const table = () => sampleOf(body).flatMap((row) => row.cells);
  // If every price is like 71,200, the two readings differ by a factor of 1000 and have the same returns.
  const isEither = (cell: unknown) => !isFigure(cell) || (typeof cell === 'string' && THREE_DIGITS_LAST.test(cell));
  const shown = notationOf('price', cells).decimalMark ?? notationOf('price', table()).decimalMark;
  return { decimalMark: shown ?? (cells.every(isEither) ? '.' : undefined) };
}

/** Without the notes and totals under the last price. */
function withoutFooter(body: readonly NumberedRow[], price: Column, date?: Column): NumberedRow[] {
  const isFooter = (row: NumberedRow) => {
    const [own, when] = [cellOf(row, price), cellOf(row, date)];
    if (!isFigure(own)) return !isErrorText(own) && !isFigure(when);
    return isTotal(row.cells) || (typeof when === 'string' && isGiven(when) && !isFigure(when) && !isWrittenDate(when));
  };
  let end = body.length;
  while (end > 0 && isFooter(body[end - 1])) end--;
  // If no row is left, the first one's refusal says what is wrong with them all.
  return body.slice(0, end || body.length);
}

function requireOneTicker(rows: readonly NumberedRow[], ticker: Column): void {
  const written = new Set(columnOf(rows, ticker.index));
  const names = [...new Set([...written].filter(isGiven).map((cell) => labelOf(cell).toUpperCase()))];
  if (names.length < 2) return;
  const some =
    names.slice(0, MOST_TICKERS_NAMED).map(quote).join(', ') + (names.length > MOST_TICKERS_NAMED ? '…' : '');
  throw new Refusal(
    `history has ${names.length} tickers in ${columnName(ticker)}: ${some}. Give one ticker's rows, ` +
      'or leave that column out if they are one asset.',
  );
}

function* timeReaderOf(rows: readonly NumberedRow[], { date, time }: HistoryColumns) {
  if (!date) return () => undefined;
  const readDate = yield* dateReader(columnOf(rows, date.index));
  yield;
  const readClock = time && clockReader(columnOf(rows, time.index));
  return (row: NumberedRow): number => {
    const day = readDate(cellOf(row, date)) ?? refuse('date', undefined, 'Give the price its date, or remove the row.');
    return readClock && Number.isInteger(day) ? day + readClock(cellOf(row, time)) : day;
  };
}

/** The table's rows of figures, and what its columns hold. */
export function* layoutOf(range: Range): Work<{ body: NumberedRow[]; columns: HistoryColumns }> {
  if (range.length > MAX_ROWS) throw tooManyPrices(range.length, 'rows');
  const rows = yield* filledRows(range);
  if (rows.length === 0) throw new Refusal(`history is empty. Give at least ${MIN_RETURNS + 1} prices.`);
  if (rows.length < MIN_RETURNS && rows.some((row) => countFilled(row) > MIN_RETURNS)) {
    throw new Refusal('history runs across the sheet, and is read downwards. Put TRANSPOSE round it.');
  }
  // A bare column of numbers such as 1,250.50 has commas too.
  if (!sampleOf(rows).some(({ cells }) => cells.some(isFigure))) requireSplit('history', rows);
  const { columns, body } = splitHeader(rows);
  return { body, columns: yield* findColumns(columns, body) };
}

export function* readHistory(range: Range): Work<ReadHistory> {
  const { body, columns } = yield* layoutOf(range);
  const column = onlyPrices(columns);
  const rows = yield* collect(withoutFooter(body, column, columns.date), (row) => {
    const cell = cellOf(row, column);
    const isWord = typeof cell === 'string' && !isFigure(cell);
    // Pages that are pasted one under another repeat their header.
    const isSkipped =
      isWord && (NO_PRICE.test(cell) || (bare(cell) !== '' && bare(column.header).includes(bare(cell))));
    return isGiven(cell) && !isSkipped ? row : undefined;
  });
  if (columns.ticker) requireOneTicker(rows, columns.ticker);
  const cells = columnOf(rows, column.index);
  const readPrice = columnReader('price', cells, priceNotation(cells, rows));
  yield;
  const timeOf = yield* timeReaderOf(rows, columns);
  const prices = yield* collect(rows, (row) =>
    inRow('history', row.number, () => {
      const price = finite('price', readPrice(cellOf(row, column)));
      return price === 0 ? undefined : { row: row.number, price, date: timeOf(row) };
    }),
  );
  const isGuess = !isNamedPrice(column) && (columns.hasOthers || column.kind === 'other price');
  const warnings = isGuess ? [`No column is headed Close, so the prices are those of ${columnName(column)}.`] : [];
  return { prices, column, warnings };
}
