import { createAddIn } from '../../src/functions';
import { findSubject, sourceOf } from '../../src/taskpane/subject/subject';

const B2 = { row: 1, column: 1 };
const SPILL = { name: 'JDPUT', args: [[[30], [40], [50]], [[35, 45]], 0.08, 0.2, 5, 0, 0.2, 1] };

const selecting = (formula, cell = B2) => ({
  sheet: 'My sheet',
  cell,
  anchor: B2,
  formula,
  value: 1,
  manualCalculation: false,
});

async function addInWith(formula) {
  const addIn = createAddIn();
  await addIn.evaluate(formula, "'My sheet'!B2").result;
  return { addIn, latest: addIn.activity.snapshot().recent[0] };
}

test('a cell inside a spill stands for its own contract', async () => {
  const { addIn } = await addInWith(SPILL);
  const subject = findSubject(addIn, selecting('=JDPUT(A2:A4,B1:C1)', { row: 3, column: 2 }));
  expect(sourceOf(subject)).toMatchObject({
    address: "'My sheet'!C4",
    pricing: { contract: { spot: 50, strike: 45 } },
  });
});

test('the record of a formula that has been typed over is not trusted', async () => {
  const { addIn } = await addInWith(SPILL);
  expect(findSubject(addIn, selecting('=JDCALL(A2)')).state).toBe('unrecorded');
});

test('a cell that computes with a price is marked as doing so', async () => {
  const { addIn } = await addInWith(SPILL);
  expect(findSubject(addIn, selecting('=100*JDPUT(A2)'))).toMatchObject({ state: 'evaluated', direct: false });
});

test('the latest calculation stands in for a cell without a price', async () => {
  const { addIn, latest } = await addInWith(SPILL);
  expect(findSubject(addIn, selecting('=SUM(A1)')).state).toBe('none');
  expect(sourceOf(findSubject(addIn, selecting('=SUM(A1)'), latest))).toMatchObject({ address: "'My sheet'!B2" });
});

test('a calculation that the user stopped is reported, not asked for again', async () => {
  const addIn = createAddIn();
  const slow = { name: 'JDPUT', args: [40, 40, 0.08, 0.2, 5, 0, 0.2, 1, 20000, 'american'] };
  const { result } = addIn.evaluate(slow, 'Sheet1!A1');
  addIn.stop();
  await result;
  const subject = findSubject(addIn, undefined, addIn.activity.snapshot().recent[0]);
  expect(subject.request).toEqual({ error: expect.stringMatching(/stopped/i) });
});
