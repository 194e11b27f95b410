/** Where Univer and Excel differ. The expected values are Excel's by its documented rules: see fixtures/workbooks.py. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { eventually, sharedSandbox } from '../support/sandbox-page';
import { readSavedWorkbook } from '../support/saved-workbook';

const sandbox = sharedSandbox();

const fixture = (name) => readFileSync(path.join(__dirname, 'fixtures', name));
const noticeSays = (text) => eventually(async () => expect(await sandbox.notices()).toMatch(text));
const shown = async (range) => (await sandbox.values(range)).flat().join(' ').trim();
const rangeShows = (range, text) => eventually(async () => expect(await shown(range)).toBe(text));

async function replaceWith(name, bytes = fixture(name)) {
  await sandbox.openFile(name, bytes);
  await sandbox.click('Replace');
  await noticeSays(`Opened ${name}`);
}

/** Enters formulas along row 20, each with three rows to spill into, and checks what each shows. */
async function expectResults(cases) {
  const columns = cases.map((_, index) => String.fromCharCode(65 + index));
  await sandbox.fill(Object.fromEntries(cases.map(([formula], index) => [`${columns[index]}20`, formula])));
  await eventually(async () => {
    const results = await Promise.all(columns.map((column) => shown(`${column}20:${column}22`)));
    expect(cases.map(([formula], index) => [formula, results[index]])).toEqual(cases);
  });
  await sandbox.page.evaluate(
    () => void globalThis.univerAPI.getActiveWorkbook().getActiveSheet().getRange('A20:P20').clear(),
  );
}

/** What the sheet Rules shows, whether it was opened, stored or saved. */
async function expectRules() {
  await rangeShows('A2:A5', '0 0 4 #VALUE!');
  await rangeShows('B2:D4', '-0.36 72 312 -0.4 80 320 -0.44 88 328');
  await rangeShows('F2:F4', '72 80');
  await rangeShows('G2:I5', '36 40 37 36 40 41   45   #N/A');
  await rangeShows('K2:K6', '0.9048 -4.1 0.1699 0.7486 2.0009');
  expect(await sandbox.stored('K7')).toBeCloseTo(100 / 0.95, 3);
  await rangeShows('M2:M4', '44 -117 #SPILL!');
}

describe('an opened workbook', () => {
  test('intersects, keeps its fixed arrays, iterates, and agrees with its file', async () => {
    await sandbox.openFile('rules.xlsx', fixture('excel-rules.xlsx'));
    await noticeSays(/25 formulas give the values that the file stored/);
    await expectRules();
    expect(await sandbox.formulas('A2')).toEqual([['=MAX(@Spot-@Strike,0)']]);
  });

  test('takes a sign or a percent on any name or variable', () =>
    expectResults([
      ['=--Years^2', '4'],
      ['=2^-Years+Years%', '0.27'],
      ['=-Spot', '-36 -40 -44'],
      ['=-Both*2', '-4.1'],
      ['=LET(x,0.05,IFERROR(EXP(-x),0))', '0.9512'],
      ['=LET(rate,2,d1,-Rate,r,+d1,-r%)', '0.02'],
      ['=MAP(Spot,LAMBDA(x,-x))', '-36 -40 -44'],
      ['=LET(k,2,f,LAMBDA(x,-k*x),f(1)+f(2))', '-6'],
    ]));

  test("lets a name be a function's, and follows it when it is renamed", async () => {
    await sandbox.page.evaluate(
      () => void globalThis.univerAPI.getActiveWorkbook().insertDefinedName('Price', 'Data!$D$2'),
    );
    await sandbox.fill({ O1: '=-Price*@Price' });
    await sandbox.page.evaluate(
      () => void globalThis.univerAPI.getActiveWorkbook().getDefinedName('Price').setName('Cost'),
    );
    expect(await sandbox.formulas('O1')).toEqual([['=-Cost*@Cost']]);
    await rangeShows('O1', '-4');
  });

  test('takes a whole range in a typed formula unless it has @', () =>
    expectResults([
      ['=SUM(A2:A4+1)', '7'],
      ['=IF(TRUE,Spot)', '36 40 44'],
      ['=SUM(COUNTIFS(A2:A4,Z19:Z21+{0;4;5}))', '3'],
      ['=ROUND(SUM(LINEST(Spot,{1;2;3})),6)', '36'],
      ['=1+{1;2}', '2 3'],
      ['=@Data!A1:A1', 'S'],
      ['=@SEQUENCE(3)', '1'],
      ['=2*B20#', '72 80 88'],
    ]));

  test('gives what Excel does for a whole column or row, or #SPILL!, and its sheet stays its size', async () => {
    await expectResults([
      ['=Data!D:D*2', '#SPILL!'],
      ['=AA:AA', '#SPILL!'],
      ['=Data!2:2', '#SPILL!'],
      ['=TRANSPOSE(Data!D:D)', '#SPILL!'],
      ['=AVERAGE(Data!D:D*1)', '#SPILL!'],
      ['=JDPUT(Data!D:D,40,0,0,0,0,0,0)', '39.95 38'],
      ['=JDPUT(Data!1:1,40,0,0,0,0,0,0)', '#SPILL!'],
      ['=ROWS(Data!D:D)', '1048576'],
      ['=COUNTBLANK(Data!2:2)', '16381'],
      ['=SUM(OFFSET(Data!A:A,0,1))', '120'],
      ['=INDEX(Data!A:A,5000)', '0'],
      ['=VLOOKUP(44,Data!$1:$1048576,2,FALSE)', '40'],
      ['=COUNTBLANK(Data!A2:A65536)', '65532'],
      ['=FILTER(Data!A:A,Data!B:B=40)', '36 40 44'],
    ]);
    expect(await sandbox.rowCount()).toBe(1000);
  });

  test('takes whole columns as a book or a schedule', async () => {
    await sandbox.fill({
      T1: 'quantity',
      U1: 'type',
      V1: 'K',
      W1: 'T',
      T2: 2,
      U2: 'put',
      V2: 50,
      W2: 0,
      X1: 0.5,
      Y1: 3,
    });
    await expectResults([
      ['=ROUND(JDBOOK("value",T:W,,,,,"S=40; r=0; sigma=0.2; lambda=0; gamma=0; delta=0"),6)', '20'],
      ['=ROUND(JDPUT(40,50,0,0.001,0,0,0,1,,,,,X:Y),2)', '13'],
    ]);
  });

  test('goes on calculating after a function fails', async () => {
    await sandbox.page.evaluate(
      () => void globalThis.univerAPI.getFormula().registerFunction('FAIL', () => null.fails),
    );
    await expectResults([
      ['=FAIL()', '#VALUE!'],
      ['=1+1', '2'],
    ]);
  });

  test('stops growing for a spill that follows the size of the sheet, and grows for the next in that cell', async () => {
    await sandbox.fillWhenShown('AC2', '#SPILL!', { AB1: '=SUM(AA:AA)', AC2: '=SEQUENCE(1500)' });
    await sandbox.fill({ AB1: '=AA:AA*2', AC2: '=AB1#' });
    await rangeShows('AC1501', '1500');
    await sandbox.fill({ AB2: '=ROWS(UNIQUE(AD:AD))', AD1: '=SEQUENCE(2000)' });
    await rangeShows('AB2', '2001');
    await sandbox.fill({ AD1: 1, AA1400: 7, AC2: 1 });
    await rangeShows('AB1', '7');
  });

  test('follows an edit through @, and moves a LAMBDA with its fill', async () => {
    await sandbox.fill({ P1: 1, P2: 2, P3: '=@INDEX(Spot,P1)' });
    await sandbox.page.evaluate(() => {
      const sheet = globalThis.univerAPI.getActiveWorkbook().getActiveSheet();
      sheet.getRange('Q1:Q2').setValues([[{ f: '=MAP(10,LAMBDA(x,x*P1))', si: 'filled' }], [{ si: 'filled' }]]);
    });
    await rangeShows('P1:Q3', '1 10 2 20 36');
    await sandbox.fill({ P1: 3 });
    await rangeShows('P1:Q3', '3 30 2 20 44');
    const setStrike = (K) =>
      sandbox.page.evaluate(
        (K) => void globalThis.univerAPI.getActiveWorkbook().getSheetByName('Data').getRange('B4').setValue(K),
        K,
      );
    await setStrike(41);
    await rangeShows('A2:A4', '0 0 3');
    await setStrike(40);
  });

  test('is the same after a reload', async () => {
    await sandbox.saved();
    await sandbox.reload();
    await expectRules();
  });
});

describe('a saved file', () => {
  let bytes, saved;
  beforeAll(async () => {
    await sandbox.fill({
      R1: 'a_x000D_b',
      R2: '=R1&"_x0041_"',
      R3: '="#N/A"',
      R4: '=SUM(Spot*2)',
      R5: '=JDCALL(41,40,0,0,0,0,0,0)',
    });
    ({ bytes } = await sandbox.downloaded(() => sandbox.click('Save as .xlsx')));
    saved = await readSavedWorkbook(sandbox.page, bytes);
  });

  test('has each kind of formula as Excel stores it, errors as errors, and text as it was', () => {
    expect(saved.malformed).toEqual([]);
    expect(saved.sheets.Rules.cells).toMatchObject({
      A2: { formula: 'MAX(Spot-Strike,0)', spill: undefined, fixed: undefined },
      A5: { value: '#VALUE!', isError: true },
      F2: { formula: 'Spot*2', fixed: 'F2:F3' },
      I5: { value: '#N/A', isError: true },
      M2: { formula: 'INDEX(_xlfn.BYCOL(Data!A2:B4,_xleta.MAX),1)' },
      R1: { value: 'a_x005F_x000D_b' },
      R3: { value: '#N/A', isError: false },
      R4: { value: 240, spill: 'R4' },
    });
    expect(saved.parts['xl/workbook.xml']).toContain('iterate="1"');
  });

  test("names the manifest's add-in and the functions that it uses, and does not ask to be recalculated", () => {
    const [, id, version] = /<Id>(.*)<\/Id>\s*<Version>(.*)<\/Version>/.exec(
      readFileSync(path.join(__dirname, '../../manifest.xml'), 'utf8'),
    );
    const { parts } = saved;
    expect(parts['xl/webextensions/webextension1.xml']).toContain(`<we:reference id="${id}" version="${version}"`);
    expect(parts['xl/webextensions/webextension1.xml'].match(/_xldudf_\w+/g)).toEqual(['_xldudf_JDCALL']);
    expect(parts['_rels/.rels']).toContain('Target="xl/webextensions/taskpanes.xml"');
    expect(parts['xl/webextensions/_rels/taskpanes.xml.rels']).toContain('Target="webextension1.xml"');
    expect(parts['[Content_Types].xml'].match(/webextensions\//g)).toHaveLength(2);
    expect(parts['xl/workbook.xml']).not.toContain('fullCalcOnLoad');
  });

  test('opens with the same results', async () => {
    await replaceWith('again.xlsx', bytes);
    await noticeSays(/formulas give the values that the file stored/);
    await expectRules();
    await rangeShows('R1:R5', 'a_x000D_b a_x000D_b_x0041_ #N/A 240 1');
  });

  test('from release 1.1 keeps its spills and its sums over names, and its prices raise no alarm', async () => {
    await replaceWith('saved-by-1.1.xlsx');
    await noticeSays(/9 formulas give the values that the file stored/);
    await rangeShows('B1:C3', '72 240 80  88');
  });
});

describe('the comparison with a file', () => {
  test('lists what differs, and not rounding, a price that moved, a time, or what follows from the clock', async () => {
    await replaceWith('stored-values.xlsx');
    await noticeSays(/6 cells differ from the file/);
    const rows = await sandbox.page.locator('#notices tbody tr').allInnerTexts();
    // The put is worth 5.573526 by Black and Scholes.
    expect(rows.map((row) => row.split('\t'))).toEqual([
      ['Wrong!A1', expect.stringMatching(/^5.575526/), expect.stringMatching(/^5.573526/)],
      ['Wrong!C3', '30', '3'],
      ['Wrong!C4', 'empty', '4'],
      ['Wrong!A2', expect.stringMatching(/^11.148952/), expect.stringMatching(/^11.147052/)],
      ['Wrong!A3', '"<b>2"', '"<b>1"'],
      ['Wrong!A4', '7', '#DIV/0!'],
    ]);
  });

  test('leaves each cell with its own value, and goes to one at a click', async () => {
    await sandbox.page.evaluate(() => void globalThis.univerAPI.getActiveWorkbook().getSheetByName('Moved').activate());
    expect(await sandbox.stored('A2')).toBeCloseTo(5573.526, 3);
    await sandbox.click('Wrong!A4');
    await eventually(async () =>
      expect(
        await sandbox.page.evaluate(() => globalThis.univerAPI.getActiveWorkbook().getActiveCell().getA1Notation(true)),
      ).toBe('Wrong!A4'),
    );
  });
});

test('nothing failed, and nothing was asked of another origin', () => {
  expect(sandbox.faults).toEqual([]);
});
