import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import type { ChainQuoteInput } from '../../../tasks/validation/inputs';
import type { Range } from '../../broadcast';
import type { Clock } from '../clock';
import { filledCells, sampleOf } from '../columns/sample';
import { collect, filledRows, requireSplit, type NumberedRow } from '../table';
import type { StatedTime } from '../time-of-day';
import { chooseColumns, expiryColumns } from './columns/choice';
import type { Dates } from './columns/expiry-columns';
import { withStrikeScale } from './columns/strike-scale';
import { findGroups } from './layout/groups';
import { findSections, type Section } from './layout/sections';
import {
  requireDistinctOptions,
  requireOneUnderlying,
  spotOf,
  timeOfQuotes,
  withoutAdjusted,
} from './quotes/one-market';
import { findParts, readPart } from './quotes/parts';
import type { ReadQuote } from './quotes/quote-reader';
import { CORRECTED, readCorrections, type Candidate, type Meaning } from './roles';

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
