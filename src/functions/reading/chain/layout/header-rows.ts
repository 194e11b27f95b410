import type { Work } from '../../../../pricing/work';
import { countFigures, countFilled, labelsOf } from '../../headers/labels';
import { meaningOfHeader, sideNamedBy } from '../../headers/meanings';
import { readSymbol } from '../../symbols';
import { collect, type NumberedRow } from '../../table';
import { bare } from '../../text';
import { isQuoteRole } from '../roles';

/** A header, at its place among the chain's filled rows. */
export interface HeaderRow {
  readonly at: number;
  readonly labels: readonly string[];
}

/** Without a header for the strike, the header is looked for among this many rows at the top. */
const TITLE_ROWS = 50;

const rolesIn = (labels: readonly string[]) => labels.flatMap((label) => meaningOfHeader(label)?.role ?? []);

/** The lower labels that a cell merged across several columns stands over: `Bid` over `Size` and `Price`. */
const isSubheading = (label: string): boolean =>
  ['price', 'size', 'qty', 'quantity'].includes(bare(label)) || sideNamedBy(label) !== undefined;

/** Two rows as one header. `Calls` and `Puts` above it are left out, since merged cells lose their place. */
function joinLabels(upper: readonly string[], lower: readonly string[]): string[] {
  let spanning = '';
  return lower.map((label, i) => {
    const own = sideNamedBy(upper[i]) ? '' : (upper[i] ?? '');
    spanning = own || (isSubheading(label) ? spanning : '');
    const joined = `${spanning} ${label}`.trim();
    return meaningOfHeader(joined) || meaningOfHeader(spanning) ? joined : label;
  });
}

/** The labels of the row at `at`, joined to the row above if that names more. */
function labelsAt(rows: readonly NumberedRow[], at: number): string[] {
  const own = labelsOf(rows[at]);
  const above = rows[at - 1];
  if (above?.number !== rows[at].number - 1 || countFigures(above) > 0) return own;
  const joined = joinLabels(labelsOf(above), own);
  return new Set(rolesIn(joined)).size > new Set(rolesIn(own)).size ? joined : own;
}

/** The headers that name a strike and a quote. Stacked tables have one each. */
function* fullHeaders(rows: readonly NumberedRow[], figures: readonly number[]): Work<HeaderRow[]> {
  const headers: HeaderRow[] = [];
  yield* collect(rows, (row, at) => {
    if (figures[at] > 1 || countFilled(row) < 2) return;
    const labels = labelsAt(rows, at);
    const roles = rolesIn(labels);
    if (!roles.includes('strike') || !roles.some(isQuoteRole)) return;
    const previous = headers[headers.length - 1];
    if (previous?.at === at - 1) {
      // The row below a header is its second line unless the two together name fewer columns.
      if (roles.length < rolesIn(previous.labels).length) return;
      headers.pop();
    }
    headers.push({ at, labels });
  });
  return headers;
}

/** The chain's headers, from the top. One at -1, without labels, stands for a chain that has none. */
export function* findHeaders(rows: readonly NumberedRow[]): Work<HeaderRow[]> {
  const figures = yield* collect(rows, countFigures);
  const full = yield* fullHeaders(rows, figures);
  if (full.length > 0) return full;

  const top = rows.slice(0, TITLE_ROWS);
  // A header that names the strike is the header, even if its other labels are figures.
  const named = top.findIndex((row) => rolesIn(labelsOf(row)).includes('strike') && countFigures(row) > 1);
  if (named >= 0) return [{ at: named, labels: labelsOf(top[named]) }];
  const firstSymbol = top.findIndex(({ cells }) => cells.some(readSymbol));
  const wordRows = top.flatMap((row, at) =>
    figures[at] === 0 && countFilled(row) > 1 && (firstSymbol < 0 || at < firstSymbol) ? [at] : [],
  );
  if (wordRows.length === 0) return [{ at: -1, labels: rows[0].cells.map(() => '') }];
  const at = wordRows.reduce((best, next) => (countFilled(rows[next]) >= countFilled(rows[best]) ? next : best));
  return [{ at, labels: labelsAt(rows, at) }];
}
