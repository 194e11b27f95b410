import { eventually, sharedSandbox } from '../support/sandbox-page';

const sandbox = sharedSandbox();

const paneSays = (text) => eventually(async () => expect(await sandbox.pane.innerText()).toMatch(text));
const cellShows = (cell, text) => eventually(async () => expect(await sandbox.shown(cell)).toBe(text));

test('it opens with live formulas', async () => {
  await cellShows('B7', '6.6960');
  expect(Number(await sandbox.shown('B6'))).toBeCloseTo(7.025872, 3);
  expect(Number(await sandbox.shown('B10'))).toBeCloseTo(3.241254, 3);
  expect((await sandbox.values()).flat().filter((text) => text.startsWith('#'))).toEqual([]);
});

test("typing the paper's American put gives 7.0270, with its cut and its time in the pane", async () => {
  await sandbox.type('B12', '=JDPUT(40,40,0.08,SQRT(0.05),5,0,SQRT(0.05),1,400,"american")');
  await sandbox.page.keyboard.press('Enter');
  await cellShows('B12', '7.0270');
  await paneSays(/Start!B12[^]*7\.0270[^]*400 steps/);
  expect(await sandbox.fact('k̄ / l̄')).toMatch(/^1\d \/ 1\d$/);
  expect(await sandbox.fact('Time')).toMatch(/\d m?s$/);
  expect(Number(await sandbox.fact('Model price'))).toBeCloseTo(7.025872, 3);
});

test('a formula being typed gets its argument help', async () => {
  await sandbox.type('B13', '=JDCALL(40,');
  await eventually(async () => {
    const text = await sandbox.page.locator('body').innerText();
    expect(text.replace(/\s/g, '')).toContain('JDCALL(S,K,r,sigma,lambda,gamma,delta,T,[n],[style],[q],[options])');
  });
  await sandbox.page.keyboard.type('40,0.08,0.2,0,0,0,0)\n');
  await cellShows('B13', '0');
});

test.each([
  ['a refusal', '=JDPUT(40,40,0.08,20,5,0,0.2,1)', /sigma is 20, which means 2000%/],
  ['a blank, which is not read as 0', '=JDPUT(40,40,H20,0.2,5,0,0.2,1)', /r is blank/],
  ['an error in an argument', '=JDPUT(40,40,0.08,0.2,1/0,0,0.2,1)', /lambda holds the error #DIV\/0!/],
  ['markup in an argument, as text', '=JDPRICE("<b>x</b>",40,40,0.08,0.2,5,0,0.2,1)', /"<b>x<\/b>"/],
])('the pane explains %s', async (_, formula, message) => {
  await sandbox.enter('B14', formula);
  await paneSays(message);
  await cellShows('B14', '#VALUE!');
});

test('text in a formula survives the numbers before it being rewritten', async () => {
  await sandbox.enter('B14', '=JDPUT(100,100,5%,15%,.1,-0.90,45%,0.250,,"american",0e-3,"mean=log")');
  expect(await sandbox.formulas('B14')).toEqual([
    ['=JDPUT(100,100,5%,15%,0.1,-0.9,45%,0.25,,"american",0,"mean=log")'],
  ]);
  await eventually(async () => expect(Number(await sandbox.shown('B14'))).toBeCloseTo(3.241254, 3));
});

test('the pane warns when the cell does not show the price that it describes', async () => {
  await sandbox.enter('F21', 'in the way');
  await sandbox.enter('F20', '=JDPUT({40;41},40,0.08,0.2,5,0,0.2,1)');
  await sandbox.select('F20');
  await paneSays(/Warning: The cell shows #SPILL!/);
});

test('a long number is shown short, and editing it loses no digit', async () => {
  await sandbox.enter('B15', '0.123456789012');
  await cellShows('B15', '0.1235');
  await sandbox.select('B15');
  await sandbox.page.keyboard.press('F2');
  await sandbox.page.keyboard.type('3\n');
  await eventually(async () => expect(await sandbox.stored('B15')).toBe(0.1234567890123));
});

const LONG_FORMULA = '=JDPUT(SEQUENCE(200,1,30,0.1),40,0.08,0.2,5,0,0.2,1,8000,"american")';

test('typing over a long formula cancels its work', async () => {
  await sandbox.open('Activity');
  await sandbox.enter('B16', LONG_FORMULA);
  await paneSays(/\d\d\d pending/);
  await sandbox.enter('B16', '=JDPUT(30,40,0,0,0,0,0,0)');
  await cellShows('B16', '10');
  await paneSays(/Nothing pending/);
  expect(await sandbox.pane.innerText()).not.toContain('200 × 1');
});

test('Stop ends a long price, and selecting its cell says so without starting it again', async () => {
  await sandbox.enter('B16', LONG_FORMULA);
  await paneSays(/\d\d\d pending/);
  await sandbox.press('Stop');
  await cellShows('B215', '#N/A');
  await sandbox.select('B215');
  await sandbox.open('Inspect');
  await paneSays(/Start!B215[^]*stopped[^]*Calculate this cell/i);
  await sandbox.enter('B16', '1');
});

test('Clear and recalculate prices the workbook afresh', async () => {
  await sandbox.open('Activity');
  await paneSays(/stopped/i);
  await sandbox.press('Clear and recalculate');
  const row = sandbox.pane.getByRole('listitem').filter({ hasText: 'Start!B12' });
  await eventually(async () => {
    expect(await sandbox.pane.innerText()).not.toMatch(/stopped/i);
    expect(await row.first().innerText()).toContain('7.0270');
    // The count starts again from 0, and the six formulas that the sheet opens with could not come from the cache.
    expect(Number(await sandbox.fact('Computed'))).toBeGreaterThanOrEqual(6);
  });
});

test('a formula that the add-in has no record of, on a renamed sheet, is recalculated and shown', async () => {
  await sandbox.page.evaluate(() => void globalThis.univerAPI.getActiveWorkbook().getActiveSheet().setName("Ann's"));
  await sandbox.select('B7');
  await sandbox.open('Inspect');
  await paneSays(/'Ann''s'!B7[^]*6\.6960\s+European put/);
});

test('nothing failed, and nothing was asked of another origin', () => {
  expect(sandbox.faults).toEqual([]);
});
