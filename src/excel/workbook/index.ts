import type { Workbook } from '../../workbook/workbook';
import { isOnWeb } from '../platform';
import { rangeAt } from './range-at';
import { formulas } from './read-formulas';
import { readSelection } from './read-selection';
import { namedArea, selectedTable, spillArea, table } from './read-table';
import { run, runWhenFree } from './run';
import { undoGrouper } from './undo-group';
import { watcher } from './watch';
import { writeDesign } from './write-design';

/** The workbook that the add-in runs in. `namespace` is the manifest's prefix for the functions, if it has one. */
export function excelWorkbook(namespace: string): Workbook {
  const inOneUndoStep = undoGrouper();
  return {
    blanksAsZero: !isOnWeb(),
    selection: () => runWhenFree(readSelection),
    watch: watcher(),
    selectedTable,
    table,
    namedArea,
    spillArea,
    formulas,
    select: (name, cell) =>
      run(async (context) => {
        const sheet = context.workbook.worksheets.getItem(name).load('visibility');
        await context.sync();
        if (sheet.visibility !== 'Visible')
          throw new Error(`The sheet "${name}" is hidden. Unhide it to go to the cell.`);
        sheet.activate();
        rangeAt(sheet, cell).select();
        await context.sync();
      }),
    recalculateCell: (sheet, cell) =>
      run(async (context) => {
        const range = rangeAt(context.workbook.worksheets.getItem(sheet), cell);
        range.setDirty();
        range.calculate();
        await context.sync();
      }),
    recalculateAll: () =>
      run(async (context) => {
        context.application.calculate('Full');
        await context.sync();
      }),
    write: (design, destination) => writeDesign(design, destination, namespace, inOneUndoStep),
  };
}
