import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFormulaRuntimeService,
  IFunctionService,
  NumberValueObject,
  SetFormulaCalculationStopMutation,
  StringValueObject,
  type BaseValueObject,
  type IFunctionInfo,
} from '@univerjs/preset-sheets-core';
import { BooleanNumber, ICommandService, type Injector } from '@univerjs/presets';
import type { AddIn, Evaluation } from '../functions/add-in';
import { FUNCTION_NAMES, FUNCTIONS, PARAMETERS, parametersOf, type FunctionName } from '../functions/catalog';
import type { Argument, CellValue, Grid } from '../functions/cells';
import { addressOf } from '../workbook/address';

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
 * Gives Univer the add-in's functions. They extend its own function class, because `registerAsyncFunction` turns blanks
 * into 0 and does not say which cell is calling.
 */
export function registerFunctions(injector: Injector, addIn: AddIn, sheetName: (sheetId: string) => string): void {
  // Univer runs one call at a time. When an edit overtakes it, Univer waits for that call, drops it and starts over.
  let running: Evaluation | undefined;
  injector.get(ICommandService).onCommandExecuted(({ id }) => {
    if (id === SetFormulaCalculationStopMutation.id) running?.cancel();
  });

  class CellFunction extends BaseFunction {
    override minParams = 0;
    override maxParams = parametersOf(this.name as FunctionName).length;

    override isAsync = () => true;
    /** A price must not inherit the percent format of the rate that it refers to. */
    override isArgumentsIgnoreNumberPattern = () => true;

    override calculate(...values: BaseValueObject[]): AsyncObject | BaseValueObject {
      if (injector.get(IFormulaRuntimeService).isStopExecution()) return ErrorValueObject.create(ErrorType.NA);
      const name = this.name as FunctionName;
      const args = parametersOf(name).map((_, index) => toArgument(values[index]));
      const address = addressOf(sheetName(this.subUnitId ?? ''), { row: this.row, column: this.column });
      running = addIn.evaluate({ name, args }, address);
      return new AsyncObject(running.result.then(toResult));
    }
  }
  injector.get(IFunctionService).registerExecutors(...FUNCTION_NAMES.map((name) => new CellFunction(name)));
  injector.get(IDescriptionService).registerDescriptions(FUNCTION_NAMES.map(describe));
}
