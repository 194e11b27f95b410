import type { AddIn } from '../functions/add-in';

/**
 * The pane, whose code is fetched when it is first shown. The page lives on when the pane is closed, so the pane is then
 * taken down, or it would go on pricing every cell that the user selects. In its absence the page has a button to show it.
 */
export class LazyPane {
  private readonly element = document.getElementById('pane') as HTMLElement;
  private readonly placeholder = document.getElementById('placeholder') as HTMLElement;
  private readonly failure = document.getElementById('failure') as HTMLElement;
  private readonly inspectListeners = new Set<() => void>();
  private wanted = false;
  private remove?: () => void;

  constructor(private readonly addIn: AddIn) {
    (document.getElementById('show') as HTMLElement).onclick = () => this.show();
  }

  show(): void {
    this.wanted = true;
    this.placeholder.hidden = true;
    this.mount().catch(() => (this.placeholder.hidden = this.failure.hidden = false));
  }

  hide(): void {
    this.wanted = false;
    this.placeholder.hidden = false;
    this.remove?.();
    this.remove = undefined;
  }

  /** Shows the pane on Inspect, which is also where a new one starts. */
  inspect(): void {
    this.show();
    for (const listener of this.inspectListeners) listener();
  }

  private async mount(): Promise<void> {
    const [{ showExcelPane }] = await Promise.all([
      import(/* webpackChunkName: "pane" */ './pane'),
      this.addIn.loadReaders(),
    ]);
    this.failure.hidden = true;
    if (!this.wanted) return;
    this.remove ??= showExcelPane(this.element, this.addIn, (listener) => {
      this.inspectListeners.add(listener);
      return () => void this.inspectListeners.delete(listener);
    });
  }
}
