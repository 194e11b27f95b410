import { BEFORE_CELL_EDIT, INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';
import { CellValueType, InterceptorEffectEnum, isDefaultFormat, type Injector } from '@univerjs/presets';
import { figure } from '../../taskpane/format';

const MOST_CHARACTERS = 9;
/** After Univer's own rounding for display. */
const PRIORITY = 1;

const isLong = (value: unknown): value is number =>
  typeof value === 'number' && !Number.isInteger(value) && String(value).length > MOST_CHARACTERS;

/**
 * Shows a long number that has no format as the pane does. Left alone, Univer shows 7.02699E+00 where Excel would
 * round to fit the column. The cell keeps every digit, and editing it brings them back.
 */
export function shortenUnformattedNumbers(injector: Injector): void {
  const interceptors = injector.get(SheetInterceptorService);
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    priority: PRIORITY,
    handler(cell, { workbook }, next) {
      if (cell?.t !== CellValueType.NUMBER || !isDefaultFormat(workbook.getStyles().getStyleByCell(cell)?.n?.pattern))
        return next(cell);
      // By now a very small number is text, such as 1.64956431238E-7.
      const value = Number(cell.v);
      return next(isLong(value) ? { ...cell, v: figure(value) } : cell);
    },
  });
  interceptors.writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    handler(cell, { origin }, next) {
      const stored = origin?.v;
      return next(isLong(stored) && cell?.v === figure(stored) ? { ...cell, v: stored } : cell);
    },
  });
}
