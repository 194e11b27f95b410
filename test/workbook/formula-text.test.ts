import { functionsCalled, inNamespace, isSoleCall, tokensOf } from '../../src/workbook/formula-text';
import { addressOf, areaName, reference } from '../../src/workbook/address';

test.each([
  '=JDPUT(40,40,0.08,SQRT(0.05),5,0,SQRT(0.05),1,400,"american")',
  '=+jdput(A1:A9,(B1+1)*2)',
  '=JD.JDCALL(A1)',
  `=JDPRICE('Book (2)'!A1,"(")`,
  '=JDPUT(A1,"JDCALL(")',
])('%s shows the result of its one call', (formula) => {
  expect(isSoleCall(formula)).toBe(true);
});

test.each([
  '=100*JDPUT(A1)',
  '=-JDPUT(A1)',
  '=JDPUT(A1)%',
  '=JDPUT(A1)-JDPUT(A2)',
  '=JDPUT(A1)*SQRT(2)',
  '=TRANSPOSE(JDPUT(A1:A9))',
  '=JDIMPLIEDVOL(JDPUT(A1),A2)',
  '=SUM(A1)',
])('%s may show something else', (formula) => {
  expect(isSoleCall(formula)).toBe(false);
});

test('calls are found outside text only', () => {
  expect(functionsCalled('=IF(A1="JDINFO(",jdput(A2),JDCALL (A2))')).toEqual(['JDPUT', 'JDCALL']);
});

test('a text, a reference and a function of another file are each one token', () => {
  const tokens = [
    '[1]!JDPUT',
    '(',
    "'a (1)'!$A$1:$B$2",
    ',',
    '-',
    '1E-3',
    ',',
    '"x!"',
    '&',
    '#REF!',
    '+',
    'Book[K]',
    ')',
  ];
  expect(tokensOf(tokens.join(''))).toEqual(tokens);
});

test('a namespace goes before calls, and not into text or the name of a sheet', () => {
  expect(inNamespace(`=JDPUT('JDPUT(1)'!A1,"JDCALL(")-JDCALL(A2)`, 'JD')).toBe(
    `=JD.JDPUT('JDPUT(1)'!A1,"JDCALL(")-JD.JDCALL(A2)`,
  );
});

test('addresses are written as Excel writes them', () => {
  expect([25, 26, 701, 702, 16383].map((column) => areaName({ row: 0, column }))).toEqual([
    'Z1',
    'AA1',
    'ZZ1',
    'AAA1',
    'XFD1',
  ]);
  expect(reference({ row: 1, column: 25, rows: 9, columns: 2 })).toBe('$Z$2:$AA$10');
  expect(addressOf("Ann's book", { row: 1, column: 1 })).toBe("'Ann''s book'!B2");
});
