import type { Area, Position } from '../../workbook/address';
import { NO_TABLE, requireReadable } from '../../workbook/table-size';
import type { SheetArea, Table } from '../../workbook/workbook';
import { pieces, readInHalves } from './pieces';
import { AREA, areaOf, rangeAt } from './range-at';
import { run, runWhenFree } from './run';

async function valuesOf(sheet: string, area: Area): Promise<unknown[][]> {
  requireReadable(area);
  const values = Array.from({ length: area.rows }, () => Array<unknown>(area.columns).fill(null));
  const copy = (piece: Area) =>
    runWhenFree(async (context) => {
      const range = rangeAt(context.workbook.worksheets.getItem(sheet), piece).load('values');
      await context.sync();
      range.values.forEach((cells: unknown[], down) =>
        cells.forEach((cell, across) => {
          if (cell !== '') values[piece.row - area.row + down][piece.column - area.column + across] = cell;
        }),
      );
    });
  for (const piece of pieces(area)) await readInHalves(piece, copy);
  return values;
}

/** Where a range is, unless it is one of Excel's null objects. */
async function locate(range: Excel.Range): Promise<SheetArea | undefined> {
  await range.load(AREA).context.sync();
  if (range.isNullObject) return undefined;
  const sheet = range.worksheet.load('name');
  await range.context.sync();
  return { sheet: sheet.name, area: areaOf(range) };
}

export async function selectedTable(): Promise<Table> {
  const place = await run(async (context) => {
    const selected = context.workbook.getSelectedRange().load(AREA);
    await context.sync();
    const block = selected.rowCount * selected.columnCount > 1 ? selected : selected.getSurroundingRegion();
    return locate(block.getUsedRangeOrNullObject(true));
  });
  if (!place) throw new Error(NO_TABLE);
  return { ...place, values: await valuesOf(place.sheet, place.area) };
}

export async function table(sheet: string, asked: Area): Promise<Table> {
  const filled = await runWhenFree(async (context) => {
    const used = rangeAt(context.workbook.worksheets.getItem(sheet), asked).getUsedRangeOrNullObject(true).load(AREA);
    await context.sync();
    return used.isNullObject ? { ...asked, rows: 1, columns: 1 } : areaOf(used);
  });
  const rows = filled.row + filled.rows - asked.row;
  const area = { ...asked, rows, columns: filled.column + filled.columns - asked.column };
  return { sheet, area, values: await valuesOf(sheet, area) };
}

export const namedArea = (sheet: string, name: string) =>
  runWhenFree(async (context) => {
    // A sheet's own name hides the workbook's.
    const scopes = [context.workbook.worksheets.getItem(sheet), context.workbook];
    const items = scopes.map(({ names }) => names.getItemOrNullObject(name).load('name'));
    await context.sync();
    const item = items.find(({ isNullObject }) => !isNullObject);
    return item && locate(item.getRangeOrNullObject());
  });

export const spillArea = (sheet: string, cell: Position) =>
  runWhenFree(async (context) => {
    const anchor = rangeAt(context.workbook.worksheets.getItem(sheet), cell);
    return (await locate(anchor.getSpillingToRangeOrNullObject()))?.area;
  });
