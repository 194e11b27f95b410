/** The sandbox without its pane. It is bundled apart from the add-in, as `sandbox/start.js`. */
import type { AddIn } from '../functions/add-in';
import type { Host } from '../taskpane/host';
import { isEmpty } from './book';
import { fileCommands } from './files/commands';
import { connectFileBar } from './page/file-bar';
import { openSpreadsheet } from './sheet/spreadsheet';
import { keepWork, showFailure } from './storage/keep-work';
import { restore } from './storage/restore';
import { Store } from './storage/store';
import { WELCOME } from './welcome';
import { bookOf } from './workbook/write-layout';

/** Shows the stored workbook in `container`, or the first sheet if there is none, and keeps it from then on. */
export async function start(container: HTMLElement, createAddIn: () => AddIn): Promise<Host> {
  const store = new Store();
  const stored = await restore(store).catch(() => showFailure('unavailable'));
  const spreadsheet = await openSpreadsheet(container, createAddIn, stored ?? bookOf(WELCOME)).catch(async (error) => {
    // Work that Univer cannot load must not stop every later start as well.
    if (stored) await store.setAside();
    throw error;
  });
  const autosave = keepWork(store, spreadsheet);

  const holdsWork = () => (Boolean(stored) || spreadsheet.hasChanged()) && !isEmpty(spreadsheet.entries());
  connectFileBar(fileCommands(spreadsheet, holdsWork, () => autosave.changed()));
  return { addIn: spreadsheet.addIn, workbook: spreadsheet.workbook };
}
