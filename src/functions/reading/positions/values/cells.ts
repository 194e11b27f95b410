/** Reads the cells of a section's columns of inputs. */
import { Refusal } from '../../../../pricing/refusal';
import { isBlank, isErrorText } from '../../cells';
import { columnReader, notationOf, type CellReader } from '../../column';
import { cellOf, isGiven } from '../../columns/sample';
import type { Column } from '../../headers/labels';
import type { DecimalMark } from '../../numbers';
import { columnOf, type NumberedRow } from '../../table';
import { POSITION_FIELDS } from '../columns';
import type { Section } from '../sections';

/** The table's decimal mark is looked for among this many rows at the top. */
const TOP_ROWS = 50;

/** The decimal mark that the inputs show, or else the export's other figures. */
function decimalMarkIn({ columns }: Section, rows: readonly NumberedRow[]): DecimalMark | undefined {
  const top = rows.slice(0, TOP_ROWS);
  const inputs = POSITION_FIELDS.flatMap((field) => top.map((row) => cellOf(row, columns[field][0])));
  return (
    notationOf('S', inputs).decimalMark ??
    notationOf(
      'S',
      top.flatMap(({ cells }) => cells),
    ).decimalMark
  );
}

/** Gives a column's reader. Its own cells settle how it is written, and the table's where they do not. */
export function cellReaders(section: Section, rows: readonly NumberedRow[]) {
  const decimalMark = decimalMarkIn(section, rows);
  return (name: string, column?: Column): CellReader => {
    const cells = column ? columnOf(rows, column.index) : [];
    const own = notationOf(name, cells);
    return columnReader(name, cells, { ...own, decimalMark: own.decimalMark ?? decimalMark });
  };
}

/** Refuses a blank, and a 0 where `zeroIsBlank`, since desktop Excel sends a blank so. */
export function requireFilled(name: string, cell: unknown, zeroIsBlank: boolean): unknown {
  if (isBlank(cell)) throw new Refusal(`${name} is blank. Give it a value.`);
  if (cell !== 0 || !zeroIsBlank) return cell;
  throw new Refusal(`${name} is blank or 0. Give it a value${name === 'sigma' ? `, or type '0 for none` : ''}.`);
}

/** Whether the cell of an optional input is left empty. Brokers fill such cells with dashes or N/A. */
export const isLeftOut = (cell: unknown): boolean => !isGiven(cell) && !isErrorText(cell);
