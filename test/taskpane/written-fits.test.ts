import { createAddIn } from '../../src/functions';
import { findWrittenFits } from '../../src/taskpane/fit/written-fits';
import { openWorkbook } from '../support/excel-workbook';

const MODEL = [
  ['S', 101],
  ['lambda', 0.8],
  ['gamma', -0.1],
  ['delta', 0.2],
];
const SCHEDULE = [
  [46_500, 0.2, 'sigma'],
  [46_500, 0.01, 'yield'],
];

/** A sheet with inputs in A1:B4, a model from D1 and a schedule from G1. */
function fitsOf(modelArguments, scheduleArguments = modelArguments) {
  const { sheet, workbook } = openWorkbook();
  sheet.fill(0, 0, [
    ['r', 0.04],
    ['style', 'american'],
    ['today', 46_400],
    ['yield', 'given'],
  ]);
  function spill(column, formula, table) {
    const cells = table.map((row) => row.map((value) => ({ value, anchor: [0, column] })));
    cells[0][0] = { formula, value: table[0][0] };
    sheet.fill(0, column, cells);
  }
  spill(3, `=JDFIT("model",K1:M9,,${modelArguments})`, MODEL);
  spill(6, `=JDFIT("schedule",$K$1:$M$9,,${scheduleArguments})`, SCHEDULE);
  return findWrittenFits({ addIn: createAddIn(), workbook }, new AbortController().signal);
}

test("a fit's market follows the cells of its results and of its arguments", async () => {
  const [fit, ...others] = await fitsOf('B1,B2,A3:B4');
  expect(others).toEqual([]);
  expect(fit.market).toMatchObject({
    S: { value: 101, formula: "'Sheet1'!$E$1" },
    delta: { value: 0.2, formula: "'Sheet1'!$E$4" },
    r: { value: 0.04, formula: "'Sheet1'!$B$1" },
    style: { value: 'american', formula: "'Sheet1'!$B$2" },
  });
  expect(fit.options).toEqual([['today', { value: 46_400, formula: "'Sheet1'!$B$3" }]]);
  expect(fit.schedule).toMatchObject({ formula: "'Sheet1'!$G$1#", rows: [{ kind: 'sigma' }, { kind: 'yield' }] });
});

test('arguments that are typed in are copied', async () => {
  const [{ market, options }] = await fitsOf('3%,,"mean=log; sigma=flat"');
  expect([market.r, market.style, options]).toEqual([
    { value: 0.03 },
    { value: 'european' },
    [['mean', { value: 'log' }]],
  ]);
});

test('a model is not paired with the schedule of another fit', async () => {
  expect(await fitsOf('3%', '4%')).toEqual([]);
});
