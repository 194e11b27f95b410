import type { ConditionalRule } from 'hucre/xlsx';
import { areaName, type Area } from '../../../workbook/address';
import { COLOUR_SCALE, DIVERGING_SCALE, divergingReach } from '../../../workbook/appearance';
import type { ScaleKind } from '../../workbook/colour-scale-mark';

type Scale = NonNullable<ConditionalRule['colorScale']>;

/** The writer passes any type through, though its own types leave this one out. */
const FORMULA = 'formula' as Scale['cfvo'][number]['type'];

const opaque = (...colours: string[]) => colours.map((colour) => colour.replace('#', 'FF'));

function scaleOf(kind: ScaleKind, area: Area): Scale {
  if (kind === 'sequential')
    return { cfvo: [{ type: 'min' }, { type: 'max' }], colors: opaque(COLOUR_SCALE.low, COLOUR_SCALE.high) };
  const reach = divergingReach(area);
  const { negative, zero, positive } = DIVERGING_SCALE;
  return {
    cfvo: [
      { type: FORMULA, value: `-${reach}` },
      { type: 'num', value: '0' },
      { type: FORMULA, value: reach },
    ],
    colors: opaque(negative, zero, positive),
  };
}

export function writeColourScale(kind: ScaleKind, area: Area, priority: number): ConditionalRule {
  return { type: 'colorScale', priority, range: areaName(area), colorScale: scaleOf(kind, area) };
}

/** Which of the pane's scales a rule is, if it is one. */
export function readColourScale({ colorScale }: ConditionalRule): ScaleKind | undefined {
  const kinds = ['sequential', 'diverging'] as const;
  const colours = colorScale?.colors.join().toUpperCase();
  return kinds.find((kind) => scaleOf(kind, { row: 0, column: 0, rows: 1, columns: 1 }).colors.join() === colours);
}
