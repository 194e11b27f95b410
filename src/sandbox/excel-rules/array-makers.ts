import { IFunctionService, type ArrayValueObject, type BaseValueObject } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { LARGEST_SHEET } from '../limits';

/** The most cells that one of these functions makes. More would hold up the page for many seconds. */
const MOST_CELLS = 500_000;

/** Lets SEQUENCE and RANDARRAY run past the sheet's present edge, where Univer gives `#REF!`. The sheet then grows. */
export function letArraysOutgrowSheet(injector: Injector): void {
  for (const name of ['SEQUENCE', 'RANDARRAY']) {
    const executor = injector.get(IFunctionService).getExecutor(name)!;
    const calculate = executor.calculate.bind(executor);
    executor.calculate = (...args: BaseValueObject[]) => {
      const first = args.at(0)?.isArray() ? (args[0] as ArrayValueObject).getFirstCell() : args.at(0);
      const columns = Math.floor(MOST_CELLS / Math.max(1, Number(first?.getValue()) || 1));
      executor.setSheetRowColumnCount(LARGEST_SHEET.rows, Math.min(executor.column + columns, LARGEST_SHEET.columns));
      return calculate(...args);
    };
  }
}
