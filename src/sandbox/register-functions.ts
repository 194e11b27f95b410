import {
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  type BaseValueObject,
  type FunctionVariantType,
  type IFunctionInfo,
} from '@univerjs/preset-sheets-core';
import { BooleanNumber, IUniverInstanceService, type Injector, type Workbook } from '@univerjs/presets';
import type { Range } from '../functions/broadcast';
import {
  FUNCTION_NAMES,
  FUNCTIONS,
  PARAMETERS,
  parametersOf,
  TABLE_PARAMETERS,
  type FunctionName,
} from '../functions/catalog';
import type { Argument, Grid } from '../functions/cells';
import { filledRows } from '../functions/trim';
import { addressOf } from '../workbook/address';
import type { Calculation } from './calculation/calculation';
import { fromRows, isReference, plainRows, plainValue, univerValue } from './calculation/values';
import { DOWN } from './excel-rules/extents';
import type { ResultListener } from './sheet/error-messages';

/** Stands in for a result that is not ready, in a pass whose results never reach the cells. */
const DEFERRED = ErrorType.CONNECT;

const isDeferred = (argument: Argument): boolean =>
  Array.isArray(argument) ? argument.some(isDeferred) : argument === DEFERRED;

/** Blanks and omitted arguments become null, and errors their text, such as `#DIV/0!`. */
function toArgument(value: FunctionVariantType | undefined): Argument {
  if (!value) return null;
  return isReference(value) || value.isArray() ? plainRows(value) : plainValue(value);
}

/** A call's arguments. Whole columns end at their last filled row: the functions tell them only by Excel's length. */
function argumentsOf(name: FunctionName, values: readonly FunctionVariantType[]): Argument[] {
  const parameters = parametersOf(name);
  const args = parameters.map((_, index) => toArgument(values.at(index)));
  const isColumn = (value: FunctionVariantType) => isReference(value) && DOWN.isEndless(value);
  const length = (args.find((_, index) => index < values.length && isColumn(values[index])) as Range | undefined)
    ?.length;
  // An array as long as a whole column beside it, such as D:D/100, is made from one.
  const isWhole = values.map(
    (value, index) => isColumn(value) || (value.isArray() && (args[index] as Range).length === length),
  );
  const isTable = parameters.map((parameter) => TABLE_PARAMETERS.includes(parameter));
  const heights = args.map((range, index) => (isWhole[index] ? filledRows(range as Range) : 0));
  const common = Math.max(...heights.filter((_, index) => !isTable[index]));
  return args.map((range, index) =>
    isWhole[index] ? (range as Range).slice(0, isTable[index] ? heights[index] : common) : range,
  );
}

const toResult = (grid: Grid): BaseValueObject =>
  fromRows(grid.map((cells) => cells.map((cell) => univerValue(typeof cell === 'object' ? cell.code : cell))));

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
    override needsReferenceObject = true;
    override minParams = 0;
    override maxParams = parametersOf(this.name as FunctionName).length;

    /** A price must not inherit the percent format of the rate that it refers to. */
    override isArgumentsIgnoreNumberPattern = () => true;

    override calculate(...values: BaseValueObject[]): BaseValueObject {
      const name = this.name as FunctionName;
      const args = argumentsOf(name, values);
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
