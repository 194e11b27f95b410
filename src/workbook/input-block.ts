import { reference, type Area } from './address';
import type { Named } from './call';
import type { Layout } from './layout';

export type Option = readonly [key: string, value: string | number];

/** Writes a heading, and under it names beside their input cells. Returns the area of those cells. */
function putInputs(layout: Layout, row: number, entries: readonly Option[]): Area {
  layout.putRow(row, 0, ['Input'], { role: 'heading' });
  layout.putRow(row, 1, ['Value'], { role: 'numberHeading' });
  const names = entries.map(([name]) => name);
  const values = entries.map(([, value]) => value);
  layout.putColumn(row + 1, 0, names);
  return layout.putColumn(row + 1, 1, values, { role: 'input' });
}

/**
 * Writes a block of arguments with `options` under them, and returns the references for a call. The options' names
 * and values are the two-column range that the functions take; `mean` is the first of its rows alone.
 */
export function putArguments(
  layout: Layout,
  row: number,
  values: Named<string | number>,
  options: readonly Option[] = [],
): Named<string> & { mean?: string } {
  const entries = Object.entries(values);
  const cells = putInputs(layout, row, [...entries, ...options]);
  const cellOf = (index: number) => reference({ ...cells, row: cells.row + index, rows: 1 });
  const references = Object.fromEntries(entries.map(([name], index) => [name, cellOf(index)]));
  if (options.length === 0) return references;
  const pairs = (rows: number) => reference(layout.area(row + 1 + entries.length, 0, rows, 2));
  return { ...references, options: pairs(options.length), mean: pairs(1) };
}

/** Writes input columns side by side under their names, and returns the reference of each. */
export function putInputColumns<Name extends string>(
  layout: Layout,
  row: number,
  column: number,
  columns: Record<Name, readonly (string | number)[]>,
): Record<Name, string> {
  layout.putRow(row, column, Object.keys(columns), { role: 'numberHeading' });
  const references = Object.entries<readonly (string | number)[]>(columns).map(([name, cells], index) => [
    name,
    reference(layout.putColumn(row + 1, column + index, cells, { role: 'input' })),
  ]);
  return Object.fromEntries(references) as Record<Name, string>;
}
