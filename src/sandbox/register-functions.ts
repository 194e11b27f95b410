import {
  ArrayValueObject,
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type IFunctionInfo,
} from '@univerjs/preset-sheets-core';
import { BooleanNumber, IUniverInstanceService, type Injector, type Workbook } from '@univerjs/presets';
import { FUNCTION_NAMES, FUNCTIONS, PARAMETERS, parametersOf, type FunctionName } from '../functions/catalog';
import type { Argument, CellValue, Grid } from '../functions/cells';
import { addressOf } from '../workbook/address';
import type { Calculation } from './calculation/calculation';
import type { ResultListener } from './sheet/error-messages';

/** Stands in for a result that is not ready, in a pass whose results never reach the cells. */
const DEFERRED = ErrorType.CONNECT;

const isDeferred = (argument: Argument): boolean =>
  Array.isArray(argument) ? argument.some(isDeferred) : argument === DEFERRED;

/** Blanks and omitted arguments become null, and errors their text, such as `#DIV/0!`. */
function toArgument(value: BaseValueObject | null | undefined | void): Argument {
  if (!value || value.isNull()) return null;
  if (!value.isArray()) return value.getValue();
  const range = value as ArrayValueObject;
  return Array.from({ length: range.getRowCount() }, (_, row) =>
    Array.from({ length: range.getColumnCount() }, (_, column) => toArgument(range.get(row, column))),
  );
}

function toValue(cell: CellValue): BaseValueObject {
  if (typeof cell === 'number') return NumberValueObject.create(cell);
  if (typeof cell === 'string') return StringValueObject.create(cell);
  return ErrorValueObject.create(cell.code === '#N/A' ? ErrorType.NA : ErrorType.VALUE);
}

function toResult(grid: Grid): BaseValueObject {
  const values = grid.map((cells) => cells.map(toValue));
  const [rowCount, columnCount] = [values.length, values[0].length];
  if (rowCount * columnCount === 1) return values[0][0];
  const nowhere = { unitId: '', sheetId: '', row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList: values, rowCount, columnCount, ...nowhere });
}

function describe(name: FunctionName): IFunctionInfo {
  const { description, required } = FUNCTIONS[name];
  return {
    functionName: name,
    functionType: FunctionType.Financial,
    description,
    abstract: description,
    functionParameter: parametersOf(name).map((parameter, index) => ({
      name: parameter,
      detail: PARAMETERS[parameter],
      example: parameter,
      require: index < required.length ? BooleanNumber.TRUE : BooleanNumber.FALSE,
      repeat: BooleanNumber.FALSE,
    })),
  };
}

/**
 * Gives Univer the add-in's functions. They extend its own function class, because `registerFunction` turns blanks
 * into 0 and does not say which cell is calling.
 */
export function registerFunctions(injector: Injector, calculation: Calculation, onResult: ResultListener): void {
  class CellFunction extends BaseFunction {
    override minParams = 0;
    override maxParams = parametersOf(this.name as FunctionName).length;

    /** A price must not inherit the percent format of the rate that it refers to. */
    override isArgumentsIgnoreNumberPattern = () => true;

    override calculate(...values: BaseValueObject[]): BaseValueObject {
      const name = this.name as FunctionName;
      const args = parametersOf(name).map((_, index) => toArgument(values[index]));
      if (args.some(isDeferred)) return ErrorValueObject.create(DEFERRED);

      const place = { unitId: this.unitId ?? '', subUnitId: this.subUnitId ?? '', row: this.row, col: this.column };
      const book = injector.get(IUniverInstanceService).getUnit<Workbook>(place.unitId);
      const address = addressOf(book?.getSheetBySheetId(place.subUnitId)?.getName() ?? '', {
        row: this.row,
        column: this.column,
      });
      const grid = calculation.call(address, { name, args });
      if (!grid) return ErrorValueObject.create(DEFERRED);
      onResult(place, grid);
      return toResult(grid);
    }
  }
  injector.get(IFunctionService).registerExecutors(...FUNCTION_NAMES.map((name) => new CellFunction(name)));
  injector.get(IDescriptionService).registerDescriptions(FUNCTION_NAMES.map(describe));
}
