/** Divides a chain into sections of rows under one header, and decides what each column is. */
import { roughNumber } from '../../columns/figures';
import { filledCells, sampleOf } from '../../columns/sample';
import { readCaption } from '../../headers/captions';
import { stackedTables } from '../../headers/stacked';
import type { NumberedRow } from '../../table';
import { findCandidates, UNNAMED } from '../columns/candidates';
import { withExpiryColumns, type Dates } from '../columns/expiry-columns';
import { assignSides } from '../columns/sides';
import { holdsPercentages, holdsYears, unitOfExpiries } from '../columns/units';
import { CORRECTED, type Candidate, type Corrections } from '../roles';
import { findHeaders } from './header-rows';

/** All the rows that stand under headers with the same labels. */
export interface Section {
  readonly labels: readonly string[];
  readonly rows: readonly NumberedRow[];
  readonly candidates: readonly Candidate[];
}

/** A row that names the sides is just under its header, or at most this far above it. */
const BAND_ROWS = 3;

/** A column of prices is mostly empty if it has less than this share of what the fullest has. */
const SPARSE_SHARE = 0.25;

/** Gives a column headed as an expiry or a volatility the unit that its cells show, where they show one. */
function withUnit(column: Candidate, sample: readonly NumberedRow[]): Candidate {
  const cells = () => filledCells(sample, column.index);
  if (column.role === 'expiry') {
    const role = unitOfExpiries(cells()) ?? 'expiry';
    return role === 'expiry' || column.rank === CORRECTED ? { ...column, role } : { ...column, role, rank: 2 };
  }
  if (column.role === 'days' && column.rank !== CORRECTED && holdsYears(cells())) return { ...column, role: 'years' };
  if (column.role !== 'volatility') return column;
  const inPercent = holdsPercentages(cells()) ?? column.header.includes('%');
  return inPercent ? { ...column, role: 'volatility%' } : column;
}

/** Of several columns of prices, one that is mostly empty yields to the others, whatever its header. */
function withSparseLast(columns: readonly Candidate[], sample: readonly NumberedRow[]): Candidate[] {
  const counts = columns.map(({ role, index }) =>
    role === 'price' ? filledCells(sample, index).filter((cell) => roughNumber(cell) !== 0).length : 0,
  );
  const least = SPARSE_SHARE * Math.max(0, ...counts);
  return columns.map((column, i) => {
    const isSparse = column.role === 'price' && column.rank !== CORRECTED && counts[i] < least;
    return isSparse ? { ...column, rank: column.rank + UNNAMED } : column;
  });
}

/** The sections, and the number of the row that is the first header: 0 if there is none. */
export function* findSections(rows: readonly NumberedRow[], corrections: Corrections, dates: Dates) {
  const headers = yield* findHeaders(rows);
  const sections = stackedTables('The chain', rows, headers).map(({ at, labels, rows: own }): Section => {
    const sample = sampleOf(own);
    const near = rows.slice(Math.max(at - BAND_ROWS, 0), at + 2).reverse();
    const leftSide = near.map(({ cells }) => readCaption(cells).leftSide).find(Boolean);
    const found = withExpiryColumns(findCandidates(labels, sample, corrections), labels, sample, corrections, dates);
    const sided = assignSides(found, { labels, sample, leftSide });
    return { labels, rows: own, candidates: withSparseLast(sided, sample).map((column) => withUnit(column, sample)) };
  });
  return { sections, firstHeader: rows[headers[0].at]?.number ?? 0 };
}
