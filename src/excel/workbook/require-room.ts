import type { Area } from '../../workbook/address';
import { OBSTACLES, requireEmpty } from '../../workbook/placement';
import { rangeAt } from './range-at';

const SHEET_ROWS = 2 ** 20;
const SHEET_COLUMNS = 2 ** 14;
const BOX = ['left', 'top', 'width', 'height'] as const;

type Box = Record<(typeof BOX)[number], number>;

function overlap(first: Box, second: Box): boolean {
  return (
    first.left < second.left + second.width &&
    second.left < first.left + first.width &&
    first.top < second.top + second.height &&
    second.top < first.top + first.height
  );
}

/** Throws unless `area` is on the sheet and holds nothing of the user's, in its cells or over them. */
export async function requireRoom(sheet: Excel.Worksheet, area: Area): Promise<void> {
  if (area.row + area.rows > SHEET_ROWS || area.column + area.columns > SHEET_COLUMNS) {
    throw new Error(OBSTACLES.offSheet);
  }
  const range = rangeAt(sheet, area).load(['formulas', 'values', 'hasSpill', ...BOX]);
  const itemBoxes = BOX.map((side) => `items/${side}`);
  const charts = sheet.charts.load(itemBoxes);
  const shapes = sheet.shapes.load(itemBoxes);
  const tables = range.getTables(false).getCount();
  const pivotTables = range.getPivotTables(false).getCount();
  const merged = Office.context.requirements.isSetSupported('ExcelApi', '1.13')
    ? range.getMergedAreasOrNullObject().load('areaCount')
    : undefined;
  await sheet.context.sync();

  requireEmpty(area, range.formulas, range.values);
  const obstacles = {
    // A spilled "" has neither formula nor value. `hasSpill` is null where only some of the cells are spilled.
    [OBSTACLES.spill]: range.hasSpill !== false,
    'a table': tables.value + pivotTables.value > 0,
    [OBSTACLES.mergedCell]: merged?.isNullObject === false,
    'a chart': charts.items.some((chart) => overlap(chart, range)),
    'a picture or a shape': shapes.items.some((shape) => overlap(shape, range)),
  };
  const found = Object.entries(obstacles).find(([, present]) => present);
  if (found) throw new Error(OBSTACLES.occupied(area, found[0]));
}
