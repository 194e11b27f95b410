import { createAddIn } from '../../src/functions';
import { observeSubject } from '../../src/taskpane/subject/subject';

const B2 = { row: 1, column: 1 };
const SPILL = { name: 'JDPUT', args: [[[30], [40], [50]], [[35, 45]], 0.08, 0.2, 5, 0, 0.2, 1] };

/** The subject when `cell` is selected and B2 holds `formula`. The workbook can do nothing else, writing included. */
function subjectOf(addIn, formula, cell = B2) {
  const workbook = { selection: async () => ({ sheet: 'My sheet', cell, anchor: B2, formula, value: 1 }) };
  return observeSubject({ addIn, workbook }, new AbortController().signal);
}

async function addInWith(formula) {
  const addIn = createAddIn();
  await addIn.evaluate(formula, "'My sheet'!B2").result;
  return addIn;
}

test('a cell inside a spill stands for its own contract', async () => {
  expect(await subjectOf(await addInWith(SPILL), '=JDPUT(A2:A4,B1:C1)', { row: 3, column: 2 })).toMatchObject({
    address: "'My sheet'!C4",
    request: { pricing: { contract: { spot: 50, strike: 45 } } },
  });
});

test('the record of a formula that has been typed over is not trusted', async () => {
  expect((await subjectOf(await addInWith(SPILL), '=JDCALL(INDIRECT("A2"))')).state).toBe('unrecorded');
});

test('a formula that has not been calculated since the workbook was opened is read from its text', async () => {
  expect(await subjectOf(createAddIn(), '=JDCALL(41,40,8%,SQRT(0.04),5,0,0.2,6/12)')).toMatchObject({
    request: { pricing: { contract: { type: 'call', spot: 41, rate: 0.08, volatility: 0.2 } } },
  });
});

test('a cell that computes with a price is marked as doing so', async () => {
  expect(await subjectOf(await addInWith(SPILL), '=100*JDPUT(A2)')).toMatchObject({
    state: 'evaluated',
    direct: false,
  });
});

test('the latest calculation stands in for a cell without a price', async () => {
  expect((await subjectOf(createAddIn(), '=SUM(A1)')).state).toBe('none');
  expect(await subjectOf(await addInWith(SPILL), '=SUM(A1)')).toMatchObject({ address: "'My sheet'!B2" });
});

test('a calculation that the user stopped is reported, not asked for again', async () => {
  const addIn = createAddIn();
  const slow = { name: 'JDPUT', args: [40, 40, 0.08, 0.2, 5, 0, 0.2, 1, 20000, 'american'] };
  const { result } = addIn.evaluate(slow, 'Sheet1!A1');
  addIn.stop();
  await result;
  expect((await subjectOf(addIn, '')).request).toEqual({ error: expect.stringMatching(/stopped/i) });
});
