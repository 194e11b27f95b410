/** Parts a history's titles and header from its rows of figures. */
import { filledCells, mostly, sampleOf } from '../columns/sample';
import { countFilled, labelsOf, type Column } from '../headers/labels';
import { isFigure, type NumberedRow } from '../table';
import { bare, tidy } from '../text';
import { namesClose, namesDate, namesTicker, priceKindOf } from './vocabulary';

/** `header` is all that stands over the column, for a message, and `label` the part that says what it holds. */
export interface LabelledColumn extends Column {
  readonly label: string;
}

/** Figures start within this many rows of the top. */
const TITLE_ROWS = 200;
/** yfinance writes three: the fields, their tickers, and `Date`. */
const HEADER_ROWS = 3;

/** A ticker may be a number, so a row that says `Date` heads a table whatever else it holds. */
const isHeading = ({ cells }: NumberedRow): boolean =>
  !cells.some(isFigure) || ['date', 'ticker'].includes(bare(cells[0]));

/** The place of a row near the top that is as full of figures as the table's own rows, and as the one after it. */
function firstFullRow(rows: readonly NumberedRow[]): number {
  const sample = sampleOf(rows);
  const figureColumns = [...rows[0].cells.keys()].filter(
    (index) => filledCells(sample, index).filter(isFigure).length > sample.length / 2,
  );
  const top = rows.slice(0, TITLE_ROWS);
  const full = top.map(({ cells }) => mostly(figureColumns, (index) => isFigure(cells[index as number])));
  const at = full.findIndex((isFull, i) => isFull && full[i + 1]);
  return at >= 0 ? at : top.findIndex((row) => !isHeading(row));
}

/** yfinance's row of tickers, which say nothing of their columns even if one is LOW. */
const listsTickers = (labels: readonly string[]): boolean =>
  namesTicker(labels[0]) && !labels.some((label) => namesDate(label) || namesClose(label));

const lacksFields = (row: NumberedRow): boolean =>
  countFilled(row) === 1 ? namesDate(labelsOf(row)[0]) : listsTickers(labelsOf(row));

/** The rows that head the table, which ends with the row at `last`. A title alone in the first column is none of them. */
function headerRows(rows: readonly NumberedRow[], last: number): NumberedRow[] {
  const header = rows.slice(last, last + 1);
  for (let at = last - 1; at >= 0 && header.length < HEADER_ROWS; at--) {
    const isTitle = countFilled(rows[at]) === 1 && labelsOf(rows[at])[0] !== '';
    // An empty row parts a header from what is above it, unless the header has yet to name its fields.
    const isParted = rows[at].number !== header[0].number - 1 && !lacksFields(header[0]);
    if (isTitle || isParted || !isHeading(rows[at])) break;
    header.unshift(rows[at]);
  }
  return header;
}

/** A close that is merged over several tickers is in the first one's cell alone. */
function unmerged(labels: readonly string[], below?: readonly string[]): string[] {
  let spanning = '';
  return labels.map((label, i) => {
    const continues = label === '' && below?.[i] && priceKindOf(below[i]) === 'unknown' && namesClose(spanning);
    return (spanning = continues ? spanning : label);
  });
}

const joined = (lines: readonly string[][], index: number): string => tidy(lines.map((line) => line[index]).join(' '));

export function splitHeader(rows: readonly NumberedRow[]): { columns: LabelledColumn[]; body: NumberedRow[] } {
  let start = Math.max(firstFullRow(rows), 0);
  // The first rows may lack their prices.
  while (start > 0 && !isHeading(rows[start - 1])) start--;
  const written = start > 0 ? headerRows(rows, start - 1).map(labelsOf) : [];
  const lines = written.map((labels, i) => unmerged(labels, written[i + 1]));
  const telling = lines.filter((labels) => lines.length === 1 || !listsTickers(labels));
  return {
    columns: rows[0].cells.map((_, index) => ({ index, header: joined(lines, index), label: joined(telling, index) })),
    body: rows.slice(start),
  };
}
