import { addressOf, TOP_LEFT } from '../../workbook/address';
import { Layout, type Design, type Destination } from '../../workbook/layout';
import { freeSheetName, OBSTACLES } from '../../workbook/placement';
import { addChart } from './add-chart';
import { rangeAt } from './range-at';
import { requireRoom } from './require-room';
import { writeCells } from './write-cells';

const POINTS_PER_CHARACTER = 6;

interface Site {
  readonly sheet: Excel.Worksheet;
  readonly name: string;
  readonly layout: Layout;
}

async function newSheet({ workbook }: Excel.RequestContext, design: Design): Promise<Site> {
  const sheets = workbook.worksheets.load('items/name');
  workbook.protection.load('protected');
  await workbook.context.sync();
  if (workbook.protection.protected) throw new Error(OBSTACLES.protectedWorkbook);
  const taken = sheets.items.map((sheet) => sheet.name);
  const name = freeSheetName(design.name, taken);
  const sheet = sheets.add(name);
  design.columnWidths.forEach((width, column) => {
    rangeAt(sheet, { row: 0, column }).format.columnWidth = width * POINTS_PER_CHARACTER;
  });
  sheet.activate();
  return { sheet, name, layout: new Layout(design, TOP_LEFT) };
}

async function roomAtSelection({ workbook }: Excel.RequestContext, design: Design): Promise<Site> {
  const cell = workbook.getActiveCell().load(['rowIndex', 'columnIndex']);
  const active = cell.worksheet.load(['id', 'name']);
  active.protection.load('protected');
  await workbook.context.sync();
  if (active.protection.protected) throw new Error(OBSTACLES.protectedSheet(active.name));
  // Found by its id, so that the sheet written to is the one checked even if the user moves to another.
  const sheet = workbook.worksheets.getItem(active.id);
  const layout = new Layout(design, { row: cell.rowIndex, column: cell.columnIndex });
  await requireRoom(sheet, layout.footprint());
  return { sheet, name: active.name, layout };
}

/** Writes a design, and returns the address of all that it covers. */
export async function writeDesign(
  context: Excel.RequestContext,
  design: Design,
  destination: Destination,
  namespace: string,
): Promise<string> {
  const { sheet, name, layout } = await (destination === 'new sheet' ? newSheet : roomAtSelection)(context, design);
  writeCells(sheet, layout, namespace);
  rangeAt(sheet, layout.main).getCell(0, 0).select();
  await context.sync();
  const address = addressOf(name, layout.footprint());
  try {
    for (const chart of layout.charts) await addChart(sheet, chart);
  } catch (cause) {
    throw new Error(`The cells are in ${address}, but Excel could not finish their chart.`, { cause });
  }
  return address;
}
