import { BooleanNumber, type IWorksheetData } from '@univerjs/presets';
import type { Sheet, WriteSheet } from 'hucre/xlsx';
import { LARGEST_SHEET, PIXELS_PER_CHARACTER } from '../../limits';

const PIXELS_PER_POINT = 4 / 3;

const flag = (on: boolean | undefined) => (on ? BooleanNumber.TRUE : BooleanNumber.FALSE);

/** A sheet apart from its cells: widths, heights, what is hidden, merged or frozen, and its grid lines. */
export function readShape({
  columns = [],
  rowDefs,
  merges = [],
  freezePane,
  hidden,
  veryHidden,
  view,
}: Sheet): Partial<IWorksheetData> {
  const { rows: ySplit = 0, columns: xSplit = 0 } = freezePane ?? {};
  const widths = columns
    .slice(0, LARGEST_SHEET.columns)
    .map(({ width, hidden }) => ({ w: width && width * PIXELS_PER_CHARACTER, hd: flag(hidden) }));
  const heights = [...(rowDefs ?? [])].map(
    ([row, { height, hidden }]) => [row, { h: height && height * PIXELS_PER_POINT, hd: flag(hidden) }] as const,
  );
  return {
    columnData: { ...widths },
    rowData: Object.fromEntries(heights),
    mergeData: merges.map(({ startRow, endRow, startCol, endCol }) => ({
      startRow,
      endRow,
      startColumn: startCol,
      endColumn: endCol,
    })),
    freeze: { xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 },
    hidden: flag(hidden || veryHidden),
    showGridlines: flag(view?.showGridLines !== false),
  };
}

export function writeShape(sheet: Partial<IWorksheetData>, usedColumns: number): Partial<WriteSheet> {
  const { columnData = {}, rowData = {}, mergeData = [], freeze, defaultColumnWidth = 0 } = sheet;
  const length = Math.max(usedColumns, Number(Object.keys(columnData).at(-1) ?? 0) + 1);
  const heights = Object.keys(rowData)
    .map(Number)
    .map((row) => {
      const { h, hd } = rowData[row] ?? {};
      return [row, { height: h && h / PIXELS_PER_POINT, hidden: Boolean(hd) }] as const;
    });
  return {
    columns: Array.from({ length }, (_, column) => ({
      width: (columnData[column]?.w ?? defaultColumnWidth) / PIXELS_PER_CHARACTER,
      hidden: Boolean(columnData[column]?.hd),
    })),
    rowDefs: new Map(heights),
    merges: mergeData.map(({ startRow, endRow, startColumn, endColumn }) => ({
      startRow,
      endRow,
      startCol: startColumn,
      endCol: endColumn,
    })),
    freezePane: freeze?.xSplit || freeze?.ySplit ? { rows: freeze.ySplit, columns: freeze.xSplit } : undefined,
    hidden: Boolean(sheet.hidden),
    view: { showGridLines: sheet.showGridlines !== BooleanNumber.FALSE },
  };
}
