import { eventually, sharedSandbox } from '../support/sandbox-page';

const sandbox = sharedSandbox();

const MARKET = { S: 100, r: 0.03, sigma: 0.2, lambda: 1, meanLogJump: -0.15, delta: 0.1 };

/** A European price by integrating the payoff over Merton's mixture of normals. It shares nothing with the product. */
function price(side, K, days) {
  const { S, r, sigma, lambda, meanLogJump, delta } = MARKET;
  const T = days / 365;
  const drift = r - lambda * Math.expm1(meanLogJump + delta ** 2 / 2) - sigma ** 2 / 2;
  let [sum, weight] = [0, Math.exp(-lambda * T)];
  for (let jumps = 0; jumps < 10; weight *= (lambda * T) / ++jumps) {
    const deviation = Math.sqrt(sigma ** 2 * T + jumps * delta ** 2);
    for (let z = -7; z < 7; z += 0.01) {
      const payoff = Math.max(side * (S * Math.exp(drift * T + jumps * meanLogJump + deviation * z) - K), 0);
      sum += weight * payoff * Math.exp((-z * z) / 2) * 0.01;
    }
  }
  return (Math.exp(-r * T) * sum) / Math.sqrt(2 * Math.PI);
}

/** Two expiries with an empty row between them, a strike under a foreign header, and one wild put. */
function chainText() {
  const block = (expiry, days) =>
    Array.from({ length: 13 }, (_, i) => {
      const K = 85 + 2.5 * i;
      const [call, put] = [price(1, K, days), price(-1, K, days) * (K === 92.5 && days === 146 ? 1.5 : 1)];
      const spread = (mid) => [mid - 0.02, mid + 0.02].map((quote) => quote.toFixed(3));
      return [expiry, ...spread(call), K, ...spread(put)];
    });
  const header = ['Expiry', 'Call bid', 'Call ask', 'Ejercicio', 'Put bid', 'Put ask'];
  const rows = [header, ...block('2027-03-18', 73), [], ...block('2027-05-30', 146)];
  return rows.map((row) => row.join('\t')).join('\n');
}

const field = (label) =>
  sandbox.pane.getByRole('tabpanel').getByLabel(label, { exact: true }).filter({ visible: true });
const says = (text) =>
  eventually(async () => expect(await sandbox.pane.getByRole('tabpanel').innerText()).toMatch(text));
const fact = async (label) => parseFloat(await sandbox.fact(label));

/** The cell to the right of a label in the first column. */
async function cellBeside(label) {
  return `B${1 + (await sandbox.values('A1:A40')).findIndex(([text]) => text === label)}`;
}
const figureBeside = async (label) => parseFloat(await sandbox.shown(await cellBeside(label)));

test('a pasted chain is read, corrected and completed', async () => {
  const { page } = sandbox;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(async (text) => {
    const workbook = globalThis.univerAPI.getActiveWorkbook();
    workbook.setActiveSheet(workbook.insertSheet("Jo's chain"));
    await navigator.clipboard.writeText(text);
  }, chainText());
  await sandbox.select('A1');
  await page.keyboard.press('Control+V');
  await eventually(async () => expect(await sandbox.shown('D28')).toBe('115'));

  await page.evaluate(
    () => void globalThis.univerAPI.getActiveWorkbook().getActiveSheet().getRange('A1:F14').activate(),
  );
  await sandbox.open('Fit');
  await sandbox.press('Use the selection');
  await says(/no column of strikes/);
  await field('Column D: Ejercicio').selectOption('strike');
  await says(/13 calls and 13 puts, at 1 expiry/);
  await sandbox.press('Use A1:F28');
  await says(/26 calls and 26 puts, at 2 expiries/);
});

test('it asks for what is missing, and can be stopped', async () => {
  await sandbox.press('Fit the chain');
  await says(/Enter today/);
  await field("today (quotes' day)").fill('2027-01-04');
  await field('r (interest rate)').fill('3%');
  await field('style').selectOption('european');
  // Both clicks are made in one turn of the page, so the fit cannot end between them.
  await sandbox.pane.getByRole('button', { name: 'Fit the chain' }).evaluate(async (button) => {
    const form = button.closest('form');
    button.click();
    await Promise.resolve();
    [...form.querySelectorAll('button')].find(({ textContent }) => textContent === 'Stop').click();
  });
  await says(/The fit was stopped/);
});

test('one set of jumps finds the market that made the chain, and names the wild quote', async () => {
  expect(await field('Match the quotes').isChecked()).toBe(true);
  await field('One set of jumps').check();
  await sandbox.press('Fit the chain');
  expect(await fact('S (spot)')).toBeCloseTo(MARKET.S, 1);
  expect(await fact('lambda (jumps a year)')).toBeCloseTo(MARKET.lambda, 1);
  expect(await fact('delta (jump volatility)')).toBeCloseTo(MARKET.delta, 2);
  expect(await sandbox.pane.getByRole('img', { name: /^Chart against/ }).count()).toBe(3);
  await sandbox.pane.getByText('The quotes that look wrong').click();
  await says(/92\.5 put\s+2027-05-30\s+\S+\s+outlier/);
});

test('the written sheet prices with the fit, and follows its inputs', async () => {
  await sandbox.write('Write to a sheet');
  await eventually(async () => expect(await figureBeside('Price')).toBeCloseTo(price(-1, 100, 146), 2));
  await eventually(async () => expect(await sandbox.values('J7:K7')).toEqual([['85', '0.4000']]));
  await sandbox.fill({ [await cellBeside('K')]: 92.5, M5: 1 });
  await eventually(async () => expect(await figureBeside('Price')).toBeCloseTo(price(-1, 92.5, 146), 2));
  await eventually(async () => expect(await sandbox.shown('K7')).toBe('0.2000'));
});

test('a grid is built from the fit', async () => {
  await sandbox.press('Start a grid');
  await says(/from the fit of 'Jo''s chain'!A1:F28/);
  for (const [name, input, from, to] of [
    ['Rows', 'K', '90', '110'],
    ['Columns', 'S', '100', '110'],
  ]) {
    const group = sandbox.pane.getByRole('group', { name });
    await group.getByRole('combobox').selectOption(input);
    for (const [label, text] of Object.entries({ From: from, To: to, Points: '3' })) {
      await group.getByLabel(label, { exact: true }).fill(text);
    }
  }
  await sandbox.press('Insert grid');
  await says(/Written to Grid/);
  await eventually(async () => {
    const rows = (await sandbox.values()).map((row) => row.slice(4, 6).map(Number));
    for (const K of [90, 100, 110]) expect(rows.find(([head]) => head === K)?.[1]).toBeCloseTo(price(-1, K, 146), 2);
  });
  expect(sandbox.faults).toEqual([]);
});

describe('the synthetic example, whose jumps vary by date', () => {
  /** The bid and the ask of its put at 100 for 2027-06-18, which the sheet and the grid start from. */
  let spread;
  const expectInSpread = (value) => expect([value >= spread[0], value <= spread[1]]).toEqual([true, true]);

  test('is picked up from the selection with its day and its spot, and its quotes are matched', async () => {
    await sandbox.open('Examples');
    await sandbox.write('Insert Synthetic chain');
    await sandbox.open('Fit');
    await says(/76 calls and 76 puts, at 4 expiries[^]*today\s2027-01-04, S\s100/);
    expect(await sandbox.pane.getByText('Error (RMS)').count()).toBe(0);
    const quotes = await sandbox.values('C6:H81');
    spread = quotes
      .find(([expiry, K]) => expiry === '2027-06-18' && K === '100')
      .slice(4)
      .map(Number);

    await field('r (interest rate)').fill('4%');
    await field('style').selectOption('european');
    await sandbox.press('Fit the chain');
    expect(await fact('Inside bid/ask')).toBeGreaterThan(95);
    expect(await sandbox.pane.getByRole('img', { name: /^Chart against/ }).count()).toBe(4);
    await sandbox.pane.getByRole('tabpanel').getByText('Each kind of jump').click();
    await says(/Until\s+lambda\s+gamma\s+delta\s+2027-02-19\s+[\d.]+\s+-[\d.]+%/);
  });

  test('is written with a schedule of five columns, and the sheet follows the chain', async () => {
    await sandbox.write('Write to a sheet');
    await eventually(async () => expectInSpread(await figureBeside('Price')));
    const schedule = await sandbox.values('D1:H40');
    expect(schedule).toContainEqual(['when', 'value', 'kind', 'gamma', 'delta']);
    expect(schedule.findLast((cells) => cells[2] === 'jumps')[0]).toBe('2027-12-17');

    await sandbox.page.evaluate(() => {
      const chain = globalThis.univerAPI.getActiveWorkbook().getSheetByName('Synthetic chain');
      chain.getRange('G16:H16').setValues([[9, 8]]);
    });
    await eventually(async () => expect((await sandbox.values('Y25:Y180')).flat()).toContain('crossed'));
  });

  test('starts a grid that has no errors and does not vary sigma', async () => {
    await sandbox.press('Start a grid');
    const axes = ['Rows', 'Columns'].map((name) => sandbox.pane.getByRole('group', { name }).getByRole('combobox'));
    expect(await Promise.all(axes.map((axis) => axis.inputValue()))).toEqual(['S', 'T']);
    await sandbox.press('Insert grid');
    await says(/Written to 'Grid \(2\)'/);
    await eventually(async () => {
      const rows = await sandbox.values('A1:Z26');
      expectInSpread(Number(rows[15][rows[4].indexOf('2027-06-18')]));
      expect(rows.flat().filter((text) => text.startsWith('#'))).toEqual([]);
    });
    expect(sandbox.faults).toEqual([]);
  });
});
