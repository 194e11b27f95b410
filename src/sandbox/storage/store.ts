import { createStore, del, get, setMany, update } from 'idb-keyval';

/** In milliseconds. Some browsers never answer when their storage is shut off, and the page must still start. */
const PATIENCE = 10_000;

const [WORKBOOK, UNREADABLE] = ['workbook', 'unreadable'];

export class ChangedElsewhere extends Error {}

/** The one workbook in the browser's IndexedDB, which all of this site's tabs share. */
export class Store {
  private readonly database = createStore('jd-pricer', 'sandbox');
  /** What this tab last read or wrote. */
  private known: unknown;
  private readonly otherTabs = new BroadcastChannel('jd-pricer');

  async read(): Promise<unknown> {
    const silence = new Promise((_, reject) => setTimeout(reject, PATIENCE, new Error('Storage does not answer.')));
    return (this.known = await Promise.race([get<unknown>(WORKBOOK, this.database), silence]));
  }

  /** Checks in the same transaction that no other tab has written since this one last read or wrote. */
  async write(text: string): Promise<void> {
    const replace = (stored: unknown) => {
      if (stored !== undefined && stored !== this.known) throw new ChangedElsewhere();
      return text;
    };
    await update(WORKBOOK, replace, this.database);
    this.known = text;
    this.otherTabs.postMessage('written');
  }

  onWriteElsewhere(listener: () => void): void {
    this.otherTabs.addEventListener('message', listener);
  }

  /** Moves what was last read to where no write replaces it. */
  async setAside(): Promise<void> {
    const text = typeof this.known === 'string' ? this.known : JSON.stringify(this.known);
    // Until it has moved, a write must not take it for this tab's own.
    this.known = undefined;
    const kept = [...(await this.unreadable()), text];
    await setMany(
      [
        [UNREADABLE, kept],
        [WORKBOOK, undefined],
      ],
      this.database,
    );
  }

  async unreadable(): Promise<string[]> {
    return (await get<string[]>(UNREADABLE, this.database)) ?? [];
  }

  deleteUnreadable(): Promise<void> {
    return del(UNREADABLE, this.database);
  }
}
