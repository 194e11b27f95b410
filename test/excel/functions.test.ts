import { registerWithExcel } from '../../src/excel/register-functions';
import { ResultSizer } from '../../src/excel/result-size';
import { followVisibility } from '../../src/excel/visibility';
import { createAddIn } from '../../src/functions';
import { CellError } from '../../src/functions/cells';
import { FormulaRecord } from '../../src/functions/formula-record';
import { PAPER_PRICES, putArguments } from '../support/paper-market';

afterEach(() => jest.useRealTimers());

describe('a large result', () => {
  const [BAD, STOPPED] = [new CellError('K is blank.'), new CellError('It was stopped.', '#N/A')];
  const rowsOf = (cell, thousands) => Array(thousands).fill(Array(1000).fill(cell));
  const prices = (thousands) => rowsOf(0.012345678901234568, thousands);
  const oneError = (message) => [[expect.objectContaining({ message: expect.stringMatching(message) })]];

  test.each([
    ['200,000 prices', prices(200), undefined, undefined],
    ['250,000 prices', prices(250), /250,000 cells are more than the 5 MB/, undefined],
    ['a few thousand errors', rowsOf(BAD, 5), undefined, undefined],
    ['nothing but errors', [...rowsOf('', 1), ...rowsOf(BAD, 30)], /^K is blank/, /^K is blank/],
    ['prices, then many errors', [...prices(2), ...rowsOf(BAD, 30)], /30,000 .* row 3: K is blank/, undefined],
    ['prices, then a stop', [...prices(2), ...rowsOf(STOPPED, 30)], /^It was stopped/, /^It was stopped/],
  ])('of %s goes whole or as one error', async (_, grid, onWeb, onDesktop) => {
    for (const [web, message] of [
      [true, onWeb],
      [false, onDesktop],
    ]) {
      const sent = await new ResultSizer().fit(grid, web);
      if (message) expect(sent).toEqual(oneError(message));
      else expect(sent === grid).toBe(true);
    }
  });

  test('waits on the web until the one before it has gone, if the two would not fit together', async () => {
    jest.useFakeTimers();
    const [sizer, sent] = [new ResultSizer(), []];
    [prices(150), [[1]], prices(150), prices(150)].forEach((grid, id) =>
      sizer.fit(grid, true).then(() => sent.push(id)),
    );
    for (const expected of [
      [0, 1],
      [0, 1, 2],
      [0, 1, 2, 3],
    ]) {
      await jest.advanceTimersByTimeAsync(sent.length > 0 ? 5000 : 100);
      expect(sent).toEqual(expected);
    }
  });
});

describe('a call from Excel', () => {
  const functions = {};
  const addIn = createAddIn();
  beforeAll(() => {
    Object.assign(globalThis, { Office: {}, CustomFunctions: { associate: (name, run) => (functions[name] = run) } });
    registerWithExcel(addIn);
  });

  test("that previews a formula leaves the cell's record alone", async () => {
    await functions.JDPUT(...putArguments(), { address: 'Sheet1!A1' });
    await functions.JDPUT(...putArguments({ S: 4 }), { address: 'Sheet1!A1', isInValuePreview: true });
    expect([addIn.formulaAt('Sheet1!A1').args[0], addIn.activity.snapshot().recent.length]).toEqual([40, 1]);
  });

  test('takes the number in a data type', async () => {
    const S = [[{ type: 'FormattedNumber', basicValue: 40, numberFormat: '$0.00' }]];
    expect(await functions.JDPUT(...putArguments({ S }), {})).toEqual([
      [expect.closeTo(PAPER_PRICES.lattice.european, 4)],
    ]);
  });
});

describe("the record of a cell's calls", () => {
  const call = (...args) => ({ name: 'JDPUT', args });

  test('holds those made together, and drops them at a later calculation', () => {
    jest.useFakeTimers();
    const record = new FormulaRecord();
    for (const spot of [1, 2]) record.set('Sheet1!A1', call(spot));
    expect(record.calls('sheet1!$A$1')).toEqual([call(2), call(1)]);
    jest.advanceTimersByTime(60_000);
    record.set('Sheet1!A1', call(3));
    expect(record.calls('Sheet1!A1')).toEqual([call(3)]);
  });

  test('forgets a cell whose arguments grow too large to keep, and no other', () => {
    const record = new FormulaRecord();
    for (const address of ['S!A1', 'S!A2']) record.set(address, call(1));
    record.set('S!A1', call(Array(2000).fill(Array(1000).fill(1))));
    expect([record.get('S!A1'), record.get('S!A2')]).toEqual([undefined, call(1)]);
  });
});

test('a pane whose opening cannot be listened for is not taken for closed', async () => {
  globalThis.Office = { addin: { onVisibilityModeChanged: () => Promise.reject(new Error('No events.')) } };
  const reports = [];
  await followVisibility('Hidden', (visibility) => reports.push(visibility));
  expect(reports).toEqual(['closed', 'unknown']);
});
