/** The row that heads a table's columns. */
import { quote } from '../../../tasks/validation/check';
import { mayBeBlank } from '../cells';
import type { NumberedRow } from '../table';
import { tidy } from '../text';

export interface Column {
  /** From 0. */
  readonly index: number;
  readonly header: string;
}

const MAX_LABEL_LENGTH = 100;

export const STARTS_AS_FIGURE = /^\W{0,3}\d/;

/** How many cells look like a number or a date, as a header's do not. It is quick enough to ask of every row. */
export const countFigures = ({ cells }: NumberedRow): number =>
  cells.reduce<number>(
    (count, cell) => count + Number(typeof cell === 'string' ? STARTS_AS_FIGURE.test(cell) : Boolean(cell)),
    0,
  );

export const countFilled = ({ cells }: NumberedRow): number => cells.filter((cell) => !mayBeBlank(cell)).length;

export const labelOf = (cell: unknown): string =>
  mayBeBlank(cell) ? '' : tidy(String(cell).slice(0, MAX_LABEL_LENGTH));

export const labelsOf = ({ cells }: NumberedRow): string[] => cells.map(labelOf);

/** Such as `column 5 ("Bid")`. */
export const columnName = ({ index, header }: Column): string =>
  `column ${index + 1}${header ? ` (${quote(header)})` : ''}`;
