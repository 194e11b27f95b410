import { readFileSync } from 'node:fs';
import path from 'node:path';
import { openSite } from '../support/browser';
import { eventually, sandboxIn, WINDOW } from '../support/sandbox-page';
import { readSavedWorkbook } from '../support/saved-workbook';

jest.setTimeout(240_000);

/** What release 1.1 stored. Every later release has to open it, so it is never made again. */
const VERSION_1 = readFileSync(path.join(__dirname, 'fixtures/stored-version-1.json'), 'utf8');
const FROM_THE_FUTURE = '{"version":999,"workbook":"not known yet"}';

let site, context, first, second;
beforeAll(async () => {
  site = await openSite();
  context = await site.browser.newContext(WINDOW);
});
afterAll(() => site.close());

/** Writes to the sandbox's storage from a page that is not the sandbox. */
async function store(text) {
  const page = await context.newPage();
  await page.goto(`${site.origin}/LICENSES.txt`);
  await page.evaluate(async (text) => {
    const request = indexedDB.open('jd-pricer');
    request.onupgradeneeded = () => request.result.createObjectStore('sandbox');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction('sandbox', 'readwrite');
    transaction.objectStore('sandbox').put(text, 'workbook');
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, text);
  await page.close();
}

const says = (sandbox, text) => eventually(async () => expect(await sandbox.notices()).toMatch(text));
const shows = (sandbox, cell, text) => eventually(async () => expect(await sandbox.shown(cell)).toBe(text));
const warnsBeforeLeaving = ({ page }) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

test('stored data that cannot be read is kept and offered, while new work is saved', async () => {
  await store(FROM_THE_FUTURE);
  first = await sandboxIn(await context.newPage(), site);
  await says(first, /could not be read/);
  await first.fill({ D5: 'new work' });
  await first.saved();
  expect(await warnsBeforeLeaving(first)).toBe(false);

  second = await sandboxIn(await context.newPage(), site);
  await shows(second, 'D5', 'new work');
  const { bytes } = await second.downloaded(() => second.click('Download it'));
  expect(bytes.toString()).toBe(FROM_THE_FUTURE);
  expect(await first.notices()).not.toMatch(/another tab/);
});

test('a tab stops saving when another has changed the workbook, until its user chooses', async () => {
  await second.fill({ D5: 'second' });
  await says(first, /changed in another tab/);
  await first.fill({ D5: 'first' });
  expect(await warnsBeforeLeaving(first)).toBe(true);
  expect(await second.notices()).not.toMatch(/another tab/);

  await first.click("Keep this tab's workbook");
  await second.click("Load the other tab's workbook");
  await shows(second, 'D5', 'first');
  await second.click('New');
  await second.click('Cancel');
  expect(await first.notices()).not.toMatch(/another tab/);
  expect([...first.faults, ...second.faults]).toEqual([]);
  await second.page.close();
});

test('a change that no tab announced is not overwritten either, and the first stored form still opens', async () => {
  await store(VERSION_1);
  await first.fill({ D5: 'later' });
  await first.click("Load the other tab's workbook");
  await shows(first, 'B3', '6.6960');
  expect(await first.sheetNames()).toEqual(['Inputs', 'Prices']);
  expect((await first.values('A1:A3')).flat()).toEqual(['2027-06-18', '30', '40']);
});

test('work that release 1.1 stored while a whole column grew its sheet opens, and calculates', async () => {
  await store(readFileSync(path.join(__dirname, 'fixtures/stored-version-1-growing.json'), 'utf8'));
  await first.fill({ E9: 1 });
  await first.click("Load the other tab's workbook");
  await shows(first, 'M500', '#SPILL!');
  expect((await first.values('A1:C2')).flat()).toEqual(['36', '72', '240', '40', '80', '']);
  expect(Number(await first.shown('D2'))).toBeCloseTo(7.025872, 3);
  expect(await first.rowCount()).toBe(1000);

  await store(VERSION_1);
  await first.fill({ E9: 1 });
  await first.click("Load the other tab's workbook");
  await shows(first, 'B3', '6.6960');
});

test('a colour scale is stored, and goes into a saved file and out again', async () => {
  const shades = () =>
    first.page.evaluate(() => {
      const sheet = globalThis.univerAPI.getActiveWorkbook().getActiveSheet().getSheet();
      return [1, 2, 3].map((row) => sheet.getCell(row, 2)?.s?.bg?.rgb.replaceAll(' ', ''));
    });
  // The column holds -10, 0 and 10.
  const redWhiteBlue = ['rgb(241,149,155)', 'rgb(255,255,255)', 'rgb(127,184,236)'];
  expect(await shades()).toEqual(redWhiteBlue);
  const { bytes } = await first.downloaded(() => first.click('Save as .xlsx'));
  expect((await readSavedWorkbook(first.page, bytes)).sheets.Prices.scales).toEqual([
    ['C2:C4', ['formula', 'num', 'formula']],
  ]);
  await first.openFile('again.xlsx', bytes);
  await first.click('Replace');
  await says(first, /Opened again.xlsx/);
  await eventually(async () => expect(await shades()).toEqual(redWhiteBlue));
  await first.saved();
});

test('full storage is reported, with a warning before leaving, and saving resumes when there is room', async () => {
  await first.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    globalThis.makeRoom = () => void (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await first.fill({ E1: 1 });
  await says(first, /storage is full/);
  expect(await warnsBeforeLeaving(first)).toBe(true);
  await first.page.evaluate(() => globalThis.makeRoom());
  await first.fill({ E1: 2 });
  await first.saved();
  expect(await first.notices()).not.toMatch(/storage is full/);
});

test('without storage the sandbox still works, says so, and warns before work is left', async () => {
  await first.page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException('', 'SecurityError');
    };
  });
  await first.reload();
  await says(first, /does not let the page store anything/);
  await shows(first, 'B7', '6.6960');
  expect(await warnsBeforeLeaving(first)).toBe(false);
  await first.fill({ E1: 1 });
  expect(await warnsBeforeLeaving(first)).toBe(true);
  expect(first.faults).toEqual([]);
});
