import { median } from '../../../pricing/numerics/statistics';
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import type { ChainQuoteInput } from '../../../tasks/validation/inputs';
import type { Range } from '../../broadcast';
import type { Clock } from '../clock';
import { notationOf } from '../column';
import { roughNumber } from '../columns/figures';
import { filledCells, sampleOf } from '../columns/sample';
import { countFigures } from '../headers/labels';
import { collect, columnOf, filledRows, filterRows, inRow, requireSplit, type NumberedRow } from '../table';
import type { StatedTime } from '../time-of-day';
import { chooseColumns, expiryColumns, mainFields, requireColumns, type Part } from './columns/choice';
import type { Dates } from './columns/expiry-columns';
import { withStrikeScale } from './columns/strike-scale';
import { findGroups, type Groups } from './layout/groups';
import { findSections, type Section } from './layout/sections';
import {
  requireDistinctOptions,
  requireOneUnderlying,
  spotOf,
  timeOfQuotes,
  withoutAdjusted,
} from './quotes/one-market';
import { priceMoves, typeByMoves } from './quotes/option-type';
import { holdsOption, quoteReader, type ReadQuote } from './quotes/quote-reader';
import { CORRECTED, correction, readCorrections, type Candidate, type Meaning } from './roles';

export interface ChainOptions extends Dates {
  /** The user's corrections, such as `3 strike, 5 call bid`. */
  readonly columns?: string;
  readonly clock?: Clock;
}

export interface Chain {
  readonly quotes: ChainQuoteInput[];
  /** What the table says of the spot and of the day of its quotes. A formula uses neither; the pane offers them. */
  readonly spot?: number;
  readonly today?: number;
  /** That day with its time and zone, as far as the table gives them. */
  readonly quoted?: StatedTime;
}

/** How a column is read. */
export interface ChainColumn extends Meaning {
  readonly header: string;
  /** One of its cells. */
  readonly example?: unknown;
}

interface Survey {
  readonly rows: readonly NumberedRow[];
  readonly sections: readonly Section[];
  readonly firstHeader: number;
}

function* survey(range: Range, options: ChainOptions): Work<Survey> {
  const rows = yield* filledRows(range);
  if (rows.length < 2) throw new Refusal('The chain has no quotes. Give the whole table, with its header row.');
  requireSplit('the chain', rows);
  const { sections, firstHeader } = yield* findSections(
    rows,
    readCorrections(options.columns ?? '', range[0].length),
    options,
  );
  return { rows, sections: sections.map(withStrikeScale), firstHeader };
}

/** How each column is read. Of stacked tables, the longest. */
function columnsOf({ sections }: Survey): ChainColumn[] {
  const section = sections.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
  const chosen = chooseColumns(section).flatMap((columns) => [
    ...(Object.values<unknown>(columns) as Candidate[]),
    ...(columns.time?.rank === CORRECTED ? [] : expiryColumns(section, columns)),
  ]);
  const sample = sampleOf(section.rows);
  return section.labels.map((header, index) => {
    const { role = 'ignore', side } = chosen.find((column) => column?.index === index) ?? {};
    const cells = filledCells(sample, index);
    return { header, role, side, example: cells[cells.length >> 1] };
  });
}

function* findParts(sections: readonly Section[]): Work<Part[]> {
  const parts: Part[] = [];
  for (const section of sections.filter(({ rows }) => rows.some(countFigures))) {
    for (const columns of chooseColumns(section)) {
      requireColumns(section, columns);
      const strikes = columns.strike ? filledCells(sampleOf(section.rows), columns.strike.index).map(roughNumber) : [];
      const typicalStrike = median(strikes.filter((strike) => strike > 0));
      parts.push({
        columns,
        expiries: expiryColumns(section, columns),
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

function* readPart(part: Part, groups: Groups, clock?: Clock): Work<ReadQuote[]> {
  const { columns, rows } = part;
  const figures = [columns.strike, ...mainFields(columns).map((field) => columns[field])];
  const notation = notationOf(
    'price',
    figures.flatMap((column) => (column ? columnOf(sampleOf(rows), column.index) : [])),
  );
  const read = yield* quoteReader(part, { ...notation, clock });
  const asWritten = yield* collect(rows, (row) =>
    inRow('the chain', row.number, () => read(row, groups.byRow.get(row.number) ?? {})),
  );
  if (mainFields(columns)[0] === 'volatility') return asWritten;
  const quotes = withTypeByPrices(asWritten);
  const untyped = quotes.find(({ quote }) => !quote.type)?.quote;
  if (untyped) {
    const column = (columns.bid ?? columns.price) as Candidate;
    const [calls, puts] = (['call', 'put'] as const).map((side) => correction([{ ...column, side }], column.role));
    const ofOneType = quotes.some(({ quote }) => quote.type)
      ? ''
      : `, or add the option ${calls} if all are calls, or ${puts} if all are puts`;
    throw new Refusal(`Row ${untyped.row} of the chain has no type. Give it a column of put and call${ofOneType}.`);
  }
  return quotes;
}

function* quotesOf({ rows, sections, firstHeader }: Survey, options: ChainOptions): Work<Chain> {
  const parts = yield* findParts(sections);
  const quoteRows = new Set(parts.flatMap((part) => part.rows));
  if (quoteRows.size === 0) throw new Refusal('The chain has no row with a strike under its header.');
  const underHeaders = new Set(sections.flatMap((section) => section.rows));
  const others = rows.filter((row) => row.number < firstHeader || (underHeaders.has(row) && !quoteRows.has(row)));
  const numbers = yield* collect(rows, (row) => (quoteRows.has(row) ? row.number : undefined));
  const groups = yield* findGroups(numbers, others, firstHeader, parts[0].typicalStrike, options.clock);

  const byPart: ReadQuote[][] = [];
  for (const part of parts) byPart.push(yield* readPart(part, groups, options.clock));
  const read = withoutAdjusted(byPart.flat()).sort((a, b) => a.quote.row - b.quote.row);
  const quotes = read.map(({ quote }) => quote);
  yield;
  requireOneUnderlying(parts, read);
  yield;
  const quoted = (yield* timeOfQuotes(parts, quotes)) ?? groups.quoted;
  yield* requireDistinctOptions(quotes);
  return { quotes, spot: spotOf(parts), today: quoted && Math.floor(quoted.local), quoted };
}

/** Reads an option chain as it was downloaded or pasted. Refuses it with the column that is missing or in doubt. */
export function* readChain(range: Range, options: ChainOptions = {}): Work<Chain> {
  return yield* quotesOf(yield* survey(range, options), options);
}

/** The chain or its refusal, and in either case how each column is read. */
export function* describeChain(
  range: Range,
  options: ChainOptions = {},
): Work<{ columns: ChainColumn[]; chain: Chain | Refusal }> {
  let columns: ChainColumn[] = [];
  try {
    const surveyed = yield* survey(range, options);
    columns = columnsOf(surveyed);
    return { columns, chain: yield* quotesOf(surveyed, options) };
  } catch (error) {
    if (error instanceof Refusal) return { columns, chain: error };
    throw error;
  }
}
