import {
  type BaseReferenceObject,
  ErrorType,
  IFormulaRuntimeService,
  type BaseAstNode,
  type FunctionVariantType,
} from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { FUNCTION_NAMES } from '../../functions/catalog';
import type { Value } from '../book';
import { aroundFormulas } from '../calculation/around-formulas';
import { fromRows, isReference, plainValue, rowsOf, univerValue } from '../calculation/values';
import type { ResultListener } from '../sheet/error-messages';
import { ACROSS, DOWN } from './extents';

const TOO_LONG = {
  code: ErrorType.SPILL,
  message:
    'The result takes in every cell of a whole column or row, which runs off the sheet. Give the filled range instead, such as C2:C100.',
};

/** These give the same however many blank cells a column or a row ends with, and are spared a second try. */
const IGNORE_BLANK_ENDS = new Set<string>([
  ...FUNCTION_NAMES,
  ...'@ : AVERAGE AVERAGEIFS COUNT COUNTA HLOOKUP MATCH MAX MIN SUM SUMIF SUMIFS VLOOKUP'.split(' '),
]);

function referenceAt(node: BaseAstNode): BaseReferenceObject | undefined {
  const value = node.getValue();
  return value && isReference(value) ? value : undefined;
}

function lengthMayMatter(node: BaseAstNode): boolean {
  const parts = node.getChildren();
  const readsWhole = parts
    .map(referenceAt)
    .some((range) => range && (DOWN.isEndless(range) || ACROSS.isEndless(range)));
  // INDEX has picked a cell, which it would among any number of blanks.
  const ignoresEnds =
    IGNORE_BLANK_ENDS.has(node.getToken()) || (node.getToken() === 'INDEX' && referenceAt(node)?.isCell());
  return (readsWhole && !ignoresEnds) || node.isAddress() || parts.some(lengthMayMatter);
}

const sameValues = (one: readonly Value[][], other: readonly Value[][]) =>
  one.every((values, row) => values.every((value, column) => value === other[row][column]));

/**
 * A whole column is as long as its sheet here, and has 1,048,576 cells in Excel. So a formula that reads one is tried
 * again with one more blank cell, to see whether the length matters. Most results stay as they are. A count is carried
 * on to Excel's length. A spill that keeps pace with the column is `#SPILL!` if it starts too low, as in Excel, where the
 * sheet would grow for ever to hold it. Anything else that changes cannot be known, and is `#SPILL!` too.
 */
export function readWholeRanges(injector: Injector, onResult: ResultListener): void {
  const runtime = injector.get(IFormulaRuntimeService);
  const extents = [DOWN, ACROSS];
  DOWN.watch('getActiveSheetRowCount', 'startRow');
  ACROSS.watch('getActiveSheetColumnCount', 'startColumn');

  function refusal(): FunctionVariantType {
    const { currentUnitId: unitId, currentSubUnitId: subUnitId, currentRow: row, currentColumn: col } = runtime;
    onResult({ unitId, subUnitId, row, col }, [[TOO_LONG]]);
    return univerValue(TOO_LONG.code);
  }

  function settle(first: FunctionVariantType, evaluate: () => FunctionVariantType): FunctionVariantType {
    const read = extents.filter(({ found }) => found.size > 0);
    function withBlanks(more: number) {
      for (const extent of read) extent.imposed = extent.longest + more;
      return rowsOf(evaluate());
    }
    // The columns of two sheets have to pair up.
    const result = read.some(({ found }) => found.size > 1) ? withBlanks(0) : rowsOf(first);
    const [values, longer] = [result, withBlanks(1)].map((rows) => rows.map((row) => row.map(plainValue)));

    const [taller, wider] = [longer.length !== values.length, longer[0].length !== values[0].length];
    if (taller || wider) {
      const lastRow = DOWN.found.size > 0 ? DOWN.longest : runtime.currentRowCount;
      const lastColumn = ACROSS.found.size > 0 ? ACROSS.longest : 0;
      const runsOff =
        (taller && runtime.currentRow + values.length > lastRow) ||
        (wider && runtime.currentColumn + values[0].length > lastColumn);
      return runsOff ? refusal() : fromRows(result);
    }
    if (sameValues(values, longer))
      return values.flat().length === 1 && values[0][0] === null ? univerValue(0) : fromRows(result);

    const counts = [values[0][0], longer[0][0], plainValue(withBlanks(2)[0][0])] as number[];
    const step = counts[1] - counts[0];
    const isCount = values.flat().length === 1 && counts.every(Number.isInteger) && counts[2] - counts[1] === step;
    return isCount && read.length === 1
      ? univerValue(counts[0] + step * (read[0].inExcel - read[0].longest))
      : refusal();
  }

  aroundFormulas(injector, (evaluate, root) => {
    for (const extent of extents) extent.reset(true);
    const first = evaluate();
    // A formula that is a bare reference has not been read yet.
    if (isReference(first)) first.getRangePosition();
    const lengths = Math.max(DOWN.found.size, ACROSS.found.size);
    const result = lengths > 1 || (lengths > 0 && lengthMayMatter(root)) ? settle(first, evaluate) : first;
    for (const extent of extents) extent.reset(false);
    return result;
  });
}
