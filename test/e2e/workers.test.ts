import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { loadAddIn } from '../support/addin-page';
import { DIST, openSite } from '../support/browser';
import { eventually } from '../support/sandbox-page';
import { PAPER_PRICES, putArguments } from '../support/paper-market';

const AMERICAN = [[expect.closeTo(PAPER_PRICES.lattice.american, 4)]];

let site;
let page;
beforeAll(async () => (site = await openSite()));
afterAll(() => site.close());
beforeEach(async () => (page = await site.newPage()));
afterEach(() => page.close());

const put = (changes = {}) =>
  page.evaluate((args) => excel.start('JDPUT', args).result, putArguments({ style: 'american', ...changes }));

test("at most 150 KB gzipped loads before the first price, and the pane's code only when it is shown", async () => {
  const loaded = new Set<string>();
  page.on('request', (request) => request.url().startsWith(site.origin) && loaded.add(new URL(request.url()).pathname));
  await loadAddIn(page, site.origin);
  expect(await put()).toEqual(AMERICAN);
  await eventually(() => expect(page.workers().length).toBeGreaterThan(0));
  for (const worker of page.workers()) loaded.add(new URL(worker.url()).pathname);
  const files = [...loaded, '/functions.json'];
  expect(files.reduce((sum, file) => sum + gzipSync(readFileSync(path.join(DIST, file))).length, 0)).toBeLessThan(
    150_000,
  );

  await page.evaluate(() => excel.showPane());
  await page.getByRole('tab', { name: 'Activity' }).waitFor();
});

test("the functions work when the pane's code cannot be loaded", async () => {
  await page.route('**/pane.*.js', (route) => route.abort());
  await loadAddIn(page, site.origin);
  await page.evaluate(() => excel.showPane());
  await page.getByText('The pane could not be loaded').waitFor();
  expect(await put()).toEqual(AMERICAN);
});

test('a fit says so when its code cannot be fetched, and works once it can', async () => {
  const calibrate = () =>
    page.evaluate(
      (args) => excel.start('JDCALIBRATE', args).result,
      [[[2.170427]], 'call', 100, 120, 0.03, 0.5, null, null, null, 'lambda=0; gamma=0; delta=0', null],
    );
  await page.route('**/tables.*.js', (route) => route.abort());
  await loadAddIn(page, site.origin);
  expect(JSON.stringify(await calibrate())).toMatch('could not be fetched');
  await page.unroute('**/tables.*.js');
  expect((await calibrate())[0]).toEqual(['sigma', expect.closeTo(0.27, 4)]);
});

test('real workers that are killed in the middle of a price are replaced', async () => {
  await loadAddIn(page, site.origin);
  await put({ S: 41, n: 3000 });
  const killed = page.workers();
  const result = put({ n: 20_000 });
  await Promise.all(killed.map((worker) => worker.evaluate(() => self.close()).catch(() => {})));
  expect(await result).toEqual([[expect.closeTo(PAPER_PRICES.model.american, 2)]]);
  // On a fast machine the long price can end first, and it is the next one that finds its worker dead.
  expect(await put({ n: 3000 })).toEqual([[expect.closeTo(PAPER_PRICES.model.american, 2)]]);
  expect(page.workers().some((worker) => !killed.includes(worker))).toBe(true);
});

test('cancelled prices give their workers back', async () => {
  await loadAddIn(page, site.origin);
  // Uncancelled, these would take many minutes, and the next long price would queue behind them.
  const spots = Array.from({ length: 40 }, (_, i) => [30 + i]);
  const long = await page.evaluateHandle(
    (args) => excel.start('JDPUT', args),
    putArguments({ S: spots, n: 60_000, style: 'a' }),
  );
  expect(await put()).toEqual(AMERICAN);
  await long.evaluate((running) => running.cancel());
  expect(await put({ n: 3000 })).toEqual([[expect.closeTo(PAPER_PRICES.model.american, 2)]]);
});

test.each([
  ['Worker', () => delete window.Worker],
  ['Worker and WebAssembly', () => delete window.Worker && delete window.WebAssembly],
])('without %s it still prices', async (_, remove) => {
  await page.addInitScript(remove);
  await loadAddIn(page, site.origin);
  expect(await put()).toEqual(AMERICAN);
  expect(await put({ n: null })).toEqual([[expect.closeTo(PAPER_PRICES.model.american, 3)]]);
  expect(page.workers()).toEqual([]);
});

test("it still prices when the worker's script is missing", async () => {
  let requests = 0;
  await page.route('**/addin.js*', (route) => (requests++ === 0 ? route.continue() : route.fulfill({ status: 404 })));
  await loadAddIn(page, site.origin);
  expect(await put()).toEqual(AMERICAN);
  expect(requests).toBeGreaterThan(1);
});

test('the content security policy keeps the page from reaching another origin', async () => {
  await loadAddIn(page, site.origin);
  // The same server under another name is another origin.
  const other = site.origin.replace('127.0.0.1', 'localhost');
  const directive = await page.evaluate(
    (url) =>
      new Promise((resolve) => {
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        fetch(url).catch(() => {});
      }),
    other,
  );
  expect(directive).toBe('connect-src');
});
