import type { FunctionName, ParameterName } from '../../functions/catalog';
import type { ScheduleKind } from '../../pricing/model/schedule-kinds';
import type { Named } from '../../workbook/call';
import { INPUT_NAMES, valuesOf } from '../inputs';
import { isBookGrid, type ContractGrid, type ContractOutput, type GridSpecification } from './specification';

/** The operations of a grid's formula. They make text for the sheet and numbers for the preview, so the two agree. */
export interface Operations<Term> {
  constant(value: string | number): Term;
  call(name: FunctionName, args: Named<Term>): Term;
  subtract(minuend: Term, subtrahend: Term): Term;
}

/** The arguments of a grid's calls, and two parts of them that some calls take instead of the whole. */
export type Terms<Term> = Named<Term> & { marketOptions?: Term; scheduleWithoutJumps?: Term };

/** Black-Scholes has dividends and rates, but no jump of any kind: its volatility has to cover these rows too. */
export const JUMPING_KINDS: readonly ScheduleKind[] = ['earnings', 'jumps'];

/** The single values that a grid's formula takes. */
export function fixedValues(grid: ContractGrid): Named<string | number> {
  const fixed = INPUT_NAMES.filter((name) => name !== grid.rows.input && name !== grid.columns?.input);
  return valuesOf(grid.inputs, fixed);
}

/** The argument that an axis goes to. */
export function parameterOf(grid: GridSpecification, axis: 'rows' | 'columns'): ParameterName {
  if (isBookGrid(grid)) return axis === 'rows' ? 'shifts1' : 'shifts2';
  return grid[axis]?.input as ParameterName;
}

function contractExpression<Term>(output: ContractOutput, terms: Terms<Term>, operations: Operations<Term>): Term {
  const price = () => operations.call('JDPRICE', terms);
  const withoutLattice = { ...terms, n: undefined, options: terms.marketOptions };
  switch (output) {
    case 'price':
      return price();
    case 'latticeError':
      return operations.subtract(price(), operations.call('JDPRICE', withoutLattice));
    case 'impliedVolatility': {
      const zero = operations.constant(0);
      const noJumps = { lambda: zero, gamma: zero, delta: zero, schedule: terms.scheduleWithoutJumps };
      return operations.call('JDIMPLIEDVOL', { ...withoutLattice, ...noJumps, price: price() });
    }
    default:
      return operations.call('JDGREEK', { ...terms, greek: operations.constant(output) });
  }
}

export function gridExpression<Term>(grid: GridSpecification, terms: Terms<Term>, operations: Operations<Term>): Term {
  if (!isBookGrid(grid)) return contractExpression(grid.output, terms, operations);
  const { output, rows, columns } = grid;
  return operations.call('JDBOOK', {
    ...terms,
    output: operations.constant(output),
    input1: operations.constant(rows.input),
    input2: columns && operations.constant(columns.input),
  });
}
