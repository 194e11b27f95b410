import { openWorkbook } from '../support/excel-workbook';

const area = (row, column, rows, columns) => ({ row, column, rows, columns });
const CHAIN = [['Calls of ACME'], ['Strike', 'Bid', 'Ask'], [100, null, '#N/A'], [105, 0, 1.5]];

let excel;
beforeEach(() => {
  excel = openWorkbook();
  excel.sheet.fill(2, 1, CHAIN);
  excel.sheet.fill(7, 1, [['a note further down']]);
});

async function allFormulas() {
  const cells = [];
  for await (const batch of excel.workbook.formulas()) cells.push(...batch.cells);
  return cells;
}

test('one selected cell stands for the block round it, with its title', async () => {
  excel.host.select(excel.sheet, 5, 3);
  expect(await excel.workbook.selectedTable()).toEqual({
    sheet: 'Sheet1',
    area: area(2, 1, 4, 3),
    values: [['Calls of ACME', null, null], ...CHAIN.slice(1)],
  });
});

test('selected columns are cut to what is filled, and an empty selection is refused', async () => {
  excel.host.select(excel.sheet, 0, 2, 2 ** 20, 5);
  expect((await excel.workbook.selectedTable()).area).toEqual(area(3, 2, 3, 2));
  excel.host.select(excel.sheet, 20, 20);
  await expect(excel.workbook.selectedTable()).rejects.toThrow(/selection is empty/);
});

test('a given range keeps its top left corner', async () => {
  const { values } = await excel.workbook.table('Sheet1', area(0, 3, 2 ** 20, 2));
  expect(values).toEqual([[null], [null], [null], ['Ask'], ['#N/A'], [1.5]]);
  expect((await excel.workbook.table('Sheet1', area(50, 50, 9, 9))).values).toEqual([[null]]);
});

test('a given range is read once the user stops editing', async () => {
  excel.host.editing = true;
  const reading = excel.workbook.table('Sheet1', area(5, 1, 1, 1));
  setTimeout(() => (excel.host.editing = false), 50);
  expect((await reading).values).toEqual([[105]]);
});

test('a table of more than the 5 MB of one answer is read whole, and one past the limit is refused', async () => {
  const texts = Array.from({ length: 301 }, (_, row) => [`${row}`.padEnd(20_000, '.')]);
  excel.sheet.fill(0, 9, texts);
  expect((await excel.workbook.table('Sheet1', area(0, 9, 400, 1))).values).toEqual(texts);
  excel.sheet.fill(600_000, 9, [['stray']]);
  await expect(excel.workbook.table('Sheet1', area(0, 9, 2 ** 20, 1))).rejects.toThrow(/J1:J600001 is too large/);
});

test("a sheet's own name comes before the workbook's, and a constant is no range", async () => {
  const { host, sheet, workbook } = excel;
  const other = host.root.Worksheets.Add('Other');
  host.root.Names.Add('spot', sheet.GetRangeByIndexes(1, 1));
  other.Names.Add('spot', other.GetRangeByIndexes(2, 2));
  host.root.Names.Add('days');
  expect(await workbook.namedArea('Sheet1', 'spot')).toEqual({ sheet: 'Sheet1', area: area(1, 1, 1, 1) });
  expect(await workbook.namedArea('Other', 'spot')).toEqual({ sheet: 'Other', area: area(2, 2, 1, 1) });
  expect([await workbook.namedArea('Other', 'days'), await workbook.namedArea('Other', 'x')]).toEqual([
    undefined,
    undefined,
  ]);
});

test('formulas are found on every sheet, once each, however far apart, and text is no formula', async () => {
  const far = excel.host.root.Worksheets.Add('Far');
  excel.host.root.Worksheets.Add('Empty');
  excel.sheet.fill(0, 0, [[{ formula: '=1/0', value: '#DIV/0!' }, '=text']]);
  far.fill(0, 0, [
    [
      { formula: '=1', value: 1 },
      { formula: '=2', value: 2 },
    ],
  ]);
  far.fill(1_000_000, 16_000, [[{ formula: '=3', value: 3 }]]);
  expect((await allFormulas()).map(({ sheet, cell, formula, value }) => [sheet, cell.row, formula, value])).toEqual([
    ['Sheet1', 0, '=1/0', '#DIV/0!'],
    ['Far', 0, '=1', 1],
    ['Far', 0, '=2', 2],
    ['Far', 1_000_000, '=3', 3],
  ]);
});

test('going to a cell shows its sheet, unless that is hidden or gone', async () => {
  const other = excel.host.root.Worksheets.Add('Other');
  await excel.workbook.select('Other', { row: 4, column: 2 });
  expect(excel.host.active).toMatchObject({ sheet: { Name: 'Other' }, row: 4, column: 2 });
  other.Visibility = 'Hidden';
  await expect(excel.workbook.select('Other', { row: 0, column: 0 })).rejects.toThrow(/"Other" is hidden/);
  await expect(excel.workbook.select('Gone', { row: 0, column: 0 })).rejects.toThrow(/renamed or deleted/);
});
