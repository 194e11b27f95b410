import type { Workbook } from '../../workbook/workbook';
import { runWhenFree } from './run';

/**
 * Before ExcelApi 1.20, a request that Office.js marks as a write clears the user's Undo. Adding a handler for the sheets'
 * `onCalculated` or `onSelectionChanged` is marked so, and so is removing most handlers. These three are added
 * without it, and then stay for the life of the page.
 */
async function listen({ workbook }: Excel.RequestContext, notify: () => void): Promise<void> {
  for (const event of [workbook.onSelectionChanged, workbook.worksheets.onActivated, workbook.worksheets.onChanged]) {
    event.add(() => Promise.resolve(notify()));
  }
  await workbook.context.sync();
}

export function watcher(): Workbook['watch'] {
  const listeners = new Set<() => void>();
  const notify = () => listeners.forEach((listener) => listener());
  let listening: Promise<unknown> | undefined;
  return (listener) => {
    listeners.add(listener);
    // Where Excel cannot be reached, `selection` fails too, and that is the failure that the pane shows.
    listening ??= runWhenFree((context) => listen(context, notify)).catch(() => (listening = undefined));
    return () => void listeners.delete(listener);
  };
}
