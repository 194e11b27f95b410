import type { Work } from '../../../../pricing/work';
import { countFigures, countFilled, labelsOf } from '../../headers/labels';
import { meaningOfHeader, sideNamedBy } from '../../headers/meanings';
import type { HeaderRow } from '../../headers/stacked';
import { readSymbol } from '../../symbols';
import { collect, type NumberedRow } from '../../table';
import { bare } from '../../text';
import { isQuoteRole } from '../roles';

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

const isWords = (row: NumberedRow) => countFigures(row) === 0 && countFilled(row) > 1;

/** A title may name a strike and a price too. The true header then stands under it, is wider, and names as much. */
function headerUnder(
  rows: readonly NumberedRow[],
  figures: readonly number[],
  header: HeaderRow,
  end: number,
): HeaderRow {
  let best = header;
  for (let at = header.at + 1; at < Math.min(end, header.at + TITLE_ROWS) && figures[at] < 2; at++) {
    const roles = isWords(rows[at]) ? rolesIn(labelsOf(rows[at])) : [];
    const isWider = countFilled(rows[at]) > best.labels.filter(Boolean).length;
    if (isWider && roles.length >= rolesIn(best.labels).length) best = { at, labels: labelsOf(rows[at]) };
  }
  return best;
}

/** Of the rows of words at the top, the one that names the most columns, or else the widest. */
function bestWordRow(top: readonly NumberedRow[], figures: readonly number[]): HeaderRow | undefined {
  const firstSymbol = top.findIndex(({ cells }) => cells.some(readSymbol));
  const end = firstSymbol >= 0 ? firstSymbol : top.map((_, at) => figures[at] > 0).lastIndexOf(true);
  const headers = top.slice(0, Math.max(end, 0)).flatMap((row, at) => {
    const labels = isWords(row) ? labelsAt(top, at) : undefined;
    return labels ? [{ at, labels, roles: rolesIn(labels).length, width: countFilled(row) }] : [];
  });
  const widest = Math.max(...headers.map(({ width }) => width));
  return headers
    .filter(({ width }) => width > widest / 2)
    .sort((a, b) => b.roles - a.roles || b.width - a.width || b.at - a.at)[0];
}

/** The chain's headers, from the top. One at -1, without labels, stands for a chain that has none. */
export function* findHeaders(rows: readonly NumberedRow[]): Work<HeaderRow[]> {
  const figures = yield* collect(rows, countFigures);
  const full = yield* fullHeaders(rows, figures);
  if (full.length > 0)
    return yield* collect(full, (one, i) => headerUnder(rows, figures, one, full[i + 1]?.at ?? rows.length));

  const top = rows.slice(0, TITLE_ROWS);
  const words = bestWordRow(top, figures);
  // A row that names the strike is the header even if its other labels are figures, unless words follow it.
  const named = top.findIndex((row, at) => figures[at] > 1 && rolesIn(labelsOf(row)).includes('strike'));
  if (named > (words?.at ?? -1)) return [{ at: named, labels: labelsOf(top[named]) }];
  return [words ?? { at: -1, labels: rows[0].cells.map(() => '') }];
}
