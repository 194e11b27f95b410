/** Univer's values: a lone one, an array, or a reference that is read when it is needed. */
import {
  ArrayValueObject,
  BooleanValueObject,
  ERROR_TYPE_SET,
  ErrorValueObject,
  NullValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  type ErrorType,
  type FunctionVariantType,
} from '@univerjs/preset-sheets-core';
import { CellValueType } from '@univerjs/presets';
import type { Value } from '../book';

export const isReference = (variant: FunctionVariantType): variant is BaseReferenceObject =>
  variant.isReferenceObject();

/** The values by rows. A lone value is one row of one. */
export function rowsOf(variant: FunctionVariantType): BaseValueObject[][] {
  const value = isReference(variant) ? variant.toArrayValueObject() : variant;
  if (!value.isArray()) return [[value]];
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() || 1 }, (_, row) =>
    Array.from(
      { length: array.getColumnCount() || 1 },
      (_, column) => array.get(row, column) ?? NullValueObject.create(),
    ),
  );
}

export function fromRows(values: BaseValueObject[][]): BaseValueObject {
  const [rowCount, columnCount] = [values.length, values[0].length];
  if (rowCount * columnCount === 1) return values[0][0];
  const nowhere = { unitId: '', sheetId: '', row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList: values, rowCount, columnCount, ...nowhere });
}

/** A blank is null, and an error is its text, such as `#DIV/0!`. */
export const plainValue = (value: BaseValueObject): Value => (value.isNull() ? null : value.getValue());

/** Reads a typed value straight from its cell. Univer's value for each cell of a large chain would hold up the page. */
function cellValues(range: BaseReferenceObject): Value[][] {
  const { startRow, endRow, startColumn, endColumn } = range.getRangePosition();
  const entered = range.getCurrentActiveSheetData().cellData.getMatrix();
  function valueAt(row: number, column: number): Value {
    const own = entered[row]?.[column];
    const isTyped = own && !own.f && !own.si && !own.p;
    if (isTyped && typeof own.v === 'number' && own.t === CellValueType.NUMBER) return own.v;
    if (isTyped && typeof own.v === 'string' && own.t === CellValueType.STRING) return own.v;
    const cell = range.getCellData(row, column);
    return cell && (cell.p || (cell.v ?? null) !== null) && (cell.v !== '' || cell.t)
      ? plainValue(range.getCellValueObject(cell))
      : null;
  }
  return Array.from({ length: endRow - startRow + 1 }, (_, row) =>
    Array.from({ length: endColumn - startColumn + 1 }, (_, column) => valueAt(startRow + row, startColumn + column)),
  );
}

export function plainRows(variant: FunctionVariantType): Value[][] {
  // The first cell is an error if the range's sheet is gone.
  if (isReference(variant) && !variant.isMultiArea() && !variant.getFirstCell().isError()) return cellValues(variant);
  return rowsOf(variant).map((row) => row.map(plainValue));
}

export function univerValue(value: Value): BaseValueObject {
  if (value === null) return NullValueObject.create();
  if (typeof value === 'number') return NumberValueObject.create(value);
  if (typeof value === 'boolean') return BooleanValueObject.create(value);
  return ERROR_TYPE_SET.has(value as ErrorType)
    ? ErrorValueObject.create(value as ErrorType)
    : StringValueObject.create(value);
}
