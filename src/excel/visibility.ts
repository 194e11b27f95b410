export type Visibility = 'open' | 'closed' | 'unknown';

/** Office.js has this beside `showAsTaskpane`, undocumented. */
interface StateReader {
  readonly _getState?: () => Promise<string>;
}

const MODES: Partial<Record<string, Visibility>> = { Taskpane: 'open', Hidden: 'closed' };

/** Reports whether the pane is open, at first and at every change. `initialMode` is Office.js's word at start-up. */
export async function followVisibility(initialMode = '', report: (visibility: Visibility) => void): Promise<void> {
  report(MODES[initialMode] ?? 'unknown');
  let heard = false;
  try {
    await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => {
      heard = true;
      report(MODES[visibilityMode] ?? 'unknown');
    });
    // Excel does not repeat an opening that came while the handler was on its way.
    const state = await (Office.addin as StateReader)._getState?.();
    if (!heard && state === 'Visible') report('open');
  } catch {
    if (!heard) report('unknown');
  }
}
