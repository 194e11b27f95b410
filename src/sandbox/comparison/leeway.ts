import { parametersOf, type FunctionName, type ParameterName } from '../../functions/catalog';
import type { Value } from '../book';

type Rows = readonly (readonly Value[])[];

/** How far a result may be from another release's. A price's is a share of K, the last two are amounts, and the rest are shares of the figure. */
const LEEWAY = { price: 1e-5, greek: 5e-3, boundary: 3e-3, fit: 1e-3, book: 5e-4, volatility: 1e-4, probability: 2e-5 };

/** A share of a date with its time would be weeks. */
const MOST_IN_A_FIT = 0.1;

const INFO_PRICES: readonly Value[] = ['Price', 'Model price', 'Lattice error', 'Error estimate'];
const INFO_OF_THE_RUN: readonly Value[] = ['Method', 'Milliseconds'];

const sizeOf = (value: Value) => Math.abs(Number(value)) || 0;

/**
 * How far each cell of a call's result may move, from one release to the next, with neither being wrong. It is Infinity
 * for a cell that tells of the run itself, and may hold anything.
 */
export function leewayOf(
  name: FunctionName,
  args: readonly Rows[],
  result: Rows,
): (row: number, column: number) => number {
  /** An argument's cell for a cell of the result, since a single row or column repeats. */
  function given(parameter: ParameterName, row = 0, column = 0): Value {
    const rows = args.at(parametersOf(name).indexOf(parameter)) ?? [[null]];
    return rows.at(rows.length > 1 ? row : 0)?.at(rows[0].length > 1 ? column : 0) ?? null;
  }
  const strike = (row = 0, column = 0) => sizeOf(given('K', row, column)) || sizeOf(given('S', row, column));
  const word = (parameter: ParameterName, row = 0, column = 0) =>
    String(given(parameter, row, column))
      .trim()
      .toLowerCase();
  const share = (part: number) => (row: number, column: number) => part * sizeOf(result[row][column]);

  switch (name as string) {
    case 'JDPUT':
    case 'JDCALL':
    case 'JDPRICE':
      return (row, column) => LEEWAY.price * strike(row, column);
    case 'JDINFO':
      return (row, column) => {
        const label = column > 0 ? result[row][0] : null;
        return INFO_OF_THE_RUN.includes(label) ? Infinity : INFO_PRICES.includes(label) ? LEEWAY.price * strike() : 0;
      };
    case 'JDGREEK':
      return (row, column) => {
        const [greek, K] = [word('greek', row, column), strike(row, column)];
        if (greek === 'price') return LEEWAY.price * K;
        const usualSize = greek === 'gamma' ? 1 / K : ['delta', 'vanna', 'charm'].includes(greek) ? 1 : K;
        return Math.max(share(LEEWAY.greek)(row, column), LEEWAY.price * usualSize);
      };
    case 'JDIMPLIEDVOL':
      return () => LEEWAY.volatility;
    case 'JDPROB':
      return (row, column) => Math.max(LEEWAY.probability, share(LEEWAY.probability)(row, column));
    case 'JDBOUNDARY':
      return (row, column) => (column > 0 ? share(LEEWAY.boundary)(row, column) : 0);
    case 'JDBOOK': {
      const largest = result.flat().reduce<number>((most, value) => Math.max(most, sizeOf(value)), 0);
      return () => largest * (['value', 'pnl'].includes(word('output')) ? LEEWAY.book : LEEWAY.greek);
    }
    default:
      // A fit's counts and dates are whole, and do not move.
      return (row, column) =>
        Number.isInteger(result[row][column])
          ? 0
          : Math.min(LEEWAY.volatility + share(LEEWAY.fit)(row, column), MOST_IN_A_FIT);
  }
}
