import { startOfficeRuntime } from '../support/office-runtime';
import { PAPER_PRICES, putArguments } from '../support/paper-market';

let excel;
beforeAll(async () => (excel = await startOfficeRuntime()));

const put = (changes) => excel.invoke('JDPUT', putArguments(changes));

test("the built bundle gives Excel the paper's American put, with no pane and no workers", async () => {
  expect((await put({ style: 'american' }).result).value).toEqual([[expect.closeTo(PAPER_PRICES.lattice.american, 4)]]);
});

test('a refusal reaches Excel with its message', async () => {
  expect(await put({ sigma: 20 }).result).toMatchObject({
    failed: true,
    value: expect.stringMatching('^sigma is 20, which means 2000%'),
  });
});

test('in a spill, an error cell becomes an error in its own place', async () => {
  const { value } = await put({ S: [[40], [{ type: 'CustomFunctionError', code: '#DIV/0!' }], [null]] }).result;
  expect(value).toMatchObject([
    [expect.closeTo(PAPER_PRICES.lattice.european, 4)],
    [{ code: '#VALUE!', message: expect.stringMatching('S holds the error #DIV/0!') }],
    [''],
  ]);
});

test('JDINFO spills plain rows', async () => {
  const { value } = await excel.invoke('JDINFO', ['put', ...putArguments({ options: 'eps=0.0025' })]).result;
  expect(value).toContainEqual(['kbar', 13]);
});

test("Excel's cancellation ends a long price", async () => {
  const long = put({ n: 90_000, style: 'american' });
  await put({ S: 41 }).result;
  long.cancel();
  expect(await long.result).toMatchObject({ failed: true, value: expect.stringMatching('stopped') });
});
