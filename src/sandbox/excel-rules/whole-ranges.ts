import {
  ErrorType,
  IFormulaRuntimeService,
  type BaseAstNode,
  type BaseReferenceObject,
  type BaseValueObject,
  type FunctionVariantType,
} from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { functionNamed } from '../../workbook/formula-text';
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
const IGNORE_BLANK_ENDS = '@ : AVERAGE AVERAGEIFS COUNT COUNTA HLOOKUP MATCH MAX MIN SUM SUMIF SUMIFS VLOOKUP'.split(
  ' ',
);

function referenceAt(node: BaseAstNode): BaseReferenceObject | undefined {
  const value = node.getValue();
  return value && isReference(value) ? value : undefined;
}

function lengthMayMatter(node: BaseAstNode): boolean {
  const [token, parts] = [node.getToken(), node.getChildren()];
  // The add-in's functions are given whole columns down to their last filled row.
  const extents = functionNamed(token) ? [ACROSS] : [DOWN, ACROSS];
  const readsWhole = parts.map(referenceAt).some((range) => range && extents.some((extent) => extent.isEndless(range)));
  // INDEX has picked a cell, which it would among any number of blanks.
  const ignoresEnds = IGNORE_BLANK_ENDS.includes(token) || (token === 'INDEX' && referenceAt(node)?.isCell());
  return (readsWhole && !ignoresEnds) || node.isAddress() || parts.some(lengthMayMatter);
}

type Rows = BaseValueObject[][];

const areSame = (one: Rows, other: Rows) =>
  one.length === other.length &&
  one[0].length === other[0].length &&
  one.every((values, row) => values.every((value, column) => plainValue(value) === plainValue(other[row][column])));

const isLone = (rows: Rows) => rows.length * rows[0].length === 1;

/** A lone blank shows as 0, as it does through a reference. */
const resultOf = (rows: Rows) => (isLone(rows) && rows[0][0].isNull() ? univerValue(0) : fromRows(rows));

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
    const longer = withBlanks(1);
    if (areSame(result, longer)) return resultOf(result);
    // A column that fills its sheet had no blank at all, and one may be as good as many.
    const longest = withBlanks(2);
    if (areSame(longer, longest)) return resultOf(longer);

    const [taller, wider] = [longest.length !== longer.length, longest[0].length !== longer[0].length];
    if (taller || wider) {
      const lastRow = DOWN.found.size > 0 ? DOWN.longest : runtime.currentRowCount;
      const lastColumn = ACROSS.found.size > 0 ? ACROSS.longest : 0;
      const runsOff =
        (taller && runtime.currentRow + result.length > lastRow) ||
        (wider && runtime.currentColumn + result[0].length > lastColumn);
      return runsOff ? refusal() : resultOf(result);
    }

    const counts = [result, longer, longest].map((rows) => plainValue(rows[0][0])) as number[];
    const step = counts[1] - counts[0];
    const isCount =
      isLone(result) && read.length === 1 && counts.every(Number.isInteger) && counts[2] - counts[1] === step;
    return isCount ? univerValue(counts[0] + step * (read[0].inExcel - read[0].longest)) : refusal();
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
