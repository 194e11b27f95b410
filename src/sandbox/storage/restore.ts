import type { Book } from '../book';
import { ask } from '../page/ask';
import { download } from '../page/download';
import { dismiss, notify } from '../page/notices';
import type { Store } from './store';
import { fromStoredForm } from './stored-form';

function offerUnreadable(store: Store, texts: readonly string[]): void {
  const text =
    'Work stored in this browser could not be read: it is damaged, or from a later release. It has been kept.';
  notify('unreadable', 'warning', text, {
    'Download it': () => texts.forEach((stored) => download('JD Pricer stored work.json', new Blob([stored]))),
    async 'Delete it'() {
      if (!(await ask('Delete the stored work that could not be read?', 'This cannot be undone.', ['Delete']))) return;
      await store.deleteUnreadable();
      dismiss('unreadable');
    },
  });
}

/**
 * The stored workbook, if there is one. Data that cannot be read is set aside, and offered at every start until the user
 * deletes it. Rejects if the storage fails.
 */
export async function restore(store: Store): Promise<Book | undefined> {
  const stored = await store.read();
  const book = fromStoredForm(stored);
  if (stored !== undefined && !book) await store.setAside();
  const unreadable = await store.unreadable().catch(() => []);
  if (unreadable.length > 0) offerUnreadable(store, unreadable);
  return book;
}
