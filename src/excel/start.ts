import { createAddIn } from '../functions';
import { browserWorkers } from '../runtime/browser-workers';
import { LazyPane } from './lazy-pane';
import { registerWithExcel } from './register-functions';
import { followVisibility } from './visibility';

/** Starts Excel's shared runtime. The functions come first, and the pane's code only when it is shown. */
export function start(workerUrl: string): void {
  const addIn = createAddIn(browserWorkers(workerUrl));
  registerWithExcel(addIn);

  const pane = new LazyPane(addIn);
  let openInExcel = false;

  /** The command in a cell's right-click menu. The manifest names it. */
  async function inspectCell(event?: Office.AddinCommands.Event): Promise<void> {
    try {
      pane.inspect();
      if (!openInExcel) await Office.addin.showAsTaskpane();
    } finally {
      event?.completed();
    }
  }
  Office.actions?.associate('inspectCell', (event?: Office.AddinCommands.Event) => void inspectCell(event));

  // Office.js reports the pane's first state to onReady, though its types do not say so.
  void Office.onReady((info: object) => {
    const { addin } = info as { addin?: { visibilityMode?: string } | null };
    void followVisibility(addin?.visibilityMode, (visibility) => {
      openInExcel = visibility === 'open';
      // A closed pane that is taken for open costs a little work, but an open one taken for closed would be blank.
      if (visibility === 'closed') pane.hide();
      else pane.show();
    });
  });
}
