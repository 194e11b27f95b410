import { INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';
import {
  cellToRange,
  ColorKit,
  InterceptorEffectEnum,
  Range,
  type FUniver,
  type Injector,
  type IRange,
} from '@univerjs/presets';
import { COLOUR_SCALE } from '../../workbook/appearance';
import { spilledValue, spillsOver } from '../workbook/spills';

/** What a cell carries to be on a colour scale. It moves with the cell. */
export const ON_COLOUR_SCALE = { colourScale: true };

/**
 * Shades each marked cell by its place between the least and the greatest value of its spill. Univer's own conditional
 * formats do not see spilled values.
 */
export function drawColourScales(univer: FUniver, injector: Injector): void {
  let extremes = new WeakMap<IRange, { least: number; greatest: number }>();
  univer.getFormula().calculationResultApplied(() => (extremes = new WeakMap()));

  function shareOfScale(unitId: string, sheetId: string, row: number, column: number): number {
    const [spill] = spillsOver(injector, unitId, sheetId, cellToRange(row, column));
    const value = spilledValue(injector, unitId, sheetId, row, column);
    if (!spill || typeof value !== 'number') return NaN;
    let known = extremes.get(spill);
    if (!known) {
      const found = (known = { least: value, greatest: value });
      Range.foreach(spill, (down, across) => {
        const other = spilledValue(injector, unitId, sheetId, down, across);
        if (typeof other !== 'number') return;
        found.least = Math.min(found.least, other);
        found.greatest = Math.max(found.greatest, other);
      });
      extremes.set(spill, known);
    }
    return (value - known.least) / (known.greatest - known.least);
  }

  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler(cell, { rawData, workbook, unitId, subUnitId, row, col }, next) {
      const share = rawData?.custom?.colourScale ? shareOfScale(unitId, subUnitId, row, col) : NaN;
      if (Number.isNaN(share)) return next(cell);
      const rgb = ColorKit.mix(COLOUR_SCALE.low, COLOUR_SCALE.high, share).toRgbString();
      return next({ ...cell, s: { ...workbook.getStyles().getStyleByCell(cell), bg: { rgb } } });
    },
  });
}
