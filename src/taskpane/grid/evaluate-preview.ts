import type { AddIn } from '../../functions/add-in';
import type { Argument, Grid } from '../../functions/cells';
import { inOrder } from '../../workbook/call';
import { isMarketOption } from '../../workbook/input-block';
import { resultOf } from '../evaluate';
import { optionRows } from '../inputs';
import { scheduleTable } from '../schedule-text';
import { bookArguments } from './book/read-form';
import { fixedValues, gridExpression, JUMPING_KINDS, parameterOf, type Terms } from './expression';
import { isBookGrid, type ContractGrid, type GridSpecification } from './specification';

export interface Preview {
  /** By rows; null where the cell will hold an error. */
  readonly values: (number | null)[][];
  /** The first error's message, from the innermost call that has one. */
  readonly error?: string;
}

function contractTerms(grid: ContractGrid): Terms<Argument> {
  const [options, { schedule }] = [optionRows(grid.inputs), grid.inputs];
  const steady = schedule?.filter(({ kind = 'dividend' }) => !JUMPING_KINDS.includes(kind));
  return {
    ...fixedValues(grid),
    options,
    marketOptions: options.filter(isMarketOption),
    schedule: schedule && scheduleTable(schedule),
    scheduleWithoutJumps: steady && scheduleTable(steady),
  };
}

/** What the cells of the grid's sheet will hold. */
function termsOf(grid: GridSpecification): Terms<Argument> {
  const { rows, columns } = grid;
  return {
    ...(isBookGrid(grid) ? bookArguments(grid) : contractTerms(grid)),
    [parameterOf(grid, 'rows')]: rows.values.map((value) => [value]),
    ...(columns && { [parameterOf(grid, 'columns')]: [columns.values] }),
  };
}

/** Computes what a specification's formula will give, without touching the workbook or its log. */
export async function evaluatePreview(
  addIn: AddIn,
  specification: GridSpecification,
  signal: AbortSignal,
): Promise<Preview> {
  const { rows, columns } = specification;
  let error: string | undefined;
  const result = await gridExpression(specification, termsOf(specification), {
    constant: (value) => value,
    async call(name, named) {
      const ready = await Promise.all(inOrder(name, named));
      signal.throwIfAborted();
      const grid = await resultOf(addIn, { name, args: ready }, signal);
      error ??= grid.flat().find((cell) => typeof cell === 'object')?.message;
      return grid;
    },
    async subtract(minuend, subtrahend) {
      const [left, right] = (await Promise.all([minuend, subtrahend])) as Grid[];
      return left.map((cells, row) =>
        cells.map((cell, column) => {
          // The model price does not vary along an axis of n.
          const others = right[row] ?? right[0];
          const other = others[column] ?? others[0];
          return typeof cell === 'number' && typeof other === 'number' ? cell - other : null;
        }),
      );
    },
  });
  const grid = result as Grid;
  const valueAt = (row: number, column: number) => {
    const cell = grid.at(row)?.at(column);
    return typeof cell === 'number' ? cell : null;
  };
  const across = columns?.values ?? [0];
  return { values: rows.values.map((_, row) => across.map((_, column) => valueAt(row, column))), error };
}
