import {
  ErrorType,
  ErrorValueObject,
  IFormulaRuntimeService,
  PrefixNodeFactory,
  type BaseReferenceObject,
  type FunctionVariantType,
} from '@univerjs/preset-sheets-core';
import { AbsoluteRefType, cellToRange, type Injector } from '@univerjs/presets';
import { isReference, rowsOf } from '../calculation/values';
import type { Position } from '../../workbook/address';
import { ACROSS, DOWN } from './extents';

const { NONE, ROW, COLUMN, ALL } = AbsoluteRefType;

/** The cell of a range that is in the formula's row, its column, or both. */
function cellInLine(range: BaseReferenceObject, formula: Position): FunctionVariantType {
  const { startRow, endRow, startColumn, endColumn } = range.getRangePosition();
  const [isOneRow, isOneColumn] = [startRow === endRow, startColumn === endColumn];
  const [row, column] = [isOneRow ? startRow : formula.row, isOneColumn ? startColumn : formula.column];
  // A whole column or row crosses every formula, however small its sheet.
  const missesRow = !DOWN.isEndless(range) && row > endRow;
  const missesColumn = !ACROSS.isEndless(range) && column > endColumn;
  if (row < startRow || column < startColumn || missesRow || missesColumn)
    return ErrorValueObject.create(ErrorType.VALUE);

  // Univer finds what the copies of a filled formula read by moving the first one's cell, unless that is fixed.
  const fixed = range.getRangeData().startAbsoluteRefType ?? NONE;
  const fixesRow = isOneRow && (fixed === ROW || fixed === ALL);
  const fixesColumn = isOneColumn && (fixed === COLUMN || fixed === ALL);
  const fixes = fixesRow ? (fixesColumn ? ALL : ROW) : fixesColumn ? COLUMN : NONE;
  const place = { ...cellToRange(row, column), startAbsoluteRefType: fixes, endAbsoluteRefType: fixes };
  const cell = Object.create(range) as BaseReferenceObject;
  cell.setRangeData(place);
  cell.setRefOffset(0, 0);
  cell.isColumn = cell.isRow = () => false;
  return cell;
}

/** Makes `@` take one cell of any range, and the first value of an array. Univer's refuses a block, or a range of one. */
export function intersectAtSigns(injector: Injector): void {
  const [factory, runtime] = [injector.get(PrefixNodeFactory), injector.get(IFormulaRuntimeService)];
  function oneOf(operand: FunctionVariantType): FunctionVariantType {
    if (!isReference(operand) || operand.isMultiArea()) return rowsOf(operand)[0][0];
    return cellInLine(operand, { row: runtime.currentRow, column: runtime.currentColumn });
  }
  const create = factory.checkAndCreateNodeType.bind(factory);
  factory.checkAndCreateNodeType = (token) => {
    const node = create(token);
    if (node?.getToken() === '@') {
      node.execute = () =>
        node.setValue(oneOf(node.getChildren()[0]?.getValue() ?? ErrorValueObject.create(ErrorType.VALUE)));
    }
    return node;
  };
}
