import { readFileSync } from 'node:fs';
import { eventually, sharedSandbox } from '../support/sandbox-page';

const VIEWS = ['Inspect', 'Grid', 'Fit', 'Check', 'Activity', 'Examples'];

const sandbox = sharedSandbox();
beforeAll(async () => {
  await sandbox.page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  // The crash benchmark on the lattice, which has warnings and all three charts.
  await sandbox.select('B9');
  await sandbox.pane.getByText('Start!B9').waitFor();
});

const settled = () => eventually(async () => expect(await sandbox.pane.innerText()).not.toMatch(/…|\d pending/));
const background = (page) =>
  page
    .locator('.pane')
    .first()
    .evaluate((pane) => getComputedStyle(pane).backgroundColor);

test('Inspect shows the lattice error with its warning, the Greeks and three charts', async () => {
  await settled();
  expect(Number(await sandbox.fact('Lattice error'))).toBeCloseTo(3.2093 - 3.241254, 3);
  expect(await sandbox.pane.innerText()).toMatch(/Warning: .*Leave n out/);
  expect(Number(await sandbox.fact('Delta (∂/∂S)'))).toBeLessThan(0);
  expect(await sandbox.pane.getByRole('img').evaluateAll((charts) => charts.map((chart) => chart.ariaLabel))).toEqual([
    'Chart against jump level',
    'Chart against steps, n',
    'Chart against years to expiry',
  ]);
});

test('vanna, volga and charm wait behind More', async () => {
  expect(await sandbox.pane.getByText('Vanna').count()).toBe(0);
  await sandbox.pane.getByText('More', { exact: true }).click();
  await eventually(async () => expect(await sandbox.pane.innerText()).toMatch(/Vanna.*\s+-?\d[^]*Charm.*\s+-?\d/));
});

test('Activity lists a lattice price with its cut, its bound and its error', async () => {
  await sandbox.open('Activity');
  const row = sandbox.pane.getByRole('listitem').filter({ hasText: 'Start!B9' });
  expect(Number(await sandbox.fact('Model price', row))).toBeCloseTo(3.241254, 3);
  expect(await sandbox.fact('ε', row)).toBe('0.0025');
  expect(Number(await sandbox.fact('Truncation bound', row))).toBeLessThanOrEqual(0.0025);
  expect(await sandbox.fact('Nodes', row)).toMatch(/^[\d,]+ of [\d,]+$/);
  expect(await row.innerText()).toMatch(/3\.2093[^]*by theorem[^]*Leave n out/);
  expect(await sandbox.fact('Kernels')).toBe('WebAssembly SIMD');
});

/** In both themes, at 320 pixels, nothing overflows and axe finds nothing serious. */
async function expectAccessible() {
  const { page, pane } = sandbox;
  await settled();
  expect((await pane.boundingBox()).width).toBe(320);
  for (const part of ['tablist', 'tabpanel']) {
    expect(await pane.getByRole(part).evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
  for (const [colorScheme, colour] of Object.entries({ dark: 'rgb(41, 41, 41)', light: 'rgb(255, 255, 255)' })) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await eventually(async () => expect(await background(page)).toBe(colour));
    const { violations } = await page.evaluate(() => globalThis.axe.run('#pane'));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => [colorScheme, id, nodes.map(({ html }) => html)])).toEqual([]);
  }
}

test.each(VIEWS)('%s fits the pane and is accessible', async (view) => {
  await sandbox.open(view);
  await expectAccessible();
});

test('a check and its findings outlast a look at another view', async () => {
  await sandbox.open('Check');
  await sandbox.press('Check workbook');
  await sandbox.open('Examples');
  await sandbox.open('Check');
  await sandbox.pane.getByRole('tabpanel').getByText('Lattice errors (1)').waitFor();
});

test('a grid can be inserted by keyboard alone', async () => {
  const { page, pane } = sandbox;
  const focused = () => page.evaluate(() => document.activeElement.innerText);
  await sandbox.open('Inspect');
  await sandbox.select('B7');
  await pane.getByText('Start!B7').waitFor();
  for (const key of ['F6', 'ArrowRight']) await page.keyboard.press(key);
  await pane.getByText('Contract, from Start!B7').waitFor();
  for (let presses = 0; presses < 40 && (await focused()) !== 'Insert grid'; presses++)
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await pane.getByText('Written to Grid!').waitFor();
  expect(await focused()).toBe('Insert grid');

  await page.keyboard.press('F6');
  await page.keyboard.press('ArrowDown');
  await sandbox.open('Inspect');
  await pane.getByText('Grid!E7').waitFor();
  expect(sandbox.faults).toEqual([]);
});

test('a Bermudan option on a sigma curve shows its dates, and neither a lattice nor a boundary', async () => {
  const schedule = '{0.5,0,"exercise";0.25,0.3,"sigma";1,0.2,"sigma";-0.1,1,"dividend"}';
  await sandbox.fill({ A60: `=JDPUT(100,100,0.05,0,1,-0.1,0.1,1,0,"bermudan",0,"",${schedule})` });
  await sandbox.select('A60');
  await sandbox.pane.getByText('Bermudan put').waitFor();
  await expectAccessible();
  expect(await sandbox.pane.innerText()).toMatch(
    /sigma\scurve[^]*0\.25 years.*30\.00%[^]*0\.5 years.*exercise[^]*1 at or before/,
  );
  expect(await sandbox.pane.getByRole('img').count()).toBe(0);
});

test('a probability is drawn beside the lognormal, and is the chance that a put ends in the money', async () => {
  await sandbox.fill({ A61: '=JDPROB("below",100,100,0.02,0.2,0,0,0,1)', A62: '=JDPUT(100,100,0.02,0.2,0,0,0,1)' });
  await sandbox.select('A61');
  // The drift of ln S is 0.02 − 0.2²/2, so the spot is as likely to fall as to rise.
  expect(await sandbox.fact('The lognormal gives')).toBe('50.00%');
  expect(await sandbox.pane.locator('.headline').innerText()).toBe('50.00%');
  await expectAccessible();
  await sandbox.select('A62');
  await eventually(async () => expect(await sandbox.fact('Ends in the money')).toBe('50.00%'));
});

test("a book's cell is accessible in Inspect, and starts a grid of the same positions", async () => {
  await sandbox.open('Examples');
  await sandbox.write('Insert Crash');
  await sandbox.open('Inspect');
  await sandbox.pane.getByRole('img', { name: 'Chart against spot' }).waitFor();
  await expectAccessible();
  await sandbox.open('Grid');
  await sandbox.pane.getByText('Positions, in Crash!A6:L9').waitFor();
  await sandbox.pane.getByText('Today, schedule and options').click();
  await expectAccessible();
  expect(sandbox.faults).toEqual([]);
});

describe('in an Office that has a dark theme and no workbook', () => {
  function office() {
    Object.assign(globalThis, {
      CustomFunctions: { associate() {}, Error, ErrorCode: {} },
      Excel: { run: () => Promise.reject(new Error('no workbook is open')) },
      Office: {
        onReady: (then) => Promise.resolve({}).then(then),
        addin: { onVisibilityModeChanged: (handler) => (globalThis.visibilityHandlers ??= []).push(handler) },
        context: { officeTheme: { bodyBackgroundColor: '#262626' }, requirements: { isSetSupported: () => true } },
      },
    });
  }

  test("the pane takes Office's theme, says what is wrong, and rests while it is closed", async () => {
    const page = await sandbox.site.newPage({ viewport: { width: 320, height: 600 }, colorScheme: 'light' });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.route(/\/office\.js$/, (route) =>
      route.fulfill({ contentType: 'text/javascript', body: `(${office})()` }),
    );
    await page.goto(`${sandbox.site.origin}/taskpane.html`);
    await page.getByText('The selection cannot be read: no workbook is open').waitFor();
    expect(await background(page)).toBe('rgb(41, 41, 41)');

    const announce = (visibilityMode) =>
      page.evaluate((message) => globalThis.visibilityHandlers.forEach((handler) => handler(message)), {
        visibilityMode,
      });
    await announce('Hidden');
    expect(await page.getByRole('tab').count()).toBe(0);
    await announce('Taskpane');
    await page.getByRole('tab', { name: 'Examples' }).click();
    await page.getByRole('button', { name: 'Insert First price' }).click();
    expect(await page.getByRole('alert').innerText()).toBe('Error: no workbook is open');
    expect(errors).toEqual([]);
  });
});
