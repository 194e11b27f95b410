import { enclose, type Area } from '../../workbook/address';
import type { FormulaBatch, FormulaCell, SheetArea } from '../../workbook/workbook';
import { pieces, readInHalves } from './pieces';
import { AREA, areaOf, rangeAt } from './range-at';
import { runWhenFree } from './run';

/** A rectangle of more cells than this is searched for its formulas, since one stray cell can make it a whole sheet. */
const SCANNED_CELLS = 1_000_000;

const cellsIn = ({ rows, columns }: Area) => rows * columns;

/** Joins neighbouring areas while the rectangle round them is worth reading whole. `areas` are in order of rows. */
function joined(areas: readonly Area[]): Area[] {
  const groups: Area[] = [];
  for (const area of areas) {
    const both = groups.length > 0 && enclose([groups[groups.length - 1], area]);
    if (both && cellsIn(both) <= SCANNED_CELLS) groups[groups.length - 1] = both;
    else groups.push(area);
  }
  return groups;
}

/** Areas that between them hold all of a sheet's formulas. They may overlap. */
async function areasToScan(sheet: Excel.Worksheet): Promise<Area[]> {
  const used = sheet.getUsedRangeOrNullObject(true).load(AREA);
  await sheet.context.sync();
  if (used.isNullObject) return [];
  if (cellsIn(areaOf(used)) <= SCANNED_CELLS) return [areaOf(used)];
  const found = used.getSpecialCellsOrNullObject('Formulas').load('areaCount');
  await sheet.context.sync();
  if (found.isNullObject) return [];
  const ranges = found.areas.load(AREA.map((property) => `items/${property}`));
  await sheet.context.sync();
  return joined(ranges.items.map(areaOf).sort((first, second) => first.row - second.row));
}

async function piecesToScan(context: Excel.RequestContext): Promise<SheetArea[]> {
  const sheets = context.workbook.worksheets.load('items/name');
  await context.sync();
  const found: SheetArea[] = [];
  for (const sheet of sheets.items) {
    for (const area of await areasToScan(sheet)) {
      for (const piece of pieces(area)) found.push({ sheet: sheet.name, area: piece });
    }
  }
  return found;
}

export async function* formulas(): AsyncGenerator<FormulaBatch> {
  const all = await runWhenFree(piecesToScan);
  const seen = new Set<string>();
  for (const [index, { sheet, area }] of all.entries()) {
    const cells: FormulaCell[] = [];
    const collect = (piece: Area) =>
      runWhenFree(async (context) => {
        const range = rangeAt(context.workbook.worksheets.getItem(sheet), piece).load(['formulas', 'values']);
        await context.sync();
        range.formulas.forEach((entries: unknown[], down) =>
          entries.forEach((formula, across) => {
            const value: unknown = range.values[down][across];
            // Text that starts with = is its own value.
            if (typeof formula !== 'string' || !formula.startsWith('=') || formula === value) return;
            const cell = { row: piece.row + down, column: piece.column + across };
            const key = `${cell.row},${cell.column},${sheet}`;
            if (!seen.has(key)) cells.push({ sheet, cell, formula, value });
            seen.add(key);
          }),
        );
      });
    await readInHalves(area, collect);
    yield { cells, progress: (index + 1) / all.length };
  }
}
