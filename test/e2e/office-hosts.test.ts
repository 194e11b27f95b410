import { readFileSync } from 'node:fs';
import path from 'node:path';
import { launchBrowser } from '../support/browser';
import { openExcel } from '../support/office-host';
import { PAPER_PRICES, putArguments } from '../support/paper-market';
import { eventually } from '../support/sandbox-page';

const MANIFEST = readFileSync(path.resolve(__dirname, '../../manifest.xml'), 'utf8');
const RIGHT_CLICK_COMMAND = /ContextMenuCell[^]*?<FunctionName>(\w+)/.exec(MANIFEST)[1];

const PUT = (spot) => ({ formula: `=JDPUT(${spot},40,8%,SQRT(0.05),5,0,SQRT(0.05),1,400)`, value: 6.696982 });

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

describe.each(['windows', 'web'])('Excel for %s', (platform) => {
  let excel;
  const tab = (name) => excel.pane.getByRole('tab', { name });
  beforeAll(async () => {
    excel = await openExcel(browser, platform);
    excel.sheet.fill(0, 0, [[40, PUT('A1'), PUT('INDEX(A:A,1)')]]);
  });
  afterAll(() => excel.close());
  afterEach(() => expect(excel.faults).toEqual([]));

  test('prices with the pane closed', async () => {
    const { value } = await excel.call('JDPUT', putArguments({ style: 'american' }));
    expect(value).toEqual([[expect.closeTo(PAPER_PRICES.lattice.american, 4)]]);
    expect(await tab('Inspect').count()).toBe(0);
  });

  test('opening the pane, selecting, checking and closing write nothing', async () => {
    await excel.setPane(true);
    await excel.pane.getByRole('heading', { name: 'Sheet1!Z1' }).waitFor();
    await excel.select(0, 1);
    await excel.pane.locator('.headline', { hasText: '6.6970' }).waitFor();
    await excel.select(0, 2);
    await excel.pane.getByRole('button', { name: 'Calculate this cell' }).waitFor();
    await tab('Check').click();
    await excel.pane.getByRole('button', { name: 'Check workbook' }).click();
    await excel.pane.getByText('Checked 1 of 2 formulas in full.').waitFor();
    await excel.pane.getByRole('button', { name: /Sheet1!C1.*it uses INDEX/ }).click();
    await excel.setPane(false);
    await tab('Inspect').waitFor({ state: 'detached' });
    expect([excel.writes, excel.host.calculated]).toEqual([[], []]);
  });

  test('the right-click command opens the pane, or turns it to Inspect', async () => {
    await excel.command(RIGHT_CLICK_COMMAND);
    await tab('Activity').click();
    await excel.command(RIGHT_CLICK_COMMAND);
    await excel.pane.getByRole('tab', { name: 'Inspect', selected: true }).waitFor();
    await eventually(() => expect([excel.paneOpen, excel.completed]).toEqual([true, 2]));
  });

  test('a button that calculates is seen as a write', async () => {
    await excel.pane.getByRole('button', { name: 'Calculate this cell' }).click();
    await eventually(() => expect(excel.writes).toEqual([expect.arrayContaining(['SetDirty', 'Calculate'])]));
  });

  if (platform !== 'web') return;

  test('30,000 bad cells come back as one error, with its message', async () => {
    const spots = Array.from({ length: 200 }, (_, row) => [row + 1]);
    expect(await excel.call('JDPUT', putArguments({ S: spots, K: [spots.flat().slice(0, 150)], sigma: 20 }))).toEqual({
      failed: true,
      value: expect.stringMatching('sigma is 20'),
    });
  });
});

test('a pane that was opened before the page could hear of it is shown, on a domain that Office.js has to ask about', async () => {
  const beforeListening = (excel) => void (excel.paneOpen = true);
  const excel = await openExcel(browser, 'web', { parent: 'https://127.0.0.1', beforeListening });
  await excel.pane.getByRole('tab', { name: 'Inspect' }).waitFor();
  expect([excel.questions, excel.faults]).toEqual([[expect.stringContaining('127.0.0.1')], []]);
  await excel.close();
});
