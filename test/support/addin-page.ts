import type { Page } from 'playwright-core';

type Cell = number | string | { code: string; message: string };

/** What the page gains, to call the functions as Excel does. */
export interface Caller {
  start(name: string, args: unknown[]): { result: Promise<Cell[][]>; cancel(): void };
  /** Tells the add-in that its pane has been opened. */
  showPane(): void;
}

declare global {
  var excel: Caller;
}

/** Runs in the page in place of office.js: a shared runtime with its pane closed, and no workbook. */
const OFFICE = `
  const functions = {};
  let row = 0;
  window.CustomFunctions = {
    associate: (name, run) => (functions[name] = run),
    Error: class { constructor(code, message) { Object.assign(this, { code, message }); } },
    ErrorCode: { invalidValue: '#VALUE!', notAvailable: '#N/A' },
  };
  window.excel = {
    start(name, args) {
      const invocation = { address: 'Sheet1!A' + ++row };
      const matrices = args.map((arg) => (arg === null || Array.isArray(arg) ? arg : [[arg]]));
      const result = functions[name](...matrices, invocation).catch((error) => [[{ ...error }]]);
      return { result, cancel: () => invocation.onCanceled() };
    },
  };
  window.Office = {
    onReady: async (callback) => callback({ host: 'Excel', addin: { visibilityMode: 'Hidden' } }),
    addin: { onVisibilityModeChanged: async (handler) => (excel.showPane = () => handler({ visibilityMode: 'Taskpane' })) },
    context: { requirements: { isSetSupported: () => true } },
  };
  window.Excel = { run: () => Promise.reject(new Error('There is no workbook.')) };
`;

/** Loads the built add-in from the site at `url` into `page`. */
export async function loadAddIn(page: Page, url: string): Promise<void> {
  await page.route('**/office.js', (route) => route.fulfill({ contentType: 'text/javascript', body: OFFICE }));
  await page.goto(`${url}/taskpane.html`);
}
