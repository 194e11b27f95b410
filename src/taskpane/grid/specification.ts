import { evenSample } from '../../pricing/numerics/statistics';
import { show } from '../../pricing/refusal';
import type { BookOutput } from '../../tasks/book/types';
import { showTime } from '../../tasks/validation/dates';
import type { ScheduleRow } from '../../tasks/validation/inputs';
import type { Linked, Option } from '../../workbook/input-block';
import type { Table } from '../../workbook/workbook';
import { tidy, type Inputs } from '../inputs';
import { GREEK_LABELS } from '../names';
import { BOOK_OUTPUT_LABELS } from './book/outputs';

export const CONTRACT_OUTPUTS = {
  ...GREEK_LABELS,
  latticeError: 'Lattice error',
  impliedVolatility: 'Black-Scholes implied volatility',
};
export type ContractOutput = keyof typeof CONTRACT_OUTPUTS;

export interface Axis {
  /** The input that varies. */
  readonly input: string;
  readonly values: readonly number[];
  /** The values move the input, or its curve, and do not replace it. */
  readonly shift?: boolean;
  readonly unit?: 'date' | 'percent';
}

export interface Axes {
  readonly rows: Axis;
  readonly columns?: Axis;
}

/** A grid of one option. An axis takes the place of its input. */
export interface ContractGrid extends Axes {
  readonly inputs: Inputs;
  readonly output: ContractOutput;
}

/** A table of positions, which stays where the user has it, and its market. */
export interface BookSource {
  readonly positions: Table;
  readonly options: readonly Option<Linked>[];
  /** With a `formula`, it too stays where it is. */
  readonly schedule?: { readonly rows: readonly ScheduleRow[]; readonly formula?: string };
  /** The address of the fit that the market follows. */
  readonly fit?: string;
}

/** A grid of a book's sum, and its tail risk. */
export interface BookGrid extends Axes, BookSource {
  readonly output: BookOutput;
  /** In days. */
  readonly horizons: readonly number[];
}

/** A grid whose inputs have been checked. */
export type GridSpecification = ContractGrid | BookGrid;

export const isBookGrid = (grid: GridSpecification): grid is BookGrid => 'positions' in grid;

/** More lines than this cannot be told apart. */
export const MOST_LINES = 5;

export function evenlySpaced(first: number, last: number, length: number): number[] {
  return Array.from({ length }, (_, index) => tidy(first + ((last - first) * index) / (length - 1), last - first));
}

/** The columns of a grid that a chart draws. */
export const chartedColumns = (width: number): readonly number[] => evenSample([...Array(width).keys()], MOST_LINES);

export const axisName = ({ input, shift }: Axis): string => (shift ? `${input} shift` : input);

export function axisLabel({ values, unit }: Axis, index: number): string {
  const value = values[index];
  return unit === 'date' ? showTime(value) : unit === 'percent' ? `${show(100 * value, 4)}%` : show(value, 5);
}

export function outputName(grid: GridSpecification): string {
  return isBookGrid(grid) ? BOOK_OUTPUT_LABELS[grid.output] : CONTRACT_OUTPUTS[grid.output];
}

export function titleOf(grid: GridSpecification): string {
  const { rows, columns } = grid;
  return `${outputName(grid)} by ${axisName(rows)}${columns ? ` and ${axisName(columns)}` : ''}`;
}

/** The name of the line that one column makes in a chart. */
export function lineName(grid: GridSpecification, column: number): string {
  const { columns } = grid;
  return columns ? `${axisName(columns)} = ${axisLabel(columns, column)}` : outputName(grid);
}
