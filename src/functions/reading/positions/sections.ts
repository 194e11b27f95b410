/** Finds the tables of positions in an export, among its titles, its trades and its other tables. */
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import { rowOf } from '../../../tasks/validation/check';
import type { Range } from '../../broadcast';
import { typeIn } from '../columns/types';
import { countFilled, labelOf, labelsOf, STARTS_AS_FIGURE } from '../headers/labels';
import { stackedTables, type HeaderRow } from '../headers/stacked';
import { readSymbol } from '../symbols';
import { collect, filledRows, filterRows, isFigure, requireSplit, type NumberedRow } from '../table';
import { bare } from '../text';
import { wordOf } from '../words';
import { findColumns, meaningsOf, type PositionColumns } from './columns';
import { readTicker } from './rows/tickers';

/** The rows under one header. */
export interface Section {
  readonly labels: readonly string[];
  readonly rows: readonly NumberedRow[];
  readonly columns: PositionColumns;
}

interface Header extends HeaderRow {
  /** `unknown` has no quantity, and nothing else to say that it holds no positions. */
  readonly holds: 'positions' | 'trades' | 'other' | 'unknown';
  /** Each label's possible fields. */
  readonly fields: readonly (readonly string[])[];
}

/** The labels of a table of trades or orders. A table of positions may have one of them. */
const OF_TRADES =
  /^(?:tradeid|tradedate|datetime|settle(?:ment)?date|transaction\w*|proceeds|comm\w*|poseffect|exectime|timeplaced)$/;

/** Interactive Brokers' statements mark each header so, beside the name of its table. */
const MARK = /^header$/i;
const MARKED_POSITIONS = /open positions$|^positions$|^post$/i;

const NAMES = ['symbol', 'underlying', 'description'];
const QUANTITIES = ['quantity', 'shares'];

const namesAny = (fields: readonly string[], some: readonly string[]) => fields.some((field) => some.includes(field));

function contentsOf(labels: readonly string[], fields: readonly string[]): Header['holds'] {
  const [marks, hasQuantity] = [labels.slice(0, 2), namesAny(fields, QUANTITIES)];
  if (marks.some((label) => MARK.test(label))) {
    return hasQuantity && marks.some((label) => MARKED_POSITIONS.test(label)) ? 'positions' : 'other';
  }
  if (labels.filter((label) => OF_TRADES.test(bare(label))).length > 1 && !fields.includes('lambda')) return 'trades';
  if (hasQuantity) return 'positions';
  return labels.some((label) => /\bp[/&]l\b/i.test(label)) && !fields.includes('mark') ? 'other' : 'unknown';
}

/** Whether a row of words starts another table: it has labels where the last has its symbols or its quantities. */
const interrupts = (last: Header, { labels, fields }: Header) =>
  last.fields.some((own, i) =>
    own.includes('symbol')
      ? namesAny(fields[i], NAMES)
      : namesAny(own, QUANTITIES) && fields[i].length > 0 && !wordOf('type', labels[i]),
  );

/** A row as a header, if it is one. Only the first may have figures beside its labels. */
function asHeader(row: NumberedRow, at: number, last?: Header): Header | undefined {
  const hasFigures = row.cells.some((cell) => STARTS_AS_FIGURE.test(String(cell)) && isFigure(cell));
  if (last && hasFigures) {
    return last.labels.every((label, i) => label === labelOf(row.cells[i])) ? { ...last, at } : undefined;
  }
  const labels = labelsOf(row);
  if (countFilled(row) < 2 || (!hasFigures && labels.some(readSymbol))) return undefined;
  const fields = labels.map((label) =>
    STARTS_AS_FIGURE.test(label) ? [] : meaningsOf(label).map(({ field }) => field),
  );
  const header = { at, labels, fields, holds: contentsOf(labels, fields.flat()) };
  const named = new Set(fields.flatMap((own) => own.slice(0, 1))).size;
  const hasQuantity = namesAny(fields.flat(), QUANTITIES);
  if (hasFigures) return hasQuantity && named >= 3 && !labels.some(typeIn) ? header : undefined;
  if (labels.slice(0, 2).some((label) => MARK.test(label)) || header.holds === 'trades') return header;
  if (hasQuantity) return named >= 2 || !last ? header : undefined;
  return last && interrupts(last, header) ? header : undefined;
}

function* findHeaders(rows: readonly NumberedRow[]): Work<Header[]> {
  let last: Header | undefined;
  return yield* collect(rows, (row, at) => {
    const header = asHeader(row, at, last);
    last = header ?? last;
    return header;
  });
}

/** Refuses a row outside the tables of positions that has a figure, and an option or, under `symbols`, a ticker. */
function* requireNoStray(rows: readonly NumberedRow[], symbols = -1): Work<void> {
  const [stray] = yield* filterRows(
    rows,
    ({ cells }) =>
      cells.some(isFigure) && (readTicker(cells[symbols]) ?? cells.some((cell) => typeIn(cell) ?? readSymbol(cell))),
  );
  if (!stray) return;
  throw new Refusal(
    `${rowOf('positions', stray.number)} seems to hold a position, but no header above it names a quantity. ` +
      'Give it one, or leave the row out of the range.',
  );
}

export interface Layout {
  readonly sections: readonly Section[];
  /** The rows above the first of them. */
  readonly titles: readonly NumberedRow[];
  /** The rows of the other tables. */
  readonly others: readonly NumberedRow[];
}

export function* findSections(range: Range): Work<Layout> {
  const rows = yield* filledRows(range);
  requireSplit('positions', rows);
  const headers = yield* findHeaders(rows);
  const tables = stackedTables('positions', rows, headers);
  // Trades are summed as a book only where there is nothing else.
  const wanted = tables.some(({ holds }) => holds === 'positions') ? 'positions' : 'trades';
  const found = yield* collect(tables, ({ holds, labels, rows: own }) =>
    holds === wanted ? { labels, rows: own, columns: findColumns(labels, own) } : undefined,
  );
  const sections = found.filter(
    ({ columns: { quantity, symbol, underlying, type } }) => quantity[0] && (symbol[0] ?? underlying[0] ?? type[0]),
  );
  if (sections.length === 0) {
    throw new Refusal(
      `positions has no column headed ${found.length > 0 ? 'symbol or type' : 'quantity'}. Include the header row, ` +
        'which must name a quantity, and either a symbol or a type, K and T.',
    );
  }
  const isRead = (table: (typeof tables)[number]) => sections.some((section) => section.rows === table.rows);
  const titles = rows.slice(0, headers[0].at);
  const unread = tables.filter((table) => !isRead(table));
  yield* requireNoStray(titles);
  for (const { holds, rows: own, fields } of unread) {
    if (holds === 'unknown' || holds === 'positions')
      yield* requireNoStray(
        own,
        fields.findIndex((one) => one.includes('symbol')),
      );
  }
  return { sections, titles, others: unread.flatMap((table) => table.rows) };
}
