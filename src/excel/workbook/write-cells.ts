import { appearanceOf, COLOUR_SCALE, DIVERGING_SCALE, divergingReach } from '../../workbook/appearance';
import { inNamespace } from '../../workbook/formula-text';
import type { ColourScale, Content, Layout, StyledCells } from '../../workbook/layout';
import { rangeAt } from './range-at';

/** What to assign to `formulas`, which reads a string as if it were typed: an apostrophe keeps `=`, `-` or `1/2` text. */
function entry(content: Content, namespace: string): string | number {
  if (typeof content === 'number') return content;
  if (typeof content === 'string') return /^([a-z]|$)/i.test(content) ? content : `'${content}`;
  return namespace ? inNamespace(content.formula, namespace) : content.formula;
}

function formatBlock(sheet: Excel.Worksheet, { area, role, numberFormat = 'General' }: StyledCells): void {
  const range = rangeAt(sheet, area);
  // Even General is set: a cell left as Text would not calculate.
  range.numberFormat = Array.from({ length: area.rows }, () => Array<string>(area.columns).fill(numberFormat));
  const { bold, size, colour, fill, alignRight } = appearanceOf(role);
  if (bold) range.format.font.bold = true;
  if (size) range.format.font.size = size;
  if (colour) range.format.font.color = colour;
  if (fill) range.format.fill.color = fill;
  if (alignRight) range.format.horizontalAlignment = 'Right';
}

function criteriaOf(scale: ColourScale): Excel.ConditionalColorScaleCriteria {
  if (!scale.diverging) {
    return {
      minimum: { type: 'LowestValue', color: COLOUR_SCALE.low },
      maximum: { type: 'HighestValue', color: COLOUR_SCALE.high },
    };
  }
  const reach = divergingReach(scale);
  return {
    minimum: { type: 'Formula', formula: `=-${reach}`, color: DIVERGING_SCALE.negative },
    midpoint: { type: 'Number', formula: '0', color: DIVERGING_SCALE.zero },
    maximum: { type: 'Formula', formula: `=${reach}`, color: DIVERGING_SCALE.positive },
  };
}

/** Queues a layout's formats, contents and colour scales. `namespace` is the manifest's prefix for the functions. */
export function writeCells(sheet: Excel.Worksheet, layout: Layout, namespace: string): void {
  for (const block of layout.blocks) {
    const { area, contents } = block;
    formatBlock(sheet, block);
    const filled = rangeAt(sheet, { ...area, rows: contents.length, columns: contents[0].length });
    filled.formulas = contents.map((cells) => cells.map((content) => entry(content, namespace)));
  }
  for (const area of layout.colourScales) {
    rangeAt(sheet, area).conditionalFormats.add('ColorScale').colorScale.criteria = criteriaOf(area);
  }
}
