/** Where a schedule's columns are: as its header names them, or else in the usual order. */
import { Refusal } from '../../pricing/refusal';
import { isErrorText } from './cells';
import { isFigure, type NumberedRow } from './table';
import { bare } from './text';
import { vocabulary, wordOf } from './words';

export const FORM = 'Its columns are when, value and kind, and then for jumps gamma and delta.';

/** A line such as `2027-03-19 0.25` or `Mar 19 2027 0.25`, which no title is. */
const STARTS_AS_TIME = /^\s*(?:\d+[-/.]|\d\d? ?[a-z]{3}|[a-z]{3} \d\d?\b)/i;

const NAMES = ['when', 'value', 'kind', 'lambda', 'gamma', 'delta'] as const;
type Name = (typeof NAMES)[number];

const HEADERS = vocabulary(NAMES, {
  when: 'date dates time t years until exdate exdividenddate exdivdate exeffdate',
  value: 'values amount cashamount size dividend dividends div',
  kind: 'type event',
  lambda: 'λ jumprate intensity',
  gamma: 'γ mean jumpmean meanjump',
  delta: 'δ jumpvol jumpvolatility',
});

/** Each is −1 if the table lacks it. `lambda` is usually the column of values. */
export type Columns = Readonly<Record<Name, number>>;

const USUAL: Columns = { when: 0, value: 1, kind: 2, lambda: 1, gamma: 3, delta: 4 };

export const isKnownHeader = (cells: readonly unknown[]): boolean => cells.some((cell) => HEADERS.has(bare(cell)));

/** A header or a title: words alone. A kind beside an unreadable time is a bad row, and no header. */
export function isHeading({ cells }: NumberedRow): boolean {
  if (cells.some((cell) => isFigure(cell) || typeof cell === 'boolean' || isErrorText(cell))) return false;
  if (STARTS_AS_TIME.test(String(cells[0]).slice(0, 20))) return false;
  return cells.some((cell) => HEADERS.get(bare(cell)) === 'when') || !wordOf('kind', cells[2]);
}

/** The columns that a header names beyond doubt. */
function namedIn(header: readonly unknown[]): Columns {
  const names = header.map((cell) => HEADERS.get(bare(cell)));
  const only = (name: Name) => (names.indexOf(name) === names.lastIndexOf(name) ? names.indexOf(name) : -1);
  const [when, value, kind, lambda, gamma, delta] = NAMES.map(only);
  return { when, value: value < 0 ? lambda : value, kind, lambda: lambda < 0 ? value : lambda, gamma, delta };
}

export function namesColumns(header: readonly unknown[]): boolean {
  const { when, value } = namedIn(header);
  return when >= 0 && value >= 0;
}

export const isJumpsRow = ({ cells }: NumberedRow, columns: Columns): boolean =>
  columns.kind < 0
    ? columns.gamma >= 0 && columns.delta >= 0 && columns.lambda >= 0
    : wordOf('kind', cells[columns.kind]) === 'jumps';

/** A column that the header does not name is in its usual place, unless a named one is there. */
export function columnsOf(header: readonly unknown[], rows: readonly NumberedRow[]): Columns {
  const isNamed = namesColumns(header);
  // A header that is not understood can still say which of the last two is which.
  const named = namedIn(isNamed ? header : header.map((cell, column) => (column > USUAL.kind ? cell : '')));
  const { when, value, lambda } = isNamed ? named : USUAL;
  const isFree = (column: number) => ![when, value, lambda, named.gamma, named.delta].includes(column);
  const kind = !isNamed ? USUAL.kind : named.kind < 0 && Math.max(when, value) < 2 && isFree(2) ? 2 : named.kind;
  const free = [USUAL.gamma, USUAL.delta].filter((column) => kind === USUAL.kind && isFree(column));
  const gamma = named.gamma >= 0 ? named.gamma : (free.shift() ?? -1);
  const delta = named.delta >= 0 ? named.delta : (free.shift() ?? -1);
  const columns = { when, value, kind, lambda, gamma, delta };
  if (!isNamed) requireUsual(rows, columns);
  return columns;
}

/** Further columns may hold notes, but figures there mean that the table is something else. */
function requireUsual(rows: readonly NumberedRow[], columns: Columns): void {
  for (const row of rows) {
    const [width, last] = isJumpsRow(row, columns) ? [5, 'fifth'] : [3, 'third'];
    if (!row.cells.slice(width).some(isFigure)) continue;
    throw new Refusal(`Row ${row.number} of the schedule has figures beyond its ${last} column. ${FORM}`);
  }
}
