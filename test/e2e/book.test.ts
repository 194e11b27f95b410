import { readFileSync } from 'node:fs';
import path from 'node:path';
import { eventually, sharedSandbox } from '../support/sandbox-page';

const sandbox = sharedSandbox();

/** The market that the chain was made with. The options below expire with its first quotes, in 73 days. */
const CHAIN = readFileSync(path.join(__dirname, 'fixtures/chain.csv'));

/** The middle of a quote in the chain: the call's, or the put's. */
function mid(type, strike) {
  const line = String(CHAIN)
    .split('\n')
    .find((text) => text.startsWith(`18.03.2027;${strike};`));
  const [bid, ask] = line
    .split(';')
    .slice(type === 'call' ? 2 : 4)
    .map((cell) => Number(cell.replace(',', '.')));
  return (bid + ask) / 2;
}

const EXPORT = [
  '"Positions for account Individual ...000 as of 04:10 PM ET, 2027/01/04"',
  '',
  'Symbol,Description,Qty (Quantity),Price,Security Type',
  'ABC,ABC CORP,40,$612.00,Equity',
  'XYZ,XYZ INC,100,$100.00,Equity',
  `XYZ 03/18/2027 100.00 P,PUT XYZ INC,2,$${mid('put', 100).toFixed(2)},Option`,
  'Cash & Cash Investments,--,--,--,Cash and Money Market',
  'Account Total,--,--,--,--',
].join('\n');

/** A price scales with the spot and the strike together, so at a spot of 125 the put is 1.25 times the chain's put at 80. */
const profitOfRise = (puts) => 2500 + 100 * puts * (1.25 * mid('put', 80) - mid('put', 100));

const field = (label) =>
  sandbox.pane.getByRole('tabpanel').getByLabel(label, { exact: true }).filter({ visible: true });
const rowsOf = (name) => sandbox.pane.getByRole('group', { name }).locator('tbody tr').allInnerTexts();
const figureIn = async (cell) => parseFloat((await sandbox.shown(cell)).replace(/,/g, ''));
const showsNear = (cell, value, within) =>
  eventually(async () => expect(Math.abs((await figureIn(cell)) - value)).toBeLessThan(within));
const change = (sheet, cell, value) =>
  sandbox.page.evaluate(
    ([sheet, cell, value]) =>
      void globalThis.univerAPI.getActiveWorkbook().getSheetByName(sheet).getRange(cell).setValue(value),
    [sheet, cell, value],
  );

test('a chain and an export become a grid, with no formula typed', async () => {
  await sandbox.openFile('Chain.csv', CHAIN);
  await eventually(async () => expect(await sandbox.shown('B2')).toBe('Strike'));
  await sandbox.select('B3');
  await sandbox.open('Fit');
  for (const [label, text] of Object.entries({
    "today (quotes' day)": '2027-01-04',
    'S (spot)': '100',
    'r (interest rate)': '5%',
  }))
    await field(label).fill(text);
  await field('style').selectOption('european');
  await sandbox.press('Fit the chain');
  await sandbox.pane.getByRole('button', { name: 'Write to a sheet' }).waitFor();

  await sandbox.openFile('Export.csv', EXPORT);
  await eventually(async () => expect(await sandbox.shown('A5')).toBe('XYZ'));
  await sandbox.select('A1');
  await sandbox.open('Grid');
  await sandbox.pane.getByText('Positions, in Export!A1:E8').waitFor();
  expect([await field('underlying').inputValue(), await field('multiplier').inputValue()]).toEqual(['XYZ', '100']);
  await sandbox.pane.getByText('4 rows passed over').waitFor();

  await sandbox.press(/Write the fit of Chain!/);
  const mark = mid('put', 100).toFixed(2);
  await eventually(async () =>
    expect(await rowsOf('Positions read')).toEqual([
      '5\t100 stock\t100.00\t100.00',
      `6\t2 put 100, 2027-03-18\t${mark}\t${mark}`,
    ]),
  );
  await sandbox.write('Insert grid');
  await showsNear('F17', profitOfRise(2), 3);
  expect(await sandbox.shown('F12')).toBe('0.00');
  await eventually(async () => expect(await figureIn('G23')).toBeGreaterThan(await figureIn('F23')));
  expect((await sandbox.values('D24:D25')).join()).toMatch(/pricing measure/);
});

test("Inspect has each position's share, the break-even spots and the spot's distribution", async () => {
  await sandbox.select('F17');
  await sandbox.open('Inspect');
  await sandbox.pane.getByText('With S +25%.').waitFor();
  expect((await rowsOf('Shares'))[0]).toBe('5\t100 stock\t2,500.00');
  await sandbox.pane.getByRole('figure').getByText('Distribution of the spot').waitFor();
  const cost = 2 * mid('put', 100);
  const evens = (await sandbox.fact('Break-even')).split(', ').map(Number);
  expect(evens).toEqual([expect.closeTo(100 - cost, 0.7), expect.closeTo(100 + cost, 0.7)]);

  await sandbox.select('F22');
  await sandbox.pane.getByText('Value at risk of 2 positions').waitFor();
  expect(await sandbox.fact('Expected shortfall')).toBe(await sandbox.shown('G22'));
});

test("the grid follows the positions and the fit's sheet, and tells of a row that it misses", async () => {
  await change('Export', 'C6', 5);
  await showsNear('F17', profitOfRise(5), 6);

  // Half way to expiry, the same quotes mean twice the variance a day. The put's own prices stay the chain's.
  const [before, [[today]]] = [await figureIn('F21'), await sandbox.formulas('B5')];
  await change('Fit', /\$B\$\d+/.exec(today)[0].replaceAll('$', ''), 46391 + 36);
  await eventually(async () => expect(await figureIn('F21')).toBeGreaterThan(1.3 * before));
  await showsNear('F17', profitOfRise(5), 6);

  await change('Export', 'A9', 'XYZ');
  await eventually(async () =>
    expect(await sandbox.shown('A3')).toMatch(/row under the positions is not in this grid/),
  );
  expect(sandbox.faults).toEqual([]);
});
