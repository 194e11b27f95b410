import type { Workbook } from '../../workbook/workbook';
import { rangeAt } from './range-at';
import { formulas } from './read-formulas';
import { readSelection } from './read-selection';
import { namedArea, selectedTable, spillArea, table } from './read-table';
import { run, runWhenFree } from './run';
import { writeDesign } from './write-design';

/** Registers `listener` with Excel, and returns the way to remove it. */
async function listen(context: Excel.RequestContext, listener: () => void): Promise<() => Promise<void>> {
  const handler = () => Promise.resolve(listener());
  const sheets = context.workbook.worksheets;
  const events = [sheets.onSelectionChanged, sheets.onActivated, sheets.onChanged, sheets.onCalculated];
  const registrations = events.map((event) => event.add(handler));
  await context.sync();
  return () =>
    Excel.run(context, async () => {
      for (const registration of registrations) registration.remove();
      await context.sync();
    });
}

/** The workbook that the add-in runs in. `namespace` is the manifest's prefix for the functions, if it has one. */
export function excelWorkbook(namespace: string): Workbook {
  return {
    selection: () => runWhenFree(readSelection),
    watch(listener) {
      // Where Excel cannot be reached, `selection` fails too, and that is the failure that the pane shows.
      const listening = runWhenFree((context) => listen(context, listener)).catch(() => undefined);
      return () => void listening.then((remove) => remove?.()).catch(() => undefined);
    },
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
    write: (design, destination) => run((context) => writeDesign(context, design, destination, namespace)),
  };
}
