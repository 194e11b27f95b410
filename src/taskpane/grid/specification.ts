import { show } from '../../pricing/refusal';
import { GREEK_LABELS } from '../names';
import { tidy, type Inputs, type NumericInput } from '../inputs';

export const OUTPUTS = {
  ...GREEK_LABELS,
  latticeError: 'Lattice error',
  impliedVolatility: 'Black-Scholes implied volatility',
};
export type Output = keyof typeof OUTPUTS;

export interface Axis {
  readonly input: NumericInput;
  readonly values: readonly number[];
}

/** A grid whose inputs have been checked. An axis takes the place of its input. */
export interface GridSpecification {
  readonly inputs: Inputs;
  readonly output: Output;
  readonly rows: Axis;
  readonly columns?: Axis;
}

/** More lines than this cannot be told apart. */
export const MOST_LINES = 5;

export function evenlySpaced(first: number, last: number, length: number): number[] {
  return Array.from({ length }, (_, index) => tidy(first + ((last - first) * index) / (length - 1), last - first));
}

/** At most `most` indices into a list, evenly spread, with both ends. */
export function spreadIndices(length: number, most: number): number[] {
  const kept = Math.min(length, most);
  return Array.from({ length: kept }, (_, index) => Math.round((index * (length - 1)) / Math.max(kept - 1, 1)));
}

export function titleOf({ output, rows, columns }: GridSpecification): string {
  return `${OUTPUTS[output]} by ${rows.input}${columns ? ` and ${columns.input}` : ''}`;
}

/** The name of the line that one column makes in a chart. */
export function lineName({ output, columns }: GridSpecification, column: number): string {
  return columns ? `${columns.input} = ${show(columns.values[column], 4)}` : OUTPUTS[output];
}
