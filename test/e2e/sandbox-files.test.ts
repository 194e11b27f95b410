import { unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { eventually, sharedSandbox } from '../support/sandbox-page';
import { readSavedWorkbook } from '../support/saved-workbook';

const sandbox = sharedSandbox();

const fixture = (name) => readFileSync(path.join(__dirname, 'fixtures', name));
const noticeSays = (text) => eventually(async () => expect(await sandbox.notices()).toMatch(text));
const rangeShows = (range, cells) =>
  eventually(async () => expect((await sandbox.values(range)).flat()).toEqual(cells));
const save = () => sandbox.downloaded(() => sandbox.click('Save as .xlsx'));

/** The paper's European put, and its American put on 400 steps. */
const [EUROPEAN, AMERICAN] = ['6.6960', '7.0270'];
const PAPER_CASE = '40,0.08,SQRT(0.05),5,0,SQRT(0.05),1';

describe('a workbook from Excel', () => {
  test('opens over the untouched first sheet without asking, and says what it left out', async () => {
    await sandbox.openFile('model.xlsx', fixture('model.xlsx'));
    await noticeSays(/Opened model.xlsx. Left out: charts, comments, tables.*other workbooks.*#NAME\?: _XLL.BDP/);
    expect(await sandbox.sheetNames()).toEqual(['Model', "Ann's inputs"]);
  });

  test('keeps text, dates and formats', async () => {
    await rangeShows('A1:A6', ['Prices', '=1+1', '007', 'TRUE', '2027-06-18 15:30', '0.12 days']);
    expect(await sandbox.stored('A6')).toBe(0.123456789012345);
  });

  test('calculates its formulas afresh: prefixed, named, spilled, shared and over a table', async () => {
    await rangeShows('B2:B9', [EUROPEAN, AMERICAN, EUROPEAN, '120', '_xlfn.SEQUENCE(2', '9', '12.5', '#NAME?']);
    await rangeShows('E2:E4', [EUROPEAN, EUROPEAN, EUROPEAN]);
    await rangeShows('G5:G7', ['3', '6', '9']);
    expect(await sandbox.formulas('E2')).toEqual([[`=JDPUT(D2#,${PAPER_CASE})`]]);
  });

  test('is saved as Excel stores it, with its values', async () => {
    await sandbox.fill({ B10: '=SUM(SORT(@F5:F7*0+1),MAP(D2#,LAMBDA(x,x)))', B11: '=JDPUT(1)' });
    const { name, bytes } = await save();
    const { malformed, sheets, names, parts } = await readSavedWorkbook(sandbox.page, bytes);
    expect([name, malformed, names]).toEqual(['model.xlsx', [], { Spot: "'Ann''s inputs'!$A$2" }]);
    expect(parts['xl/metadata.xml']).toContain('fDynamic="1"');
    expect(sheets.Model.widths[0]).toBeCloseTo(30.7, 1);
    const european = expect.closeTo(Number(EUROPEAN), 4);
    expect(sheets.Model.cells).toMatchObject({
      A1: { value: 'Prices', bold: true, fill: 'FF1F4E79' },
      A2: { value: '=1+1', formula: undefined },
      A3: { value: '007' },
      A4: { value: true },
      A5: { value: expect.closeTo(46556 + 15.5 / 24, 8), format: 'yyyy-mm-dd hh:mm' },
      B2: { formula: `_xldudf_JDPUT(40,${PAPER_CASE})`, value: european, spill: 'B2' },
      B4: { formula: `_xlfn.LET(_xlpm.s,'Ann''s inputs'!$A$2,_xldudf_JDPUT(_xlpm.s,${PAPER_CASE}))` },
      B10: {
        formula:
          'SUM(_xlfn._xlws.SORT(_xlfn.SINGLE(F5:F7)*0+1),_xlfn.MAP(_xlfn.ANCHORARRAY(D2),_xlfn.LAMBDA(_xlpm.x,_xlpm.x)))',
      },
      B11: { value: '#VALUE!', isError: true },
      E2: { formula: `_xldudf_JDPUT(_xlfn.ANCHORARRAY(D2),${PAPER_CASE})`, value: european, spill: 'E2:E4' },
      E4: { formula: undefined, value: european, format: '0.0000' },
      G6: { formula: 'F6*$F$7', value: 6, spill: undefined },
    });
    expect(sheets["Ann's inputs"].cells.C3.value).toBe(-180);
  });
});

const compoundFile = (stream) =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(stream, 'utf16le')]);
const withPart = (name, bytes) => zipSync({ ...unzipSync(fixture('model.xlsx')), [name]: bytes }, { level: 1 });

test.each([
  ['is cut short', () => fixture('model.xlsx').subarray(0, 3000), /damaged or incomplete/],
  [
    'has a broken sheet',
    () => withPart('xl/worksheets/sheet2.xml', Buffer.from('<worksheet><sheetData><row><c r="A1"><v>1')),
    /damaged/,
  ],
  ['is encrypted', () => compoundFile('EncryptedPackage'), /encrypted.*without a password/],
  ['is an .xls', () => compoundFile('Workbook'), /older .xls format/],
  ['is some other archive', () => zipSync({ 'chain.csv': Buffer.from('1,2') }), /not an .xlsx/],
  ['unpacks to too much', () => fixture('unpacks-to-51-MB.xlsx'), /unpacks to 51 MB, and the limit is 50 MB/],
])('a file that %s is refused, and the workbook is untouched', async (fault, contents, cause) => {
  await sandbox.openFile(`${fault}.xlsx`, contents());
  await noticeSays(new RegExp(`${fault}.xlsx was not opened.*${cause.source}`));
  expect(await sandbox.shown('B3')).toBe(AMERICAN);
});

test('a dropped file that is too large is refused', async () => {
  await sandbox.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(20_000_001)], 'huge.csv'));
    document.querySelector('canvas').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await noticeSays(/huge.csv was not opened. It is 21 MB, and the limit is 20 MB/);
});

test('Open asks before it replaces work, and dates that count from 1904 keep their day', async () => {
  await sandbox.openFile('dates.xlsx', fixture('dates-1904.xlsx'));
  await sandbox.click('Cancel');
  expect(await sandbox.shown('B3')).toBe(AMERICAN);
  await sandbox.openFile('dates.xlsx', fixture('dates-1904.xlsx'));
  await sandbox.click('Replace');
  await noticeSays(/counted from 1904/);
  await rangeShows('A2:A3', ['18:00', '365']);
  expect(await sandbox.stored('A1')).toBe(46556);
});

test('New asks too, and can save the workbook first', async () => {
  await sandbox.click('New');
  const { name } = await sandbox.downloaded(() => sandbox.click('Save as .xlsx, then replace'));
  expect(name).toBe('dates.xlsx');
  await eventually(async () => expect(await sandbox.sheetNames()).toEqual(['Sheet1']));
});

test('a formula outlives a reload; a chain from a CSV is fitted, saved and opened with the same numbers', async () => {
  await sandbox.enter('A1', `=JDPUT(40,${PAPER_CASE})`);
  await rangeShows('A1', [EUROPEAN]);
  await sandbox.saved();
  await sandbox.reload();
  await rangeShows('A1', [EUROPEAN]);

  await sandbox.openFile('XYZ chain.csv', fixture('chain.csv'));
  await noticeSays(/as the sheet "XYZ chain"/);
  const fit = (output) => `=JDFIT("${output}",A:F,100,0.05,"european","today=2027-01-04; sigma=flat")`;
  await sandbox.enter('H1', fit('model'));
  await sandbox.fill({
    K1: fit('schedule'),
    H12: '=JDPUT(I1,SEQUENCE(3,1,90,10),0.05,0,I2,I3,I4,0.4,,,0,"today=2027-01-04",K1#)',
  });
  const { bytes } = await save();
  const { cells } = (await readSavedWorkbook(sandbox.page, bytes)).sheets['XYZ chain'];
  const before = await sandbox.values('A1:M40');
  // The chain was made with lambda 1, gamma -0.1 and delta 0.15. Its row 16 has the put at 100 for 0.4 years.
  expect(['I2', 'I3', 'I4'].map((cell) => cells[cell].value)).toEqual(
    [1, -0.1, 0.15].map((input) => expect.closeTo(input, 2)),
  );
  expect(cells.H13.value).toBeCloseTo((cells.E16.value + cells.F16.value) / 2, 2);

  await sandbox.openFile('fitted.xlsx', bytes);
  await sandbox.click('Replace');
  await noticeSays(/Opened fitted.xlsx.\s+Close/);
  await eventually(async () => expect(await sandbox.values('A1:M40')).toEqual(before));
  const again = await readSavedWorkbook(sandbox.page, (await save()).bytes);
  expect(again.sheets['XYZ chain'].cells).toEqual(cells);
});

test('nothing failed, and nothing was asked of another origin', () => {
  expect(sandbox.faults).toEqual([]);
});
