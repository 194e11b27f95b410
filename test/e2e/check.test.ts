import { PAPER_PRICES, PAPER_PUT } from '../support/paper-market';
import { plainPrice } from '../support/plain-lattice';
import { eventually, sharedSandbox } from '../support/sandbox-page';

const sandbox = sharedSandbox();

const [FORMULAS, BIASED_ROW, FEW_STEPS] = [200, 137, 20];
const BIAS = plainPrice({ ...PAPER_PUT, n: FEW_STEPS, style: 'european' }) - PAPER_PRICES.model.european;

/** The paper's put in every row, with its steps in column A. From 400 steps on it is within 0.002 of the model. */
beforeAll(async () => {
  const rows = Array.from({ length: FORMULAS }, (_, index) => [
    index + 1 === BIASED_ROW ? FEW_STEPS : 400 + 2 * index,
    `=JDPUT(40,40,8%,SQRT(0.05),5,0,SQRT(0.05),1,A${index + 1})`,
  ]);
  await sandbox.page.evaluate((rows) => {
    const book = globalThis.univerAPI.getActiveWorkbook();
    const first = book.getActiveSheet();
    book.create('Puts', 300, 10).getRange(0, 0, rows.length, 2).setValues(rows);
    book.deleteSheet(first);
  }, rows);
  await eventually(async () =>
    expect(await sandbox.stored(`B${FORMULAS}`)).toBeCloseTo(PAPER_PRICES.model.european, 2),
  );
});

test('Activity flags the biased cell without being asked', async () => {
  await sandbox.open('Activity');
  await sandbox.pane.getByRole('region', { name: 'Lattice errors' }).getByText(`Puts!B${BIASED_ROW}.`).waitFor();
});

test('Check finds the one biased cell among 200 formulas, goes to it, and sees it mended', async () => {
  const { page, pane } = sandbox;
  const contents = () => page.evaluate(() => JSON.stringify(globalThis.univerAPI.getActiveWorkbook().save().sheets));
  const before = await contents();
  await sandbox.open('Check');
  await sandbox.press('Check workbook');
  await pane.getByText(`Checked ${FORMULAS} formulas.`).waitFor();
  const entry = pane.getByRole('listitem');
  expect(await entry.count()).toBe(1);
  expect(Number(await entry.locator('strong').textContent())).toBeCloseTo(BIAS, 3);

  await entry.getByRole('button').click();
  await entry.getByText(`n is given as A${BIASED_ROW}`).waitFor();
  const active = () => page.evaluate(() => globalThis.univerAPI.getActiveWorkbook().getActiveCell().getA1Notation());
  expect([await active(), await contents()]).toEqual([`B${BIASED_ROW}`, before]);

  await sandbox.enter(`A${BIASED_ROW}`, '400');
  await pane.getByText('Formulas have been calculated since').waitFor();
  await sandbox.press('Check workbook');
  await pane.getByText('found nothing to change').waitFor();
  expect(sandbox.faults).toEqual([]);
});
