import { createAddIn } from '../../src/functions';
import { readCalls } from '../../src/taskpane/subject/arguments/read-calls';
import { References } from '../../src/taskpane/subject/arguments/references';
import { openWorkbook } from '../support/excel-workbook';
import { PAPER_PRICES } from '../support/paper-market';

const { host, sheet, workbook } = openWorkbook();
sheet.fill(0, 0, [
  [40, 'dividend', null, '#REF!'],
  [45, 'earnings'],
]);
sheet.fill(299, 40, [[{ formula: '=SEQUENCE(2)', value: 1 }], [{ anchor: [299, 40], value: 2 }]]);
host.root.Worksheets.Add("Ann's book").fill(0, 0, [[7]]);
host.root.Names.Add('spot', sheet.GetRangeByIndexes(1, 0));

function callsOf(formula, { addIn = createAddIn(), blanksAsZero = false } = {}) {
  const source = { sheet: 'Sheet1', cell: { row: 0, column: 9 }, formula };
  const own = { ...workbook, blanksAsZero };
  return readCalls({ addIn, workbook: own }, new References(own), source, new AbortController().signal);
}

const firstArguments = async (...given) => (await callsOf(...given)).map((call) => call.formula?.args[0]);

test.each([
  ['-2^2+10%*SQRT(4)', 4.2],
  ['2*3^2-8/2/2', 16],
  ['$A$1*(1+{-0.5,0.5})', [[20, 60]]],
  ['TRANSPOSE(A1:A3)', [[40, 45, null]]],
  ["'Ann''s book'!A1+spot", 52],
  ['AO300#', [[1], [2]]],
  ['"eps="&0.1+0.2&C1', 'eps=0.3'],
  ['DATE(2027,13,1)', 46753],
  ['A1/C1', '#DIV/0!'],
  ['D1*2', '#REF!'],
  ['IF(C1="",1,2)', 1],
  ['LET(spot,3,b,spot*2,b+A1)', 46],
  ['FILTER(A1:B2,B1:B2<>"Earnings")', [[40, 'dividend']]],
  ['A:A', [[40], [45]]],
  ['', null],
])('the argument %s is read as Excel works it out', async (text, value) => {
  expect(await firstArguments(`=JD.JDPUT(${text},1)`)).toEqual([value]);
});

test('the arguments are quoted as they are written', async () => {
  const [{ texts }] = await callsOf('=JDPUT((A1+1)*(2-1), $A$2,,")")');
  expect(texts).toEqual(['(A1+1)*(2-1)', '$A$2', '', '")"']);
});

test('a blank is 0 where the host makes it so', async () => {
  expect(await firstArguments('=JDPUT(A2:A3)', { blanksAsZero: true })).toEqual([[[45], [0]]]);
});

test.each([
  ['INDEX(A:A,2)', 'it uses INDEX.'],
  ['Quotes[@Strike]', 'it uses Quotes[@Strike].'],
  ['[Other.xlsx]Sheet1!A1', 'it uses [Other.xlsx]Sheet1!A1.'],
  ['Sheet1:Sheet3!A1', 'it uses Sheet1:Sheet3!A1.'],
  ['unknown', 'it uses unknown.'],
  ['B1+1', 'it uses arithmetic on text.'],
  ['@A1:A2', 'it uses the operator "@".'],
  ['Gone!A1', 'renamed or deleted.'],
])('the argument %s is not guessed at', async (text, reason) => {
  expect(await callsOf(`=JDPUT(${text})`)).toEqual([{ problem: expect.stringContaining(reason), curable: true }]);
});

test('a call inside another is priced for it', async () => {
  const formula = '=JDIMPLIEDVOL(JDPUT(A1,40,8%,SQRT(0.05),5,0,SQRT(0.05),1),"put")';
  expect(await firstArguments(formula)).toEqual([40, expect.closeTo(PAPER_PRICES.model.european, 5)]);
});

test('a branch that is not taken is left out, and one that may not be is marked', async () => {
  expect(await firstArguments('=IF(A1>42,JDPUT(1),JDCALL(2))')).toEqual([2]);
  expect(await callsOf('=IF(ISBLANK(A1),"",JDPUT(1))+JDPUT(2)')).toMatchObject([{ certain: false }, { certain: true }]);
});

test('a call in a LAMBDA, or in what is no formula, is said to be unknown', async () => {
  expect(await callsOf('=MAP(A1:A2,LAMBDA(spot,JDPUT(spot)))')).toEqual([{ problem: expect.stringMatching('LAMBDA') }]);
  expect(await callsOf('=JDPUT(1')).toEqual([{ problem: 'Its formula could not be read.' }]);
});

test('arguments that cannot be read come from the recorded call that agrees with the rest', async () => {
  const addIn = createAddIn();
  for (const args of [
    [11, 40],
    [12, 45],
  ])
    await addIn.evaluate({ name: 'JDPUT', args }, 'Sheet1!J1').result;
  const formula = '=JDPUT(RAND(),A2)-JDPUT(RAND(),A1)+JDPUT(RAND(),50)';
  expect(await firstArguments(formula, { addIn })).toEqual([12, 11, undefined]);
});
