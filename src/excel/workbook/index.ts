import { OBSTACLES } from '../../workbook/placement';
import type { Workbook } from '../../workbook/workbook';
import { rangeAt } from './range-at';
import { readSelection } from './read-selection';
import { writeDesign } from './write-design';

const EDITING = 'InvalidOperationInCellEditMode';
const RETRY_MILLISECONDS = 300;

const EXPLANATIONS: Partial<Record<string, string>> = {
  [EDITING]: OBSTACLES.editing,
  AccessDenied: 'Excel refused the change: the workbook is read-only or protected.',
};

/**
 * Runs a batch, and puts Excel's error codes in the user's words. What the user did not ask for should `wait` until no
 * cell is being edited. Excel's own `delayForCellEdit` is ignored by hosts that lack it, so this tries again instead.
 */
async function run<Result>(batch: (context: Excel.RequestContext) => Promise<Result>, wait = false): Promise<Result> {
  for (;;) {
    try {
      return await Excel.run(batch);
    } catch (cause) {
      const { code = '' } = cause as Partial<OfficeExtension.Error>;
      if (!wait || code !== EDITING) throw EXPLANATIONS[code] ? new Error(EXPLANATIONS[code], { cause }) : cause;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
}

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
    selection: () => run(readSelection, true),
    watch(listener) {
      // Where Excel cannot be reached, `selection` fails too, and that is the failure that the pane shows.
      const listening = run((context) => listen(context, listener), true).catch(() => undefined);
      return () => void listening.then((remove) => remove?.()).catch(() => undefined);
    },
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
