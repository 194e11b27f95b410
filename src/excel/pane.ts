import type { AddIn } from '../functions/add-in';
import { excelWorkbook } from './workbook';
import { officeTheme } from './office-theme';
import { showPane } from '../taskpane/show-pane';

/** Shows the pane in Excel. A manifest that gives the functions a namespace repeats it in the page's query. */
export function showExcelPane(element: HTMLElement, addIn: AddIn): void {
  const namespace = new URLSearchParams(location.search).get('namespace')?.match(/^[\w.]+$/)?.[0] ?? '';
  const show = () => showPane(element, { addIn, workbook: excelWorkbook(namespace) }, officeTheme);
  let remove: (() => void) | undefined = show();
  // The page lives on when the pane is closed, and must not go on pricing every cell that the user selects.
  void Office.addin?.onVisibilityModeChanged(({ visibilityMode }) => {
    remove?.();
    remove = String(visibilityMode) === 'Hidden' ? undefined : show();
  });
}
