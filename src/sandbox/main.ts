import { createAddIn } from '../functions';
import { showPane } from '../taskpane/show-pane';
import { systemTheme } from '../taskpane/theme';
import { switchFocusOnF6 } from './switch-focus';
import { WELCOME } from './welcome';

declare const sandboxSheet: typeof import('./sheet');

const [sheet, pane] = ['sheet', 'pane'].map((id) => document.getElementById(id)!);
const addIn = createAddIn();

sandboxSheet.openSheet(sheet, addIn, WELCOME).then(
  (workbook) => {
    showPane(pane, { addIn, workbook }, systemTheme);
    switchFocusOnF6(pane);
  },
  (error) => (pane.textContent = `The sandbox's sheet could not start: ${String(error)}`),
);
