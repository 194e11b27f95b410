import type { AddIn } from '../functions/add-in';
import type { Host } from '../taskpane/host';
import { showPane } from '../taskpane/show-pane';
import { officeTheme } from './office-theme';
import { excelWorkbook } from './workbook';

/** A manifest that gives the functions a namespace repeats it in the page's query. */
const namespace = new URLSearchParams(location.search).get('namespace')?.match(/^[\w.]+$/)?.[0] ?? '';
const workbook = excelWorkbook(namespace);

/** Shows the pane in Excel, and returns the way to remove it. */
export function showExcelPane(element: HTMLElement, addIn: AddIn, onInspectRequest: Host['onInspectRequest']) {
  return showPane(element, { addIn, workbook, onInspectRequest }, officeTheme);
}
