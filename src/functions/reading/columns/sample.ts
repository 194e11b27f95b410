/** What a column holds, judged by some of its cells. */
import { isDate } from '../../../tasks/validation/dates';
import { isMissing } from '../cells';
import { isDateText } from '../dates';
import type { Column } from '../headers/labels';
import { spreadSample, type NumberedRow } from '../table';

const SAMPLE_SIZE = 200;

export const sampleOf = (rows: readonly NumberedRow[]): NumberedRow[] => spreadSample(rows, SAMPLE_SIZE);

export const cellOf = ({ cells }: NumberedRow, column?: Column): unknown => (column ? cells[column.index] : null);

/** Whether a cell holds something. A 0 may be a blank from desktop Excel. */
export const isGiven = (cell: unknown): boolean => cell !== 0 && !isMissing(cell);

export const filledCells = (rows: readonly NumberedRow[], index: number): unknown[] =>
  rows.map(({ cells }) => cells[index]).filter(isGiven);

export const mostly = (cells: readonly unknown[], test: (cell: unknown) => unknown): boolean =>
  cells.filter(test).length > cells.length / 2;

export const isDateCell = (cell: unknown): boolean =>
  typeof cell === 'string' ? isDateText(cell) : isDate(Number(cell));
