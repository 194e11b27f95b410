import type { FormulaBatch } from '../../workbook/workbook';
import { pause } from '../pause';
import type { SheetCells } from './sheet-cells';

/** Few enough to read between two frames. */
const BATCH = 1000;

export async function* readFormulas(sheets: readonly SheetCells[]): AsyncIterable<FormulaBatch> {
  const places = sheets.flatMap((cells) => cells.formulaCells().map((cell) => ({ cells, cell })));
  for (let start = 0; start < places.length; start += BATCH) {
    const batch = places.slice(start, start + BATCH).map(({ cells, cell }) => ({
      sheet: cells.sheet.getName(),
      cell,
      formula: cells.formula(cell.row, cell.column),
      value: cells.value(cell.row, cell.column),
    }));
    yield { cells: batch, progress: (start + batch.length) / places.length };
    await pause();
  }
}
