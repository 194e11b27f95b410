import { roughNumber } from '../../columns/figures';
import { filledCells, isDateCell, mostly } from '../../columns/sample';
import { holdsTypes, typeIn } from '../../columns/types';
import { meaningOfHeader, sideNamedBy } from '../../headers/meanings';
import { readSymbol } from '../../symbols';
import { isFigure, type NumberedRow } from '../../table';
import { bare } from '../../text';
import { flaggedType } from '../quotes/option-type';
import { CORRECTED, type Candidate, type Corrections, type Role } from '../roles';

/** The rank of a column that only its contents recommend. */
export const UNNAMED = 9;

const TICKER = /^[\^$./_]?[a-z][a-z.&\- ]{0,14}\d?$/i;

const isWholeDate = (cell: unknown) => isDateCell(cell) && (typeof cell === 'string' || Number.isInteger(cell));

/** The underlying's price moves by less than this share while a chain is downloaded. Options' prices differ by more. */
const SPOT_DRIFT = 0.02;

function isLevel(cells: readonly unknown[]): boolean {
  const first = roughNumber(cells[0]);
  return cells.length > 3 && cells.every((cell) => Math.abs(roughNumber(cell) / first - 1) < SPOT_DRIFT);
}

/** The role that a header gives, as far as the column's cells bear it out. */
function confirmed(role: Role, header: string, cells: readonly unknown[]): Role | undefined {
  switch (role) {
    case 'type':
      return mostly(cells, typeIn) || cells.some((cell) => typeIn(cell) && bare(cell).length > 2) ? role : undefined;
    case 'strike':
      // "Exercise" is as often the style.
      return /^exercise$/i.test(header) && !mostly(cells, isFigure) ? undefined : role;
    case 'underlying':
      if (/secid/i.test(header) || mostly(cells, (cell) => TICKER.test(String(cell)))) return role;
      return /underlying/i.test(header) && mostly(cells, isFigure) ? 'spot' : undefined;
    case 'price':
      // Under "Calls" a table may have the options' expiries, or their names.
      if (sideNamedBy(header) && mostly(cells, isWholeDate) && new Set(cells).size < cells.length / 2) return 'expiry';
      if (sideNamedBy(header) && !mostly(cells, isFigure)) return undefined;
      // Screeners head the underlying's price "Price" or "Close".
      return /^(?:price|close)\W*$/i.test(header) && isLevel(cells) ? 'spot' : role;
    case 'volatility':
      // "Vol" is as often the volume, which is in whole numbers.
      return /\bvols?\W*\d*$/i.test(header) && !/imp|bs|black|market/i.test(header) && !cells.some(hasDecimals)
        ? undefined
        : role;
    case 'days':
    case 'years':
      return mostly(cells, isDateCell) ? 'expiry' : role;
    case 'last trade':
      return mostly(cells, isDateCell) || /date|time/i.test(header) ? role : 'price';
    case 'today':
      return mostly(cells, (cell) => isDateCell(cell) || Number(cell) > 19e6) ? role : undefined;
    default:
      return role;
  }
}

const hasDecimals = (cell: unknown) => /%|[.,](?:\d{1,2}|\d{4,})$|^0[.,]/.test(String(cell));

/** What each column could be: by the user's word, else by its header and its cells. */
export function findCandidates(
  labels: readonly string[],
  sample: readonly NumberedRow[],
  corrections: Corrections,
): Candidate[] {
  return labels.flatMap((header, index): Candidate[] => {
    const corrected = corrections.get(index);
    if (corrected) return corrected.role === 'ignore' ? [] : [{ ...corrected, index, header, rank: CORRECTED }];
    const cells = filledCells(sample, index);
    const named = meaningOfHeader(header);
    if (mostly(cells, readSymbol)) return [{ role: 'symbol', side: named?.side, index, header, rank: index }];
    const flagged = flaggedType(header, cells, named?.role === 'type');
    if (flagged) return [{ role: 'type', index, header, rank: UNNAMED, flagged }];
    if (named?.role !== 'type' && holdsTypes(cells)) return [{ role: 'type', index, header, rank: UNNAMED }];
    const role = named && confirmed(named.role, header, cells);
    if (named && role) {
      const rank = role === named.role && !/^exercise$/i.test(header) ? named.rank : UNNAMED;
      return [{ role, side: named.side, index, header, rank }];
    }
    return [];
  });
}
