import { ErrorType, IFormulaCurrentConfigService, IFormulaRuntimeService } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';
import { aroundFormulas } from '../calculation/around-formulas';
import { fromRows, rowsOf, univerValue } from '../calculation/values';
import { fixedSizeOf } from '../workbook/fixed-array-mark';

/** Makes a fixed array fill its range and no more: one row or column repeats, and any other gap is `#N/A`. */
export function keepFixedArraysToSize(injector: Injector): void {
  const [runtime, config] = [injector.get(IFormulaRuntimeService), injector.get(IFormulaCurrentConfigService)];
  aroundFormulas(injector, (evaluate) => {
    const sheet = config.getUnitData()[runtime.currentUnitId]?.[runtime.currentSubUnitId];
    const size = fixedSizeOf(sheet?.cellData.getValue(runtime.currentRow, runtime.currentColumn));
    if (!size) return evaluate();
    const values = rowsOf(evaluate());
    function valueAt(row: number, column: number) {
      const value = values.at(values.length > 1 ? row : 0)?.at(values[0].length > 1 ? column : 0);
      return value?.isNull() ? univerValue(0) : (value ?? univerValue(ErrorType.NA));
    }
    return fromRows(
      Array.from({ length: size.rows }, (_, row) =>
        Array.from({ length: size.columns }, (_, column) => valueAt(row, column)),
      ),
    );
  });
}
