import { OPTION_TYPES } from '../../pricing/model/contract';
import { Refusal } from '../../pricing/refusal';
import type { Work } from '../../pricing/work';
import { oneOf, quote, refuse } from '../../tasks/validation/check';
import type { PositionInput } from '../../tasks/validation/inputs';
import type { Range } from '../broadcast';
import { isBlank, mayBeBlank } from './cells';
import { columnReader, notationOf, type CellReader } from './column';
import {
  COMMON_FIELDS,
  isPositionHeader,
  OPTION_FIELDS,
  OPTIONAL_FIELDS,
  positionColumns,
  requireColumns,
  type PositionColumns,
  type PositionField,
} from './position-columns';
import {
  collect,
  columnOf,
  filledRows,
  filterRows,
  holdsDates,
  inRow,
  isFigure,
  isTotal,
  requireSplit,
  type NumberedRow,
} from './table';
import { bare } from './text';
import { wordOf } from './words';

const SHORT_SIDES = ['short', 'sell', 'sold', 's'];

/** The header, and the table's decimal mark, are looked for among this many rows at the top. */
const TOP_ROWS = 50;

const cellOf = (cells: readonly unknown[], column?: number) => (column === undefined ? null : cells[column]);

/**
 * The fields where a 0 is taken for a blank cell, which is how desktop Excel sends one: those that are never 0, an
 * expiry among dates, and a sigma among others that are not 0.
 */
function fieldsWhereZeroIsBlank(options: readonly NumberedRow[], columns: PositionColumns): PositionField[] {
  const cellsOf = (field: PositionField) => options.map(({ cells }) => cellOf(cells, columns[field]));
  const showsBlanks = options.some(({ cells }) => cells.includes(null));
  return [
    ...(['type', 'S', 'K'] as const),
    ...(holdsDates(cellsOf('T')) ? (['T'] as const) : []),
    ...(!showsBlanks && cellsOf('sigma').some((cell) => typeof cell === 'number' && cell > 0)
      ? (['sigma'] as const)
      : []),
  ];
}

/** The header's columns, and the rows under it that hold a position. */
function* splitTable(range: Range) {
  const filled = yield* filledRows(range);
  requireSplit('positions', filled);
  const isPosition = ({ cells }: NumberedRow) => cells.some(isFigure) && cells.some((cell) => wordOf('type', cell));
  const start = filled.slice(0, TOP_ROWS).findIndex((row) => isPositionHeader(row.cells) || isPosition(row));
  const header = start >= 0 && isPositionHeader(filled[start].cells) ? filled[start].cells : (filled[0]?.cells ?? []);
  const columns = positionColumns(header);
  requireColumns(columns, COMMON_FIELDS);
  const repeatsHeader = (cells: readonly unknown[]) => cells.every((cell, i) => cell === header[i]);
  const isSum = (cells: readonly unknown[]) => !wordOf('type', cellOf(cells, columns.type)) && isTotal(cells);
  // Market inputs that are filled down past the last position make no position.
  const holdsPosition = (cells: readonly unknown[]) =>
    [columns.quantity, columns.type, columns.K].some((column) => !mayBeBlank(cellOf(cells, column)));
  const rows = yield* filterRows(
    filled.slice(start + 1),
    ({ cells }) => holdsPosition(cells) && !repeatsHeader(cells) && !isSum(cells),
  );
  return { columns, rows };
}

/**
 * Reads the `positions` argument, a table whose header names its columns. Validation checks the values. Where the
 * schedule has a curve for r or sigma, `curved` names it: that input may be blank, or have no column.
 */
export function* readPositions(range: Range, curved: readonly ('r' | 'sigma')[] = []): Work<PositionInput[]> {
  const { columns, rows } = yield* splitTable(range);
  const options = yield* filterRows(rows, ({ cells }) =>
    OPTION_TYPES.some((type) => type === wordOf('type', cellOf(cells, columns.type))),
  );
  const required = OPTION_FIELDS.filter((field) => !curved.some((name) => name === field));
  if (options.length > 0) requireColumns(columns, required);
  const zeroIsBlank = fieldsWhereZeroIsBlank(options, columns);
  const inputsOf = ({ cells }: NumberedRow) => Object.values(columns).map((column) => cellOf(cells, column));
  const { decimalMark } = notationOf('S', rows.slice(0, TOP_ROWS).flatMap(inputsOf));
  const readers = new Map<string, CellReader>();
  for (const [field, column] of Object.entries(columns)) {
    if (column === undefined) continue;
    const cells = columnOf(rows, column);
    const own = notationOf(field, cells);
    readers.set(field, columnReader(field, cells, { ...own, decimalMark: own.decimalMark ?? decimalMark }));
    yield;
  }

  function readPosition({ number: row, cells }: NumberedRow): PositionInput {
    const position: Record<string, unknown> = { row };
    const readRequired = (field: PositionField) => {
      const cell = cellOf(cells, columns[field]);
      if (isBlank(cell)) throw new Refusal(`${field} is blank. Give it a value.`);
      if (cell === 0 && zeroIsBlank.includes(field)) {
        throw new Refusal(
          `${field} is blank or 0. Give it a value${field === 'sigma' ? `, or type '0 for none` : ''}.`,
        );
      }
      position[field] = readers.get(field)?.(cell);
    };
    COMMON_FIELDS.forEach(readRequired);
    const isStock = oneOf('type', position.type, [...OPTION_TYPES, 'stock']) === 'stock';
    if (!isStock) required.forEach(readRequired);
    for (const field of isStock ? (['multiplier'] as const) : [...OPTIONAL_FIELDS, ...curved]) {
      const cell = cellOf(cells, columns[field]);
      if (!mayBeBlank(cell) && cell !== '-') position[field] = readers.get(field)?.(cell);
    }
    if (!isStock) for (const field of curved) position[field] ??= 0;
    const side = cellOf(cells, columns.side);
    if (SHORT_SIDES.includes(bare(side)) && Number(position.quantity) > 0) {
      refuse('quantity', position.quantity, `The row says ${quote(side)}, but only a negative quantity is short.`);
    }
    return position as unknown as PositionInput;
  }

  return yield* collect(rows, (row) => inRow('positions', row.number, () => readPosition(row)));
}
