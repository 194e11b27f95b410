import { INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';
import { ColorKit, InterceptorEffectEnum, Range, type FUniver, type Injector, type IRange } from '@univerjs/presets';
import { COLOUR_SCALE, DIVERGING_SCALE } from '../../workbook/appearance';
import { colourScaleOf, type ScaleKind } from '../workbook/colour-scale-mark';
import { SheetCells } from '../workbook/sheet-cells';

interface Extremes {
  least: number;
  greatest: number;
}

function extremesOf(cells: SheetCells, spill: IRange): Extremes {
  const found = { least: Infinity, greatest: -Infinity };
  Range.foreach(spill, (row, column) => {
    const value = cells.value(row, column);
    if (typeof value !== 'number') return;
    found.least = Math.min(found.least, value);
    found.greatest = Math.max(found.greatest, value);
  });
  return found;
}

function shade(kind: ScaleKind, value: number, { least, greatest }: Extremes): string | undefined {
  const { negative, zero, positive } = DIVERGING_SCALE;
  const [from, to, share] =
    kind === 'diverging'
      ? [zero, value < 0 ? negative : positive, Math.abs(value) / Math.max(greatest, -least)]
      : [COLOUR_SCALE.low, COLOUR_SCALE.high, (value - least) / (greatest - least)];
  return Number.isNaN(share) ? undefined : ColorKit.mix(from, to, share).toRgbString();
}

/**
 * Shades each marked cell by its place among the values of its spill. Univer's own conditional formats do not see
 * spilled values.
 */
export function drawColourScales(univer: FUniver, injector: Injector): void {
  let known = new WeakMap<IRange, Extremes>();
  univer.getFormula().calculationResultApplied(() => (known = new WeakMap()));

  function shadeAt(kind: ScaleKind, cells: SheetCells, row: number, column: number): string | undefined {
    const [spill, value] = [cells.spillOver(row, column), cells.value(row, column)];
    if (!spill || typeof value !== 'number') return undefined;
    const extremes = known.get(spill) ?? extremesOf(cells, spill);
    known.set(spill, extremes);
    return shade(kind, value, extremes);
  }

  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler(cell, { rawData, workbook, worksheet, row, col }, next) {
      const kind = colourScaleOf(rawData);
      const rgb = kind && shadeAt(kind, new SheetCells(injector, worksheet), row, col);
      return next(rgb ? { ...cell, s: { ...workbook.getStyles().getStyleByCell(cell), bg: { rgb } } } : cell);
    },
  });
}
