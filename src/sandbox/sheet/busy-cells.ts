import { IFormulaRuntimeService, INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';
import { CellValueType, InterceptorEffectEnum, type FUniver, type Injector } from '@univerjs/presets';
import type { WaitListener } from '../calculation/calculation';
import { SheetCells } from '../workbook/sheet-cells';

/** In milliseconds. A shorter wait passes without a flicker. */
const NOTICEABLE_WAIT = 300;
/** After everything else that decides what a cell shows. */
const PRIORITY = 0;

/** While formulas wait for the add-in, shows `#BUSY!` in them as Excel does, and hides what they spilled before. */
export function showBusyCells(univer: FUniver, injector: Injector): WaitListener {
  let waiting: ReturnType<IFormulaRuntimeService['getUnitData']> = {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isShown = false;

  function show(shown: boolean): void {
    if (shown || isShown) setTimeout(() => univer.getActiveWorkbook()?.getActiveSheet().refreshCanvas());
    isShown = shown;
  }

  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    priority: PRIORITY,
    handler(cell, { unitId, subUnitId, worksheet, rawData, row, col }, next) {
      const busy = isShown && waiting[unitId]?.[subUnitId];
      if (!busy) return next(cell);
      const text = (v: string) => next({ ...cell, v, t: CellValueType.STRING });
      if ((rawData?.f || rawData?.si) && busy.getValue(row, col)) return text('#BUSY!');
      const spill = cell?.isInArrayFormulaRange && new SheetCells(injector, worksheet).spillOver(row, col);
      return spill && busy.getValue(spill.startRow, spill.startColumn) ? text('') : next(cell);
    },
  });

  return {
    began() {
      waiting = injector.get(IFormulaRuntimeService).getUnitData();
      if (isShown) show(true);
      timer ??= setTimeout(() => show(true), NOTICEABLE_WAIT);
    },
    ended() {
      clearTimeout(timer);
      timer = undefined;
      waiting = {};
      show(false);
    },
  };
}
