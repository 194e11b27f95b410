import { addressOf, TOP_LEFT } from '../../workbook/address';
import { Layout, type Design, type Destination } from '../../workbook/layout';
import { freeSheetName, OBSTACLES } from '../../workbook/placement';
import { addChart } from './add-chart';
import { rangeAt } from './range-at';
import { requireRoom } from './require-room';
import { run } from './run';
import type { Write } from './undo-group';
import { writeCells } from './write-cells';

const POINTS_PER_CHARACTER = 6;

/** Where a design is to go. Finding it changes nothing. */
interface Site {
  readonly name: string;
  readonly layout: Layout;
  /** Of a sheet that is there already: its id, and how many charts of the user's it has. */
  readonly existing?: { readonly id: string; readonly charts: number };
}

async function siteOnNewSheet({ workbook }: Excel.RequestContext, design: Design): Promise<Site> {
  const sheets = workbook.worksheets.load('items/name');
  workbook.protection.load('protected');
  await workbook.context.sync();
  if (workbook.protection.protected) throw new Error(OBSTACLES.protectedWorkbook);
  const taken = sheets.items.map((sheet) => sheet.name);
  return { name: freeSheetName(design.name, taken), layout: new Layout(design, TOP_LEFT) };
}

async function siteAtSelection({ workbook }: Excel.RequestContext, design: Design): Promise<Site> {
  const cell = workbook.getActiveCell().load(['rowIndex', 'columnIndex']);
  const active = cell.worksheet.load(['id', 'name']);
  active.protection.load('protected');
  const charts = active.charts.load('items/name');
  await workbook.context.sync();
  if (active.protection.protected) throw new Error(OBSTACLES.protectedSheet(active.name));
  const layout = new Layout(design, { row: cell.rowIndex, column: cell.columnIndex });
  // Found by its id, so that the sheet written to is the one checked even if the user moves to another.
  await requireRoom(workbook.worksheets.getItem(active.id), layout.footprint());
  return { name: active.name, layout, existing: { id: active.id, charts: charts.items.length } };
}

/** The site's sheet if it is there, without the charts that a failed attempt added. Cells can just be written again. */
async function afterFailure(
  context: Excel.RequestContext,
  { name, existing }: Site,
): Promise<Excel.Worksheet | undefined> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(existing?.id ?? name).load('id');
  await context.sync();
  if (sheet.isNullObject) return undefined;
  const charts = sheet.charts.load('items/name');
  await context.sync();
  for (const chart of charts.items.slice(existing?.charts ?? 0).reverse()) chart.delete();
  return sheet;
}

/** Writes a design through `runWrite`, and returns the address of all that it covers. */
export async function writeDesign(
  design: Design,
  destination: Destination,
  namespace: string,
  runWrite: (write: Write) => Promise<void>,
): Promise<string> {
  const site = await run((context) =>
    (destination === 'new sheet' ? siteOnNewSheet : siteAtSelection)(context, design),
  );
  const { name, layout, existing } = site;
  const address = addressOf(name, layout.footprint());

  await runWrite(async (context, isRetry) => {
    const { worksheets } = context.workbook;
    const left = isRetry ? await afterFailure(context, site) : undefined;
    const sheet = left ?? (existing ? worksheets.getItem(existing.id) : worksheets.add(name));
    if (!existing) {
      design.columnWidths.forEach((width, column) => {
        rangeAt(sheet, { row: 0, column }).format.columnWidth = width * POINTS_PER_CHARACTER;
      });
      sheet.activate();
    }
    writeCells(sheet, layout, namespace);
    rangeAt(sheet, layout.main).getCell(0, 0).select();
    await context.sync();
    try {
      for (const chart of layout.charts) await addChart(sheet, chart);
    } catch (cause) {
      throw new Error(`The cells are in ${address}, but Excel could not finish their chart.`, { cause });
    }
  });
  return address;
}
