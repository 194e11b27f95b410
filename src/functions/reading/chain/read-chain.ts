import { Refusal } from '../../../pricing/refusal';
import type { ChainQuoteInput } from '../../../tasks/validation/inputs';
import type { Range } from '../../broadcast';
import { notationOf } from '../column';
import { columnOf, filledRows, inRow, type NumberedRow } from '../table';
import { tidy } from '../text';
import { findBlocks, type Block } from './blocks';
import { filledCells, sampleOf } from './candidates';
import { chooseColumns, mainFields, requireColumns, type QuoteColumns } from './choice';
import { figureReader, median, roughNumber, unlessRefused } from './figures';
import { findGroups, type Groups } from './groups';
import { requireDistinctOptions, requireOneDay, requireOneUnderlying } from './mixtures';
import { holdsOption, quoteReader } from './quote-reader';
import { readCorrections, type Candidate, type Field, type Meaning } from './roles';
import { withStrikeScale } from './strike-scale';
import { timeReader } from './times';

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

/** The rows that hold an option in one set of columns. */
interface Part {
  readonly columns: QuoteColumns;
  readonly rows: readonly NumberedRow[];
}

function survey(range: Range, options: ChainOptions) {
  const rows = filledRows(range);
  if (rows.length < 2) throw new Refusal('The chain has no quotes. Give the whole table, with its header row.');
  const { blocks, firstHeader } = findBlocks(rows, readCorrections(options.columns ?? '', range[0].length));
  return { rows, blocks: blocks.map(withStrikeScale), firstHeader };
}

/** How each column of a chain is read, also where `readChain` refuses it. Of stacked tables, the longest. */
export function chainColumns(range: Range, options: ChainOptions = {}): ChainColumn[] {
  const block = survey(range, options).blocks.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
  const chosen = chooseColumns(block).flatMap((columns) => Object.values<unknown>(columns) as Candidate[]);
  const sample = sampleOf(block.rows);
  return block.labels.map((header, index) => {
    const { role = 'ignore', side } = chosen.find((column) => column?.index === index) ?? {};
    const cells = filledCells(sample, index);
    return { header, role, side, example: cells[cells.length >> 1] };
  });
}

function partsOf(block: Block): Part[] {
  return chooseColumns(block).map((columns) => {
    requireColumns(block, columns);
    const strikes = columns.strike ? filledCells(sampleOf(block.rows), columns.strike.index).map(roughNumber) : [];
    const typicalStrike = median(strikes.filter((strike) => strike > 0));
    return { columns, rows: block.rows.filter((row) => holdsOption(row, columns, typicalStrike)) };
  });
}

function readPart({ columns, rows }: Part, groups: Groups) {
  const figures = [columns.strike, ...mainFields(columns).map((field) => columns[field])];
  const notation = notationOf(
    'price',
    figures.flatMap((column) => (column ? columnOf(sampleOf(rows), column.index) : [])),
  );
  const read = quoteReader(rows, columns, notation);
  const quotes = rows.map((row) => inRow('the chain', row.number, () => read(row, groups.byRow.get(row.number) ?? {})));
  const untyped = mainFields(columns)[0] !== 'volatility' && quotes.find(({ type }) => !type);
  if (untyped) {
    const column = (columns.bid ?? columns.price)?.index ?? 0;
    throw new Refusal(
      `Row ${untyped.row} of the chain has no type. Give it a column of put and call, or name the type with an ` +
        `option such as "columns=${column + 1} call ${columns.bid ? 'bid' : 'price'}".`,
    );
  }
  return quotes;
}

/** The first column for a field, and the distinct cells of all of them. */
function gather(parts: readonly Part[], field: Field): [Candidate | undefined, unknown[]] {
  const cells = parts.flatMap(({ columns, rows }) => (columns[field] ? filledCells(rows, columns[field].index) : []));
  return [parts.find(({ columns }) => columns[field])?.columns[field], [...new Set(cells)]];
}

/** Reads an option chain as it was downloaded or pasted. Refuses it with the column that is missing or in doubt. */
export function readChain(range: Range, options: ChainOptions = {}): Chain {
  const { rows, blocks, firstHeader } = survey(range, options);
  const parts = blocks.filter((block) => block.rows.length > 0).flatMap(partsOf);
  const quoteRows = new Set(parts.flatMap((part) => part.rows));
  if (quoteRows.size === 0) throw new Refusal('The chain has no row with a strike under its header.');
  const underHeaders = new Set(blocks.flatMap((block) => block.rows));
  const others = rows.filter((row) => row.number < firstHeader || (underHeaders.has(row) && !quoteRows.has(row)));
  const numbers = rows.filter((row) => quoteRows.has(row)).map(({ number }) => number);
  const groups = findGroups(numbers, others, firstHeader);
  const read = parts.flatMap((part) => readPart(part, groups)).sort((a, b) => (a.row ?? 0) - (b.row ?? 0));

  const [symbols] = gather(parts, 'symbol');
  const [underlying, tickers] = gather(parts, 'underlying');
  if (symbols) requireOneUnderlying(new Set(read.flatMap(({ root }) => root ?? [])), symbols);
  if (underlying) requireOneUnderlying(new Set(tickers.map((ticker) => tidy(String(ticker)))), underlying);
  const quotes = read.map(({ root: _, ...one }) => one);

  const [dayColumn, dates] = gather(parts, 'today');
  const readDay = timeReader('today', 'today', dates);
  const days = new Set(unlessRefused(() => dates.map((date) => Math.floor(readDay(date) ?? 0))));
  if (dayColumn) requireOneDay(days, dayColumn, quotes);
  requireDistinctOptions(quotes);

  const [, spots] = gather(parts, 'spot');
  const readSpot = figureReader('S', spots, {});
  const spot = unlessRefused(() => median(spots.flatMap((cell) => readSpot(cell) ?? [])));
  return { quotes, spot: spot || undefined, today: days.size === 1 ? [...days][0] : groups.today };
}
