/** Finds the rows that hold an option in each set of columns, and reads them. */
import { median } from '../../../../pricing/numerics/statistics';
import { Refusal } from '../../../../pricing/refusal';
import type { Work } from '../../../../pricing/work';
import type { Clock } from '../../clock';
import { notationOf } from '../../column';
import { roughNumber } from '../../columns/figures';
import { filledCells, sampleOf } from '../../columns/sample';
import { countFigures } from '../../headers/labels';
import { collect, columnOf, filterRows, inRow } from '../../table';
import { chooseColumns, expiryColumns, mainFields, requireColumns, type Part } from '../columns/choice';
import type { Groups } from '../layout/groups';
import type { Section } from '../layout/sections';
import { correction, type Candidate } from '../roles';
import { priceMoves, typeByMoves } from './option-type';
import { holdsOption, quoteReader, type ReadQuote } from './quote-reader';

export function* findParts(sections: readonly Section[]): Work<Part[]> {
  const parts: Part[] = [];
  for (const section of sections.filter(({ rows }) => rows.some(countFigures))) {
    for (const columns of chooseColumns(section)) {
      requireColumns(section, columns);
      const strikes = columns.strike ? filledCells(sampleOf(section.rows), columns.strike.index).map(roughNumber) : [];
      const typicalStrike = median(strikes.filter((strike) => strike > 0));
      parts.push({
        columns,
        expiries: expiryColumns(section, columns),
        typicalStrike,
        rows: yield* filterRows(section.rows, (row) => holdsOption(row, columns, typicalStrike)),
      });
    }
  }
  return parts;
}

/** A table that names no type is often one of calls alone, or of puts, and its prices then show which. */
function withTypeByPrices(read: ReadQuote[]): ReadQuote[] {
  if (read.some(({ quote }) => quote.type)) return read;
  const byExpiry = new Map<number | undefined, number[][]>();
  for (const { quote } of read) {
    const price = quote.ask || quote.price;
    if (!byExpiry.has(quote.T)) byExpiry.set(quote.T, []);
    if (price) byExpiry.get(quote.T)?.push([quote.K, price]);
  }
  const type = typeByMoves([...byExpiry.values()].flatMap((points) => priceMoves(points.sort(([a], [b]) => a - b))));
  return type ? read.map(({ quote }) => ({ quote: { ...quote, type } })) : read;
}

export function* readPart(part: Part, groups: Groups, clock?: Clock): Work<ReadQuote[]> {
  const { columns, rows } = part;
  const figures = [columns.strike, ...mainFields(columns).map((field) => columns[field])];
  const notation = notationOf(
    'price',
    figures.flatMap((column) => (column ? columnOf(sampleOf(rows), column.index) : [])),
  );
  const read = yield* quoteReader(part, { ...notation, clock });
  const asWritten = yield* collect(rows, (row) =>
    inRow('the chain', row.number, () => read(row, groups.byRow.get(row.number) ?? {})),
  );
  if (mainFields(columns)[0] === 'volatility') return asWritten;
  const quotes = withTypeByPrices(asWritten);
  const untyped = quotes.find(({ quote }) => !quote.type)?.quote;
  if (untyped) {
    const column = (columns.bid ?? columns.price) as Candidate;
    const [calls, puts] = (['call', 'put'] as const).map((side) => correction([{ ...column, side }], column.role));
    const ofOneType = quotes.some(({ quote }) => quote.type)
      ? ''
      : `, or add the option ${calls} if all are calls, or ${puts} if all are puts`;
    throw new Refusal(`Row ${untyped.row} of the chain has no type. Give it a column of put and call${ofOneType}.`);
  }
  return quotes;
}
