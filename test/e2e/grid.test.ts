import { eventually, sharedSandbox } from '../support/sandbox-page';

const sandbox = sharedSandbox();

async function setAxis(name, input, from, to, points) {
  const group = sandbox.pane.getByRole('group', { name });
  await group.getByRole('combobox').selectOption(input);
  for (const [label, text] of Object.entries({ From: from, To: to, Points: points })) {
    await group.getByLabel(label, { exact: true }).fill(text);
  }
}

const choose = (label, value) => sandbox.pane.getByLabel(label, { exact: true }).selectOption(value);
const figureIn = async (cell) => parseFloat((await sandbox.shown(cell)).replace(/,/g, ''));
const alertSays = (text) =>
  eventually(async () => expect(await sandbox.pane.getByRole('alert').innerText()).toMatch(text));

test('a 21 × 21 American grid is built from the selected formula, and follows its inputs', async () => {
  await sandbox.select('B6');
  await sandbox.pane.getByText('Start!B6').waitFor();
  await sandbox.open('Grid');
  await setAxis('Rows', 'S', '30', '50', '21');
  await setAxis('Columns', 'K', '30', '50', '21');
  await sandbox.pane.getByRole('cell', { name: /^7\.025\d$/ }).waitFor();
  await sandbox.write('Insert grid');

  // S = K = 40 is the middle cell, and the reference prices are those of the paper's market.
  await eventually(async () => expect(await figureIn('O16')).toBeCloseTo(7.025872, 3));
  const american = (await sandbox.values('E6:Y26')).flat().map(Number);
  expect(american.filter((price) => price > 0)).toHaveLength(21 * 21);
  expect((await sandbox.formulas()).flat().filter(Boolean)).toHaveLength(1);

  expect(await sandbox.values('A6:B6')).toEqual([['style', 'american']]);
  await sandbox.enter('B6', 'european');
  await eventually(async () => expect(await sandbox.shown('O16')).toBe('6.6960'));
  const european = (await sandbox.values('E6:Y26')).flat().map(Number);
  expect(european.every((price, index) => price < american[index])).toBe(true);
});

test('Inspect follows a cell inside the spill', async () => {
  await sandbox.select('Y16');
  await sandbox.open('Inspect');
  await eventually(async () => {
    expect(await sandbox.pane.innerText()).toMatch(/Grid!Y16[^]*12\.5238\s+European put[^]*S\s40, K\s50/);
  });
});

test('the form is kept while other views are open, and a bad entry is explained and kept too', async () => {
  await sandbox.open('Grid');
  const rate = sandbox.pane.getByLabel('r', { exact: true });
  await rate.fill('8');
  await alertSays(/r is 8/);
  expect(await sandbox.pane.getByRole('button', { name: 'Insert grid' }).isDisabled()).toBe(true);
  await rate.fill('8%');
  expect(await sandbox.pane.getByRole('group', { name: 'Columns' }).getByLabel('Points').inputValue()).toBe('21');
});

test.each([
  ['a spill', 'X20', /something in X20/],
  ['a formula that shows ""', 'A40', /something in F47/],
])('a grid is not written over %s', async (_, corner, message) => {
  await sandbox.enter('F47', '=""');
  const before = [await sandbox.values(), await sandbox.formulas()];
  await choose('Write to', 'selection');
  await sandbox.select(corner);
  await sandbox.press('Insert grid');
  await alertSays(message);
  expect([await sandbox.values(), await sandbox.formulas()]).toEqual(before);
});

test('nor while a cell is being edited, and the edit is kept', async () => {
  await sandbox.type('A48', 'half a thought');
  await sandbox.press('Insert grid');
  await alertSays(/being edited/);
  await sandbox.page.keyboard.press('F6');
  await sandbox.page.keyboard.press('Enter');
  await eventually(async () => expect(await sandbox.shown('A48')).toBe('half a thought'));
});

test('a grid of lattice errors goes into empty cells beside it', async () => {
  await choose('style', 'european');
  await setAxis('Rows', 'n', '200', '400', '2');
  await choose('Output', 'latticeError');
  await sandbox.pane.getByRole('group', { name: 'Columns' }).getByRole('combobox').selectOption('none');
  await sandbox.select('A50');
  await sandbox.press('Insert grid');
  await eventually(async () => expect(await figureIn('E55')).toBeCloseTo(6.6982 - 6.695953, 4));
  expect(await figureIn('E56')).toBeCloseTo(6.697 - 6.695953, 4);
});

const showsNear = (cell, value, digits) =>
  eventually(async () => expect(await figureIn(cell)).toBeCloseTo(value, digits));

test('a grid carries today and the schedule into its sheet, and follows them', async () => {
  // With no jumps, the Black-Scholes volatility is that of the sigma curve and the earnings together.
  const schedule = '{"2027-02-01",0.08,"earnings";"2027-02-10",0.02,"dividend%";"2027-03-18",0.3,"sigma"}';
  await sandbox.fill({
    A70: `=JDPUT(100,100,0.05,0,0,0,0,"2027-03-18",0,"european",0,"today=2027-01-04",${schedule})`,
  });
  await sandbox.select('A70');
  await sandbox.press('Start again from Grid!A70');
  await choose('Output', 'impliedVolatility');
  await sandbox.write('Insert grid');
  const volatility = (sigma, earnings, days) => 100 * Math.sqrt(sigma ** 2 + (earnings ** 2 * 365) / days);
  await showsNear('K16', volatility(0.3, 0.08, 73), 1.9);
  await showsNear('P16', volatility(0.35, 0.08, 73), 1.9);
  expect((await sandbox.values('A15:C20')).map((cells) => cells.join(' ').trim())).toEqual([
    ...['today 2027-01-04', 'mean gamma', 'curves shift', ''],
    ...['when value kind', '2027-02-01 0.08 earnings'],
  ]);

  await sandbox.enter('B15', '2027-01-24');
  await sandbox.enter('B20', '0.1');
  await showsNear('K16', volatility(0.3, 0.1, 53), 1.9);
});
