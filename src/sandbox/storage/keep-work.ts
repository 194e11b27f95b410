import { dismiss, notify } from '../page/notices';
import type { Spreadsheet } from '../sheet/spreadsheet';
import { Autosave, type SaveState } from './autosave';
import { restore } from './restore';
import type { Store } from './store';

const SAVE_A_FILE = 'Use Save as .xlsx to keep your work.';

const FAILURES = {
  full: `This browser's storage is full, so your changes are not being saved. ${SAVE_A_FILE}`,
  unavailable: `This browser does not let the page store anything, so your changes are not being saved. ${SAVE_A_FILE}`,
};

const CHANGED_ELSEWHERE =
  'The workbook was changed in another tab, so this tab has stopped saving. Only one can be kept: use Save as .xlsx first if you need both.';

function showStatus(state: SaveState): void {
  const text = state === 'saved' ? 'Saved in this browser' : state === 'saving' ? 'Saving…' : 'Not saved';
  document.getElementById('save-state')!.textContent = text;
}

export function showFailure(state: keyof typeof FAILURES): void {
  showStatus(state);
  notify('storage', 'warning', FAILURES[state]);
}

/** Stores the workbook after each edit, says how that is going, and warns before work that is not stored is left. */
export function keepWork(store: Store, spreadsheet: Spreadsheet): Autosave {
  async function takeTheirs(): Promise<void> {
    const book = await restore(store);
    if (!book) return keepOurs();
    await spreadsheet.replace(book);
    autosave.resume();
  }

  async function keepOurs(): Promise<void> {
    await restore(store);
    autosave.resume();
    autosave.changed();
  }

  function show(state: SaveState): void {
    showStatus(state);
    if (state === 'full' || state === 'unavailable') showFailure(state);
    else if (state !== 'changed elsewhere') dismiss('storage');
    else {
      const choices = { "Load the other tab's workbook": takeTheirs, "Keep this tab's workbook": keepOurs };
      notify('storage', 'question', CHANGED_ELSEWHERE, choices);
    }
  }

  const autosave = new Autosave(store, () => spreadsheet.entries(), show);
  spreadsheet.onEdit(() => autosave.changed());
  document.addEventListener('visibilitychange', () => void autosave.flush());
  window.addEventListener('beforeunload', (event) => {
    void autosave.flush();
    if (autosave.hasUnsavedChanges || spreadsheet.isEditing()) event.preventDefault();
  });
  return autosave;
}
