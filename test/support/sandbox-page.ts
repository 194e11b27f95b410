/** The sandbox as a user works it: through the keyboard, the name box and the pane. Only reading cells goes round them. */
import { readFileSync } from 'node:fs';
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

/** Makes the pane its narrowest, 320 pixels. */
export const WINDOW = { viewport: { width: 1100, height: 760 } };

const blankIfBusy = (text) => (text === '#BUSY!' ? '' : text);

/** Opens the sandbox on its first sheet, with empty storage. `faults` collects errors and requests that leave. */
export async function openSandbox(site) {
  const sandbox = await sandboxIn(await site.newPage(WINDOW), site);
  await sandbox.pane.locator('.headline').waitFor();
  return sandbox;
}

/** Loads the sandbox into a page, whose context may have work stored. */
export async function sandboxIn(page, site) {
  page.setDefaultTimeout(PATIENCE);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(site.origin) || faults.push(request.url()));
  await page.goto(`${site.origin}/sandbox.html`);
  const pane = page.locator('#pane');
  const loaded = () => page.locator('#loading').waitFor({ state: 'detached' });
  await loaded();

  const read = (method, range) =>
    page.evaluate(
      ([method, range]) => {
        const sheet = globalThis.univerAPI.getActiveWorkbook().getActiveSheet();
        // Univer's injector counts each range that it refuses as still being made, and at 300 makes nothing any more.
        const [lastRow, rows] = [Number(/\d*$/.exec(range)[0]), sheet.getMaxRows()];
        if (lastRow > rows) throw new Error(`${range} is beyond the sheet's ${rows} rows.`);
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
    /** What the cells show, in a range or on the whole sheet. A cell that is waiting for its result reads as empty. */
    values: async (range = SHEET) => (await read('getDisplayValues', range)).map((cells) => cells.map(blankIfBusy)),
    stored: (cell) => read('getRawValue', cell),
    formulas: (range = SHEET) => read('getFormulas', range),
    shown: async (cell) => blankIfBusy(await read('getDisplayValue', cell)),
    isBusy: async (cell) => (await read('getDisplayValue', cell)) === '#BUSY!',
    /** Fills cells, given by their addresses, in one go and without the keyboard. */
    fill: (cells) =>
      page.evaluate((cells) => {
        const sheet = globalThis.univerAPI.getActiveWorkbook().getActiveSheet();
        for (const [cell, content] of Object.entries(cells)) sheet.getRange(cell).setValue(content);
      }, cells),
    /** Fills cells between two passes of a calculation, as soon as `cell` shows `text`. Resolves once it is watching. */
    fillWhenShown: (cell, text, cells) =>
      page.evaluate(
        ([cell, text, cells]) => {
          const api = globalThis.univerAPI;
          const sheet = api.getActiveWorkbook().getActiveSheet();
          const watching = api.addEvent(api.Event.CommandExecuted, () => {
            if (sheet.getRange(cell).getDisplayValue() !== text) return;
            watching.dispose();
            queueMicrotask(() => {
              for (const [cell, content] of Object.entries(cells)) sheet.getRange(cell).setValue(content);
            });
          });
        },
        [cell, text, cells],
      ),
    rowCount: () => page.evaluate(() => globalThis.univerAPI.getActiveWorkbook().getActiveSheet().getMaxRows()),
    sheetNames: () =>
      page.evaluate(() =>
        globalThis.univerAPI
          .getActiveWorkbook()
          .getSheets()
          .map((sheet) => sheet.getSheetName()),
      ),
    /** Clicks a button of the file bar, a notice or a dialog. */
    click: (name) =>
      page.locator('#file-bar, #notices, body > dialog').getByRole('button', { name, exact: true }).click(),
    /** The lines above the sheet. */
    notices: () => page.locator('#notices').innerText(),
    /** Chooses a file, whose contents are text or bytes, as Open does. */
    openFile: (name, contents) =>
      page.locator('#file').setInputFiles({ name, mimeType: '', buffer: Buffer.from(contents) }),
    /** The name and the bytes of the file that `act` downloads. */
    async downloaded(act) {
      const [download] = await Promise.all([page.waitForEvent('download'), act()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    saved: () => page.locator('#save-state', { hasText: 'Saved in this browser' }).waitFor(),
    async reload() {
      await page.reload();
      await loaded();
    },
    open: (view) => pane.getByRole('tab', { name: view }).click(),
    press: (name) => pane.getByRole('button', { name }).click(),
    /** Presses a button that writes to the workbook, and waits until it has. */
    async write(name) {
      const button = page.getByRole('button', { name });
      await pane.locator(button).click();
      await pane.locator('.action', { has: button }).getByText('Written to').waitFor();
    },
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
