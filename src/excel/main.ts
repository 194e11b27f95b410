/** The entry of Excel's shared runtime. The functions come first, and the pane's code only when it is shown. */
import { createAddIn } from '../functions';
import { registerWithExcel } from './register-functions';

const addIn = createAddIn();
registerWithExcel(addIn);

let paneRequested = false;

async function showPane(): Promise<void> {
  if (paneRequested) return;
  paneRequested = true;
  const element = document.getElementById('pane') as HTMLElement;
  try {
    const { showExcelPane } = await import(/* webpackChunkName: "pane" */ './pane');
    element.textContent = '';
    showExcelPane(element, addIn);
  } catch {
    paneRequested = false;
    element.textContent = 'The pane could not be loaded. The functions still work. Close the pane and open it again.';
  }
}

// Office.js reports the pane's first state to onReady, though its types do not say so.
void Office.onReady((info: object) => {
  const { addin } = info as { addin?: { visibilityMode?: string } | null };
  if (addin?.visibilityMode !== 'Hidden') void showPane();
  void Office.addin?.onVisibilityModeChanged(({ visibilityMode }) => {
    if (String(visibilityMode) !== 'Hidden') void showPane();
  });
});
