import type { FWorkbook, FWorksheet } from '@univerjs/preset-sheets-core';
import { Rectangle, type Injector } from '@univerjs/presets';
import { TOP_LEFT, type Position } from '../../workbook/address';
import { Layout, type Design } from '../../workbook/layout';
import { freeSheetName, OBSTACLES, requireEmpty } from '../../workbook/placement';
import { NEW_SHEET } from '../limits';
import { pause } from '../pause';
import { fitsLargestSheet, growToHold } from './grow';
import { SheetCells } from './sheet-cells';
import { columnsOf, rangeAt } from './write-layout';

/** Where a design is to be written. */
export interface Room {
  readonly sheet: FWorksheet;
  readonly layout: Layout;
}

function layOut(design: Design, origin: Position): Layout {
  const layout = new Layout(design, origin);
  if (!fitsLargestSheet(layout.footprint())) throw new Error(OBSTACLES.offSheet);
  return layout;
}

/** Univer goes through every cell of the workbook to add a sheet, so the page is given a turn before and after. */
export async function roomOnNewSheet(injector: Injector, book: FWorkbook, design: Design): Promise<Room> {
  const layout = layOut(design, TOP_LEFT);
  await pause();
  const taken = book.getSheets().map((sheet) => sheet.getSheetName());
  const name = freeSheetName(design.name, taken);
  const sheet = book.create(name, NEW_SHEET.rows, NEW_SHEET.columns, { sheet: { columnData: columnsOf(design) } });
  growToHold(injector, sheet.getSheet(), layout.footprint());
  await pause();
  return { sheet, layout };
}

/** Throws if anything is in the way. */
export function roomAt(injector: Injector, sheet: FWorksheet, design: Design, origin: Position): Room {
  if (sheet.getWorksheetPermission().isProtected()) throw new Error(OBSTACLES.protectedSheet(sheet.getSheetName()));
  const layout = layOut(design, origin);
  const area = layout.footprint();
  growToHold(injector, sheet.getSheet(), area);
  const range = rangeAt(sheet, area);
  requireEmpty(area, range.getFormulas(), range.getDisplayValues());
  if (
    new SheetCells(injector, sheet.getSheet()).spills().some((spill) => Rectangle.intersects(spill, range.getRange()))
  ) {
    throw new Error(OBSTACLES.occupied(area, OBSTACLES.spill));
  }
  if (range.isPartOfMerge()) throw new Error(OBSTACLES.occupied(area, OBSTACLES.mergedCell));
  return { sheet, layout };
}
