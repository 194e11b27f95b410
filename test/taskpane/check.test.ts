import { setMaxListeners } from 'node:events';
import { createAddIn } from '../../src/functions';
import { checkWorkbook } from '../../src/taskpane/check/check-workbook';
import { addressOf } from '../../src/workbook/address';
import { openWorkbook } from '../support/excel-workbook';
import { PAPER_PRICES, PAPER_PUT } from '../support/paper-market';
import { plainPrice } from '../support/plain-lattice';

const put = (n, sigma = 'SQRT(0.05)') => `JDPUT(40,40,8%,${sigma},5,0,SQRT(0.05),1,${n})`;
const biasAt = (n) => plainPrice({ ...PAPER_PUT, n, style: 'european' }) - PAPER_PRICES.model.european;

/** Checks a sheet with `inputs` from A1, and `formulas` down column D, each with what it shows. */
async function check(
  formulas,
  { inputs = [], controller = new AbortController(), onProgress = () => undefined, change } = {},
) {
  const { sheet, workbook } = openWorkbook();
  sheet.fill(0, 0, inputs);
  sheet.fill(
    0,
    3,
    formulas.map(([formula, value = 1]) => [{ formula: `=${formula}`, value }]),
  );
  const addIn = createAddIn();
  setMaxListeners(0, controller.signal);
  const report = await checkWorkbook({ addIn, workbook: { ...workbook, ...change } }, controller.signal, onProgress);
  const lines = report.entries.map((entry) => ({ ...entry, at: addressOf(entry.source.sheet, entry.cell) }));
  return { ...report, lines, addIn };
}

test('lattice errors come worst first, from every call of a cell and every cell of a spill', async () => {
  const { lines, found, addIn } = await check([[`${put(400)}-${put(40)}`], [put('')], ['SUM(A1)'], [put('A1:A3')]], {
    inputs: [[400], [30], [20]],
  });
  expect(lines).toMatchObject([
    {
      at: 'Sheet1!D6',
      size: expect.closeTo(biasAt(20), 4),
      extent: 'The worst of 2 lattice errors from this formula.',
    },
    { at: 'Sheet1!D1', size: expect.closeTo(biasAt(40), 4), remedy: expect.stringMatching('Delete the 40 given as n') },
  ]);
  expect(lines[0].remedy).toMatch('n is given as A1:A3');
  expect([found, addIn.activity.snapshot().recent]).toEqual([3, []]);
});

test('errors have their messages, hidden ones too, but a guard against bad input is no error', async () => {
  const { lines } = await check(
    [
      [put('', 'A1'), '#VALUE!'],
      [`IFERROR(${put('', 20)},0)`],
      [`IF(ISNUMBER(B1),${put('', 'B1')},"")`, ''],
      [put(''), '#SPILL!'],
      [`${put('')}/0`, '#DIV/0!'],
    ],
    { inputs: [[20, 'none']] },
  );
  expect(lines.map(({ at, kind, message, remedy }) => `${at} ${kind}: ${message} ${remedy}`)).toEqual([
    expect.stringMatching(/^Sheet1!D1 error: sigma is 20.* gives as A1/),
    expect.stringMatching(/^Sheet1!D2 error: sigma is 20/),
    expect.stringMatching(/^Sheet1!D4 error: The cell shows #SPILL!.* Clear the cells/),
    expect.stringMatching(/^Sheet1!D5 error: The cell shows #DIV\/0!.* rest of the formula/),
  ]);
});

test("a fit's warnings are listed", async () => {
  const { lines } = await check([
    ['JDCALIBRATE({9;3;2.9;0.1;0.5},"call",100,{92;100;104;108;112},5%,0.25,,,,"lambda=0")'],
  ]);
  expect(new Set(lines.map(({ kind }) => kind))).toEqual(new Set(['warning']));
});

test('a stopped check counts what it did not reach, and calls none of it an error', async () => {
  const controller = new AbortController();
  const slow = Array.from({ length: 40 }, (_, row) => [put(`${20_000 + row},"american"`)]);
  const onProgress = () => void setTimeout(() => controller.abort(), 20);
  expect(await check(slow, { controller, onProgress })).toMatchObject({
    stopped: true,
    found: 40,
    checked: 0,
    lines: [],
  });
});

test('a workbook that cannot be read to its end says why', async () => {
  async function* formulas() {
    yield { cells: [{ sheet: 'Sheet1', cell: { row: 0, column: 0 }, formula: `=${put(20)}` }], progress: 0.5 };
    throw new Error('The session has ended.');
  }
  expect(await check([], { change: { formulas } })).toMatchObject({
    problem: 'The session has ended.',
    lines: [{ kind: 'lattice' }],
  });
});

test("the errors of probabilities and of dated jumps are listed, and an estimate's warnings", async () => {
  const prices = Array.from({ length: 80 }, (_, day) => [100 + 3 * Math.sin(day * day)]);
  const jumps = '{1,2,"jumps",-0.1,0.1}';
  const { lines, found } = await check(
    [
      ['JDPROB("below",100,90,5%,0.2,1,-0.1,0.1,1)'],
      ['JDPROB("quantile",100,90,5%,0.2,1,-0.1,0.1,1)', '#VALUE!'],
      [`JDPUT(100,100,5%,0.1,0,0,0,1,,,,,${jumps})`],
      [`JDPUT(100,100,5%,0.1,0,0,0,1,100,,,,${jumps})`, '#VALUE!'],
      ['JDESTIMATE(A1:A80,"periods=252")', 'sigma'],
    ],
    { inputs: prices },
  );
  expect(found).toBe(5);
  expect([...new Set(lines.map(({ at, kind }) => `${at} ${kind}`))]).toEqual([
    'Sheet1!D2 error',
    'Sheet1!D4 error',
    'Sheet1!D5 warning',
  ]);
  expect(lines[0].remedy).toBe('Look at level, which the formula gives as 90.');
});
