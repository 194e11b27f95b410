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
    expect(text.replace(/\s/g, '')).toContain(
      'JDCALL(S,K,r,sigma,lambda,gamma,delta,T,[n],[style],[q],[options],[schedule])',
    );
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
  await sandbox.fill({ C15: '=B15/1e7' });
  await cellShows('C15', '1.235e-8');
  await sandbox.select('B15');
  await sandbox.page.keyboard.press('F2');
  await sandbox.page.keyboard.type('3\n');
  await eventually(async () => expect(await sandbox.stored('B15')).toBe(0.1234567890123));
});

test('an error shows its message when the pointer is over it', async () => {
  await sandbox.fill({ C14: '=JDPUT(40,40,0.08,0.2,5,0,0.2,-1)' });
  await cellShows('C14', '#VALUE!');
  const { x, y } = await sandbox.page.evaluate(() => {
    const cell = globalThis.univerAPI.getActiveWorkbook().getActiveSheet().getRange('C14').getCellRect();
    const canvas = document.querySelector('[id^="univer-sheet-main-canvas"]').getBoundingClientRect();
    return { x: canvas.x + cell.x + cell.width / 2, y: canvas.y + cell.y + cell.height / 2 };
  });
  const shown = () =>
    sandbox.page
      .locator('body > :not(#pane)')
      .getByText(/^T is -1/)
      .count();
  await sandbox.page.mouse.move(x, y, { steps: 3 });
  await eventually(async () => expect(await shown()).toBe(1));
  await sandbox.page.mouse.move(x - 200, y, { steps: 3 });
  await eventually(async () => expect(await shown()).toBe(0));
});

/** With no time left, a put at 40 is worth 40 less the spot. */
const payoff = (spot) => `JDPUT(${spot},40,0,0,0,0,0,0)`;

test('a change runs through a chain of spills, by A1# or by their cells', async () => {
  await sandbox.fill({
    H1: 30,
    I1: '=SEQUENCE(3,1,H1)',
    J1: `=${payoff('I1#')}`,
    K1: '=J2:J3*2',
    L1: '=K2:K3+1',
    M1: '=SUM(L1#)',
  });
  await cellShows('M1', '18');
  await sandbox.fill({ H1: 20 });
  await cellShows('M1', '38');
});

test('a change reaches the end of a long chain of spills, though the start changes again on its way', async () => {
  const links = Array.from({ length: 119 }, (_, index) => [`AA${index + 2}`, `=AB${index + 1}+{0,1}`]);
  await sandbox.fill({ AA1: '=AC1+{0,1}', ...Object.fromEntries(links) });
  await cellShows('AB120', '120');
  await sandbox.fillWhenShown('AB110', '1110', { AC1: 2000 });
  await sandbox.fill({ AC1: 1000 });
  await cellShows('AB120', '2120');
  expect(await sandbox.notices()).toBe('');
  await sandbox.page.evaluate(
    () => void globalThis.univerAPI.getActiveWorkbook().getActiveSheet().getRange('AA1:AC120').clear(),
  );
});

test('spills that read each other in a circle are stopped, and said to be wrong', async () => {
  await sandbox.fill({ AA1: '=AB2+{0,1}', AA2: '=AB1+{0,1}' });
  await eventually(async () => expect(await sandbox.notices()).toMatch(/circle.*Start!AB[12]/));
  await sandbox.fill({ AA1: 1, AA2: 1 });
  await sandbox.click('Close');
});

test('the functions work on one another, inside MAP, and on random numbers', async () => {
  await sandbox.fill({
    N1: `=${payoff(payoff(10))}`,
    N2: `=SUM(MAP({10;20},LAMBDA(x,${payoff('x')})))`,
    N3: '=RAND()',
    N4: `=ROUND(${payoff('1+N3')}+N3,6)`,
  });
  await eventually(async () =>
    expect((await sandbox.values('N1:N4')).flat()).toEqual(['10', '50', expect.any(String), '39']),
  );
  await sandbox.fill({ N3: 0 });
});

test('a sheet grows to hold a spill, and a whole column of it reaches a function', async () => {
  await sandbox.fill({ P1: '=SEQUENCE(3000,1,0.01,0.01)', Q1: `=ROUND(SUM(${payoff('P:P')}),6)` });
  await cellShows('Q1', String(3000 * 40 - (3000 * 3001) / 200));
  await sandbox.fill({ P1: 1, Q1: 1 });
});

test('a typed date is a date to the functions', async () => {
  await sandbox.enter('H3', '2027-06-18');
  await sandbox.fill({ H4: '=JDPUT(40,40,0.08,SQRT(0.05),5,0,SQRT(0.05),H3,,,,"today="&DATE(2026,6,18))' });
  await cellShows('H4', '6.6960');
  expect(await sandbox.stored('H3')).toBe(46556);
});

test('separate formulas are calculated at the same time, and are busy until they are done', async () => {
  await sandbox.open('Activity');
  const slow = (from) => `=SUM(JDPUT(SEQUENCE(60,1,${from},0.1),40,0.08,0.2,5,0,0.2,1,8000,"american"))`;
  await sandbox.fill({ R1: slow(20), R2: slow(30), R3: slow(40) });
  await paneSays(/1\d\d pending/);
  await eventually(async () => expect(await sandbox.isBusy('R3')).toBe(true));
  await sandbox.fill({ R1: 1, R2: 1, R3: 1 });
  await paneSays(/Nothing pending/);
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
