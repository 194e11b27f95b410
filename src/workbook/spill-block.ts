import { columnOf, type Area } from './address';
import type { Layout, Look } from './layout';

export type Part = Look & { readonly area: Area };

/** Formats are sent cell by cell, and Excel on the web takes 5 MB at a time. */
const MOST_FORMATTED_ROWS = 5000;

/** The columns of `area` that have a number format. */
export function formattedColumns(area: Area, formats: readonly (string | undefined)[]): Part[] {
  return formats.flatMap((numberFormat, i) => (numberFormat ? [{ area: columnOf(area, i), numberFormat }] : []));
}

/** One formula whose result fills `area`, parts of which have a look of their own. */
export function putSpill(layout: Layout, area: Area, formula: string, parts: readonly Part[]): Area {
  // A block empties its first cell, so the formula goes in last.
  for (const part of [{ area }, ...parts]) {
    const rows = Math.min(part.area.rows, MOST_FORMATTED_ROWS);
    layout.blocks.push({ ...part, area: { ...part.area, rows }, contents: [['']] });
  }
  const { role, numberFormat } =
    parts.find((part) => part.area.row === area.row && part.area.column === area.column) ?? {};
  layout.putFormula({ ...area, rows: 1, columns: 1 }, formula, { role, numberFormat });
  return area;
}
