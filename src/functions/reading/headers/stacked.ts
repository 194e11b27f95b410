/** Tables that stand one under another. */
import { Refusal } from '../../../pricing/refusal';
import type { NumberedRow } from '../table';

/** A header, at its place among a range's filled rows. */
export interface HeaderRow {
  readonly at: number;
  readonly labels: readonly string[];
}

/** A header, with the rows under it and under each that repeats it. */
export type Stacked<Header> = Header & { readonly rows: readonly NumberedRow[] };

/** A broker's statement has a few dozen tables, and a chain a few. */
const MAX_HEADERS = 100;

export function stackedTables<Header extends HeaderRow>(
  name: string,
  rows: readonly NumberedRow[],
  headers: readonly Header[],
): Stacked<Header>[] {
  const tables = new Map<string, { header: Header; parts: NumberedRow[][] }>();
  headers.forEach((header, i) => {
    const key = header.labels.join('|').toLowerCase();
    const table = tables.get(key) ?? { header, parts: [] };
    tables.set(key, table);
    table.parts.push(rows.slice(header.at + 1, headers[i + 1]?.at));
  });
  if (tables.size > MAX_HEADERS)
    throw new Refusal(`${name} has over ${MAX_HEADERS} different headers. Give one table.`);
  return [...tables.values()].map(({ header, parts }) => ({ ...header, rows: parts.flat() }));
}
