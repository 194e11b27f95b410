/** The sandbox as a user works it: through the keyboard, the name box and the pane. Only reading cells goes round them. */
import { openSite } from './browser';

/** Generous, so that a slow machine is only slow. */
const PATIENCE = 90_000;

/** Holds every sheet that the pane writes in these tests. */
const SHEET = 'A1:Z60';

/** Polls `check` until its expectations hold, and fails with their last message. */
export async function eventually(check, patience = PATIENCE) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** Opens the sandbox with its pane at the narrowest, 320 pixels. `faults` collects errors and requests that leave. */
export async function openSandbox(site) {
  const page = await site.newPage({ viewport: { width: 1100, height: 760 } });
  page.setDefaultTimeout(PATIENCE);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(site.origin) || faults.push(request.url()));
  await page.goto(`${site.origin}/sandbox.html`);
  const pane = page.locator('#pane');
  await pane.locator('.headline').waitFor();

  const read = (method, range) =>
    page.evaluate(
      ([method, range]) => {
        const sheet = globalThis.univerAPI.getActiveWorkbook().getActiveSheet();
        return sheet.getRange(range)[method]();
      },
      [method, range],
    );

  async function select(cell) {
    const nameBox = page.locator('[data-u-comp="defined-name"] input');
    await nameBox.fill(cell);
    await nameBox.press('Enter');
    await page.waitForFunction(
      (cell) =>
        globalThis.univerAPI.getActiveWorkbook().getActiveCell().getA1Notation() === cell &&
        document.activeElement.isContentEditable,
      cell,
    );
  }

  const isEditing = (wanted) =>
    page.waitForFunction((wanted) => globalThis.univerAPI.getActiveWorkbook().isCellEditing() === wanted, wanted);

  async function edit(cell, text, method) {
    await select(cell);
    await page.keyboard.type(text[0]);
    await isEditing(true);
    await page.keyboard[method](text.slice(1));
  }

  return {
    page,
    pane,
    faults,
    select,
    /** Key by key, and the cell is left open. */
    type: (cell, text) => edit(cell, text, 'type'),
    async enter(cell, text) {
      await edit(cell, text, 'insertText');
      await page.keyboard.press('Enter');
      await isEditing(false);
    },
    /** What the cells show, in a range or on the whole sheet. */
    values: (range = SHEET) => read('getDisplayValues', range),
    stored: (cell) => read('getRawValue', cell),
    formulas: (range = SHEET) => read('getFormulas', range),
    shown: (cell) => read('getDisplayValue', cell),
    open: (view) => pane.getByRole('tab', { name: view }).click(),
    press: (name) => pane.getByRole('button', { name }).click(),
    /** The value beside a label, in the pane or in a part of it. */
    fact: (label, within = pane) => within.locator(`dt:text-is("${label}") + dd`).first().textContent(),
  };
}

/** One sandbox for the tests of a file, which work it in turn. It is filled in before the first, and has its `site`. */
export function sharedSandbox() {
  const sandbox = {};
  jest.setTimeout(3 * PATIENCE);
  beforeAll(async () => {
    sandbox.site = await openSite();
    Object.assign(sandbox, await openSandbox(sandbox.site));
  });
  afterAll(() => sandbox.site.close());
  return sandbox;
}
