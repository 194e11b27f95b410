import type { Book } from '../book';
import { ChangedElsewhere, type Store } from './store';
import { toStoredForm } from './stored-form';

/** In milliseconds: edits that come together are written together. */
const DELAY = 200;

export type SaveState = 'saved' | 'saving' | 'full' | 'unavailable' | 'changed elsewhere';

/** Writes the workbook to the store after each change, one write at a time. */
export class Autosave {
  private state: SaveState = 'saved';
  private changes = 0;
  private savedChanges = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private isWriting = false;

  constructor(
    private readonly store: Store,
    private readonly current: () => Book,
    private readonly onState: (state: SaveState) => void,
  ) {
    store.onWriteElsewhere(() => this.enter('changed elsewhere'));
  }

  get hasUnsavedChanges(): boolean {
    return this.savedChanges < this.changes;
  }

  changed(): void {
    this.changes++;
    if (this.state === 'saved') this.enter('saving');
    this.timer ??= setTimeout(() => void this.flush(), DELAY);
  }

  /** Writes now what is waiting to be written. */
  async flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.isWriting || this.state === 'changed elsewhere' || !this.hasUnsavedChanges) return;
    this.isWriting = true;
    try {
      while (this.hasUnsavedChanges) {
        const { changes } = this;
        await this.store.write(toStoredForm(this.current()));
        this.savedChanges = changes;
      }
      this.enter('saved');
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
      this.enter(error instanceof ChangedElsewhere ? 'changed elsewhere' : isFull ? 'full' : 'unavailable');
    } finally {
      this.isWriting = false;
    }
  }

  /** Starts afresh, from a workbook that is the same as the stored one or is about to replace it. */
  resume(): void {
    this.savedChanges = this.changes;
    this.enter('saved');
  }

  private enter(state: SaveState): void {
    if (state !== this.state) this.onState((this.state = state));
  }
}
