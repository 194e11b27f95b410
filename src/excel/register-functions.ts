import type { AddIn } from '../functions/add-in';
import { FUNCTION_NAMES } from '../functions/catalog';
import { CellError, type Argument, type Grid } from '../functions/cells';
import { isOnWeb } from './platform';
import { ResultSizer } from './result-size';

function excelError({ code, message }: CellError): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === '#N/A' ? notAvailable : invalidValue, message);
}

/** An error that is the whole result is thrown, which is how every version of Excel takes its message. */
function forExcel(grid: Grid): unknown[][] {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- Excel drops the message of any other error.
  if (grid.length === 1 && grid[0].length === 1 && grid[0][0] instanceof CellError) throw excelError(grid[0][0]);
  return grid.map((row) => row.map((cell) => (cell instanceof CellError ? excelError(cell) : cell)));
}

/** Makes the cell functions known to Excel. */
export function registerWithExcel(addIn: AddIn): void {
  const sizer = new ResultSizer();
  for (const name of FUNCTION_NAMES) {
    CustomFunctions.associate(name, (...args: Argument[]) => {
      const invocation = args.pop() as CustomFunctions.CancelableInvocation;
      // The formula bar previews the value of a formula that is still being typed, which is not yet the cell's.
      const address = invocation.isInValuePreview ? undefined : (invocation.address ?? '');
      const { result, cancel } = addIn.evaluate({ name, args }, address);
      invocation.onCanceled = cancel;
      return result.then((grid) => sizer.fit(grid, isOnWeb())).then(forExcel);
    });
  }
}
