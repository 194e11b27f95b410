/** Finds the tables of positions in an export, among its titles, its trades and its other tables. */
import { Refusal } from '../../../pricing/refusal';
import type { Work } from '../../../pricing/work';
import { rowOf } from '../../../tasks/validation/check';
import type { Range } from '../../broadcast';
import { typeIn } from '../columns/types';
import { countFigures, countFilled, labelOf, labelsOf, STARTS_AS_FIGURE } from '../headers/labels';
import { stackedTables, type HeaderRow } from '../headers/stacked';
import { readSymbol } from '../symbols';
import { collect, filledRows, filterRows, isFigure, requireSplit, type NumberedRow } from '../table';
import { bare } from '../text';
import { wordOf } from '../words';
import { findColumns, meaningsOf, type PositionColumns } from './columns';

/** The rows under one header. */
export interface Section {
  readonly labels: readonly string[];
  readonly rows: readonly NumberedRow[];
  readonly columns: PositionColumns;
}

interface Header extends HeaderRow {
  /** `unknown` has no quantity, and nothing else to say that it holds no positions. */
  readonly holds: 'positions' | 'trades' | 'other' | 'unknown';
  /** The columns of its quantities and symbols, where the next header would have words. */
  readonly keys: readonly number[];
}

/** The labels of a table of trades or orders. A table of positions may have one of them. */
const OF_TRADES =
  /^(?:tradeid|tradedate|datetime|settle(?:ment)?date|transaction\w*|proceeds|comm\w*|poseffect|exectime|timeplaced)$/;

/** Interactive Brokers' statements mark each header so, beside the name of its table. */
const MARK = /^header$/i;
const MARKED_POSITIONS = /open positions$|^positions$|^post$/i;

function holdings(labels: readonly string[], hasQuantity: boolean): Header['holds'] {
  const marks = labels.slice(0, 2);
  if (marks.some((label) => MARK.test(label))) {
    return hasQuantity && marks.some((label) => MARKED_POSITIONS.test(label)) ? 'positions' : 'other';
  }
  if (labels.filter((label) => OF_TRADES.test(bare(label))).length > 1) return 'trades';
  return hasQuantity ? 'positions' : 'unknown';
}

/** A row as a header, if it is one. Only the first may have figures beside its labels. */
function asHeader(row: NumberedRow, at: number, last?: Header): Header | undefined {
  const figures = countFigures(row);
  if (last && figures > 0) {
    return last.labels.every((label, i) => label === labelOf(row.cells[i])) ? { ...last, at } : undefined;
  }
  const labels = labelsOf(row);
  if (countFilled(row) < 2 || (figures === 0 && labels.some(readSymbol))) return undefined;
  const fields = labels.map((label) =>
    STARTS_AS_FIGURE.test(label) ? [] : meaningsOf(label).map(({ field }) => field),
  );
  const where = (...some: string[]) =>
    fields.flatMap((own, i) => (own.some((field) => some.includes(field)) ? [i] : []));
  const quantities = where('quantity', 'shares');
  const named = new Set(fields.flatMap((own) => own.slice(0, 1))).size;
  const holds = holdings(labels, quantities.length > 0);
  const header = { at, labels, holds, keys: [...quantities, ...where('symbol')] };
  if (holds === 'other') return header;
  if (figures > 0) return quantities.length > 0 && named >= 3 && !labels.some(typeIn) ? header : undefined;
  if (quantities.length > 0) return named >= 2 || !last ? header : undefined;
  // Words beside a table, or a row whose figures are all spoiled, do not end it.
  const isOverKey = last?.keys.some((i) => fields[i].length > 0 && !wordOf('type', labels[i]));
  return last && (isOverKey || holds === 'trades') ? { ...header, keys: last.keys } : undefined;
}

function* findHeaders(rows: readonly NumberedRow[]): Work<Header[]> {
  let last: Header | undefined;
  return yield* collect(rows, (row, at) => {
    const header = asHeader(row, at, last);
    last = header ?? last;
    return header;
  });
}

const looksLikeOption = ({ cells }: NumberedRow) =>
  cells.some(isFigure) && cells.some((cell) => typeIn(cell) ?? readSymbol(cell));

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
  const sections = found.filter(({ columns }) => columns.quantity.length > 0);
  if (sections.length === 0) {
    throw new Refusal(
      'positions has no column headed quantity. Include the header row, which must name a quantity, and either a ' +
        'symbol or a type, K and T.',
    );
  }
  const isRead = (table: (typeof tables)[number]) => sections.some((section) => section.rows === table.rows);
  const titles = rows.slice(0, headers[0].at);
  const unread = tables.filter((table) => !isRead(table));
  const doubtful = unread.filter(({ holds }) => holds === 'unknown' || holds === 'positions');
  const [stray] = yield* filterRows([...titles, ...doubtful.flatMap((table) => table.rows)], looksLikeOption);
  if (stray) {
    throw new Refusal(
      `${rowOf('positions', stray.number)} seems to hold an option, but no header above it names a quantity. ` +
        'Give it one, or leave the row out of the range.',
    );
  }
  return { sections, titles, others: unread.flatMap((table) => table.rows) };
}
