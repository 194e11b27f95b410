import { median } from '../../../pricing/numerics/statistics';
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import type { ChainQuoteInput } from '../../../tasks/validation/inputs';
import type { Range } from '../../broadcast';
import { notationOf } from '../column';
import { roughNumber } from '../columns/figures';
import { filledCells, sampleOf } from '../columns/sample';
import { collect, columnOf, filledRows, filterRows, inRow, requireSplit } from '../table';
import { chooseColumns, mainFields, requireColumns, type Part } from './columns/choice';
import { withStrikeScale } from './columns/strike-scale';
import { findGroups, type Groups } from './layout/groups';
import { findSections, type Section } from './layout/sections';
import {
  dayOfQuotes,
  requireDistinctOptions,
  requireOneUnderlying,
  spotOf,
  withoutAdjusted,
} from './quotes/one-market';
import { priceMoves, typeByMoves } from './quotes/option-type';
import { holdsOption, quoteReader, type ReadQuote } from './quotes/quote-reader';
import { readCorrections, type Candidate, type Meaning } from './roles';

export interface ChainOptions {
  /** The user's corrections, such as `3 strike, 5 call bid`. */
  readonly columns?: string;
}

export interface Chain {
  readonly quotes: ChainQuoteInput[];
  /** What the table says of the spot and of the day of its quotes. A formula uses neither; the pane offers them. */
  readonly spot?: number;
  readonly today?: number;
}

/** How a column is read. */
export interface ChainColumn extends Meaning {
  readonly header: string;
  /** One of its cells. */
  readonly example?: unknown;
}

function* survey(range: Range, options: ChainOptions) {
  const rows = yield* filledRows(range);
  if (rows.length < 2) throw new Refusal('The chain has no quotes. Give the whole table, with its header row.');
  requireSplit('the chain', rows);
  const { sections, firstHeader } = yield* findSections(rows, readCorrections(options.columns ?? '', range[0].length));
  return { rows, sections: sections.map(withStrikeScale), firstHeader };
}

/** How each column of a chain is read, also where `readChain` refuses it. Of stacked tables, the longest. */
export function* chainColumns(range: Range, options: ChainOptions = {}): Work<ChainColumn[]> {
  const section = (yield* survey(range, options)).sections.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
  const chosen = chooseColumns(section).flatMap((columns) => Object.values<unknown>(columns) as Candidate[]);
  const sample = sampleOf(section.rows);
  return section.labels.map((header, index) => {
    const { role = 'ignore', side } = chosen.find((column) => column?.index === index) ?? {};
    const cells = filledCells(sample, index);
    return { header, role, side, example: cells[cells.length >> 1] };
  });
}

function* findParts(sections: readonly Section[]): Work<Part[]> {
  const parts: Part[] = [];
  for (const section of sections.filter(({ rows }) => rows.length > 0)) {
    for (const columns of chooseColumns(section)) {
      requireColumns(section, columns);
      const strikes = columns.strike ? filledCells(sampleOf(section.rows), columns.strike.index).map(roughNumber) : [];
      const typicalStrike = median(strikes.filter((strike) => strike > 0));
      parts.push({
        columns,
        typicalStrike,
        rows: yield* filterRows(section.rows, (row) => holdsOption(row, columns, typicalStrike)),
      });
    }
  }
  return parts;
}

/** A table that names no type is often one of calls alone, or of puts, and its prices then show which. */
function withTypeByPrices(read: ReadQuote[]): ReadQuote[] {
  if (read.some(({ quote }) => quote.type)) return read;
  const byExpiry = new Map<number | undefined, number[][]>();
  for (const { quote } of read) {
    const price = quote.ask || quote.price;
    if (!byExpiry.has(quote.T)) byExpiry.set(quote.T, []);
    if (price) byExpiry.get(quote.T)?.push([quote.K, price]);
  }
  const type = typeByMoves([...byExpiry.values()].flatMap((points) => priceMoves(points.sort(([a], [b]) => a - b))));
  return type ? read.map(({ quote }) => ({ quote: { ...quote, type } })) : read;
}

function* readPart({ columns, rows }: Part, groups: Groups): Work<ReadQuote[]> {
  const figures = [columns.strike, ...mainFields(columns).map((field) => columns[field])];
  const notation = notationOf(
    'price',
    figures.flatMap((column) => (column ? columnOf(sampleOf(rows), column.index) : [])),
  );
  const read = yield* quoteReader(rows, columns, notation);
  const asWritten = yield* collect(rows, (row) =>
    inRow('the chain', row.number, () => read(row, groups.byRow.get(row.number) ?? {})),
  );
  if (mainFields(columns)[0] === 'volatility') return asWritten;
  const quotes = withTypeByPrices(asWritten);
  const untyped = quotes.find(({ quote }) => !quote.type)?.quote;
  if (untyped) {
    const column = (columns.bid ?? columns.price)?.index ?? 0;
    throw new Refusal(
      `Row ${untyped.row} of the chain has no type. Give it a column of put and call, or name the type with an ` +
        `option such as "columns=${column + 1} call ${columns.bid ? 'bid' : 'price'}".`,
    );
  }
  return quotes;
}

/** Reads an option chain as it was downloaded or pasted. Refuses it with the column that is missing or in doubt. */
export function* readChain(range: Range, options: ChainOptions = {}): Work<Chain> {
  const { rows, sections, firstHeader } = yield* survey(range, options);
  const parts = yield* findParts(sections);
  const quoteRows = new Set(parts.flatMap((part) => part.rows));
  if (quoteRows.size === 0) throw new Refusal('The chain has no row with a strike under its header.');
  const underHeaders = new Set(sections.flatMap((section) => section.rows));
  const others = rows.filter((row) => row.number < firstHeader || (underHeaders.has(row) && !quoteRows.has(row)));
  const numbers = yield* collect(rows, (row) => (quoteRows.has(row) ? row.number : undefined));
  const groups = yield* findGroups(numbers, others, firstHeader, parts[0].typicalStrike);

  const byPart: ReadQuote[][] = [];
  for (const part of parts) byPart.push(yield* readPart(part, groups));
  const read = withoutAdjusted(byPart.flat()).sort((a, b) => a.quote.row - b.quote.row);
  const quotes = read.map(({ quote }) => quote);
  yield;
  requireOneUnderlying(parts, read);
  yield;
  const today = (yield* dayOfQuotes(parts, quotes)) ?? groups.today;
  yield* requireDistinctOptions(quotes);
  return { quotes, spot: spotOf(parts), today };
}
