import type { CustomData, ICellData, Nullable } from '@univerjs/presets';

/** From the least value to the greatest, or from zero both ways. */
export type ScaleKind = 'sequential' | 'diverging';

/** What a cell carries to be on a colour scale. It moves with the cell, and is stored with it. */
export const colourScaleMark = (kind: ScaleKind): CustomData => ({ colourScale: kind });

export const colourScaleOf = (cell: Nullable<ICellData>) => cell?.custom?.colourScale as ScaleKind | undefined;
