import { MARKET_OPTIONS } from '../tasks/validation/market';
import { reference } from './address';
import { timeFormat } from './appearance';
import type { Named } from './call';
import type { Layout } from './layout';

export type Option<Value = string | number> = readonly [key: string, value: Value];

/** An input that follows a cell elsewhere, with its value at present. Without a formula it is a plain input. */
export interface Linked {
  readonly value: string | number;
  /** Without its `=`. */
  readonly formula?: string;
}

type Input = string | number | Linked;

/** Whether a call without n takes the option. */
export const isMarketOption = ([key]: Option<unknown>): boolean => MARKET_OPTIONS.some((name) => name === key);

/** The inputs that may be dates. */
const TIMES = ['T', 'today', 'expiry'];

function formatOf(name: string, values: readonly (string | number)[]): string | undefined {
  return TIMES.includes(name) ? timeFormat(values.filter((value) => value !== '').map(Number)) : undefined;
}

/** Writes a heading, and under it names beside their input cells. */
function putInputs(layout: Layout, row: number, entries: readonly Option<Input>[]): void {
  layout.putRow(row, 0, ['Input'], { role: 'heading' });
  layout.putRow(row, 1, ['Value'], { role: 'numberHeading' });
  const names = entries.map(([name]) => name);
  layout.putColumn(row + 1, 0, names);
  entries.forEach(([name, input], index) => {
    const { value, formula }: Linked = typeof input === 'object' ? input : { value: input };
    const [cell, numberFormat] = [layout.area(row + 1 + index, 1, 1, 1), formatOf(name, [value])];
    if (formula) layout.putFormula(cell, formula, { role: 'linked', numberFormat });
    else layout.putRow(row + 1 + index, 1, [value], { role: 'input', numberFormat });
  });
}

/**
 * Writes a block of arguments with `options` under them, and returns the references for a call. The options' names
 * and values are the two-column range that the functions take; `marketOptions` leaves out those of the lattice.
 */
export function putArguments(
  layout: Layout,
  row: number,
  values: Named<Input>,
  options: readonly Option<Input>[] = [],
): Named<string> & { marketOptions?: string } {
  const entries = Object.entries(values);
  const market = options.filter(isMarketOption);
  putInputs(layout, row, [...entries, ...market, ...options.filter((option) => !isMarketOption(option))]);
  const cellOf = (index: number) => reference(layout.area(row + 1 + index, 1, 1, 1));
  const pairs = (rows: number) => (rows > 0 ? reference(layout.area(row + 1 + entries.length, 0, rows, 2)) : undefined);
  return {
    ...Object.fromEntries(entries.map(([name], index) => [name, cellOf(index)])),
    options: pairs(options.length),
    marketOptions: pairs(market.length),
  };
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
    reference(layout.putColumn(row + 1, column + index, cells, { role: 'input', numberFormat: formatOf(name, cells) })),
  ]);
  return Object.fromEntries(references) as Record<Name, string>;
}
