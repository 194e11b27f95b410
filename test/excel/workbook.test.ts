import { CALIBRATION } from '../../src/taskpane/examples/calibration';
import { gridDesign } from '../../src/taskpane/grid/design';
import { STARTING_INPUTS } from '../../src/taskpane/inputs';
import { openWorkbook as open, REQUIRED_API } from '../support/excel-workbook';
import { CELL } from '../support/fake-excel-range';

/** From A1 it covers A1:K25: three spots down D6:D8, two volatilities across E5:F5, and a chart in D10:K25. */
const GRID = gridDesign({
  inputs: {
    ...STARTING_INPUTS,
    n: 400,
    options: [
      ['mean', 'log'],
      ['nodes', 9],
    ],
  },
  output: 'price',
  rows: { input: 'S', values: [90, 100, 110] },
  columns: { input: 'sigma', values: [0.2, 0.3] },
});

describe('writing through Excel.run', () => {
  test('a grid is inputs, axes, one formula that refers to them, formats, a colour scale and a chart', async () => {
    const { host, sheets, workbook } = open();
    expect(await workbook.write(GRID, 'new sheet')).toBe('Grid!A1:K25');

    const sheet = sheets[1];
    const formulas = Object.entries(sheet.contents()).filter(([, cell]) => cell.formula);
    expect(formulas.map(([place, cell]) => [place, cell.formula])).toEqual([
      ['5,4', '=JDPRICE($B$5,$D$6:$D$8,$B$7,$B$8,$E$5:$F$5,$B$9,$B$10,$B$11,$B$12,$B$14,$B$6,$B$13,$A$15:$B$16)'],
    ]);
    expect(Object.fromEntries(sheet.GetRangeByIndexes(4, 0, 12, 2).Values)).toEqual({
      ...{ type: 'put', style: 'american', K: 100, r: 0.05, lambda: 1, gamma: -0.1, delta: 0.15 },
      ...{ T: 1, q: 0, n: 400, mean: 'log', nodes: 9 },
    });
    expect(sheet.cell(7, 5)).toEqual({ numberFormat: '0.0000' });
    expect(sheet.colourScales.map(({ area }) => area)).toEqual([{ row: 5, column: 4, rows: 3, columns: 2 }]);
    const spots = { row: 5, column: 3, rows: 3, columns: 1 };
    expect(sheet.Charts.Items[0].Series.Items.map(({ Name, cells }) => [Name, cells])).toEqual([
      ['sigma = 0.2', { x: spots, y: { ...spots, column: 4 } }],
      ['sigma = 0.3', { x: spots, y: { ...spots, column: 5 } }],
    ]);
    expect(host.active).toMatchObject({ sheet: { Name: 'Grid' }, row: 5, column: 4 });
  });

  test('a scale for gains and losses is white at 0, and reaches equally far each way', async () => {
    const { sheet, workbook } = open();
    const draw = (layout) => {
      const area = layout.putRow(1, 1, [-1, 3]);
      layout.colourScales.push({ ...area, diverging: true });
      return area;
    };
    await workbook.write({ name: 'P&L', columnWidths: [], draw }, 'selection');
    const reach = 'MAX(AGGREGATE(4,6,$B$2:$C$2),-AGGREGATE(5,6,$B$2:$C$2))';
    expect(sheet.colourScales[0].ColorScale.Criteria).toMatchObject({
      minimum: { formula: `=-${reach}` },
      midpoint: { type: 'Number', formula: '0', color: '#FFFFFF' },
      maximum: { formula: `=${reach}` },
    });
  });

  const grouped = (run) => run.mock.calls.filter(([options]) => options.mergeUndoGroup).length;

  test.each([
    [19, 0],
    [20, 1],
  ])('with ExcelApi 1.%i, an insert asks %i times to be one step of Undo', async (api, times) => {
    const { workbook } = open({ api });
    const run = jest.spyOn(Excel, 'run');
    await workbook.write(GRID, 'new sheet');
    expect(grouped(run)).toBe(times);
  });

  describe.each(['new sheet', 'selection'])('an insert on a %s that Excel will not group', (destination) => {
    const contents = ({ sheets }) =>
      sheets.map((sheet) => [sheet.Name, sheet.contents(), sheet.Charts.Items.map((chart) => chart.Title.Text)]);
    function withChart(api) {
      const excel = open({ api });
      excel.sheet.Charts.Items.push({ Left: 5000, Top: 0, Width: 1, Height: 1, Title: { Text: "The user's" } });
      return excel;
    }

    test.each([
      ['GeneralException', 'before it starts', 1, false],
      ['UndoNotSupported', 'after its cells', 1, true],
      ['UndoNotSupported', 'in the middle of its chart', 2, true],
    ])('is made whole and once after %s %s, and the next is not grouped', async (code, _, failing, isApplied) => {
      const plain = withChart(19);
      const address = await plain.workbook.write(GRID, destination);

      const excel = withChart(20);
      const realRun = Excel.run;
      const run = jest.spyOn(Excel, 'run').mockImplementation((options, batch) =>
        realRun(options, (context) => {
          let syncs = 0;
          const sync = context.sync.bind(context);
          context.sync = async (result) => {
            const fails = options.mergeUndoGroup && ++syncs === failing;
            if (isApplied || !fails) await sync();
            if (fails) throw Object.assign(new Error(code), { code });
            return result;
          };
          return batch(context);
        }),
      );
      expect(await excel.workbook.write(GRID, destination)).toBe(address);
      expect(contents(excel)).toEqual(contents(plain));
      await excel.workbook.write(GRID, 'new sheet');
      expect(grouped(run)).toBe(1);
    });
  });

  test('a new sheet takes a name that is free, whatever the case', async () => {
    const { host, workbook } = open();
    host.root.Worksheets.Add('GRID');
    expect(await workbook.write(GRID, 'new sheet')).toBe("'Grid (2)'!A1:K25");
  });

  test('in an empty range the references move with the grid, and the cells round it stay', async () => {
    const { host, sheet, workbook } = open();
    sheet.cell(9, 1).value = 'just above';
    host.select(sheet, 10, 1);
    expect(await workbook.write(GRID, 'selection')).toBe('Sheet1!B11:L35');
    expect(sheet.cell(15, 5).formula).toMatch(/^=JDPRICE\(\$C\$15,\$E\$16:\$E\$18,/);
    expect(sheet.cell(9, 1)).toEqual({ value: 'just above' });
  });

  test("formulas carry the manifest's namespace", async () => {
    const { sheets, workbook } = open({ namespace: 'JD' });
    await workbook.write(CALIBRATION, 'new sheet');
    const calls = Object.values(sheets[1].contents()).flatMap(({ formula }) => formula?.match(/[\w.]+\(/g) ?? []);
    expect(new Set(calls)).toEqual(new Set(['ROUND(', 'JD.JDPRICE(', 'JD.JDCALIBRATE(', 'JD.JDIMPLIEDVOL(']));
  });

  test('text that looks like a formula stays text', async () => {
    const { sheet, workbook } = open();
    const texts = ['=1+1', '+1', '-A1', '@SUM(A1)', "'quoted"];
    await workbook.write({ name: 'Text', columnWidths: [], draw: (layout) => layout.putRow(0, 0, texts) }, 'selection');
    expect(sheet.GetRangeByIndexes(0, 0, 1, 5).Values).toEqual([texts]);
  });

  const oneCell = { row: 20, column: 8, rows: 1, columns: 1 };
  const box = { Left: 10.5 * CELL.width, Top: 24.5 * CELL.height, Width: 200, Height: 100 };
  test.each([
    ['a value', ({ sheet }) => (sheet.cell(1, 1).value = 0), /needs A1:K25, where there is something in B2/],
    ['a value in the way of the spill', ({ sheet }) => (sheet.cell(7, 5).value = 'x'), /something in F8/],
    ['a value where the chart goes', ({ sheet }) => (sheet.cell(24, 10).value = 1), /something in K25/],
    ['a formula that shows ""', ({ sheet }) => (sheet.cell(2, 2).formula = '=""'), /something in C3/],
    ['a spilled ""', ({ sheet }) => (sheet.cell(3, 3).anchor = [3, 0]), /another formula's spill/],
    ['an empty part of a table', ({ sheet }) => sheet.tables.push(oneCell), /a table/],
    ['a chart', ({ sheet }) => sheet.Charts.Items.push(box), /a chart/],
    ['a picture', ({ sheet }) => sheet.Shapes.Items.push(box), /a picture/],
    ['a protected sheet', ({ sheet }) => (sheet.Protection.Protected = true), /"Sheet1" is protected/],
    ['a cell being edited', ({ host }) => (host.editing = true), /being edited. Press Enter or Esc/],
    ['the edge of the sheet', ({ host, sheet }) => host.select(sheet, 2 ** 20 - 24, 0), /off the edge/],
  ])('%s stops it, with the reason, and nothing is written', async (_, arrange, reason) => {
    const excel = open();
    arrange(excel);
    const before = JSON.stringify(excel.sheet.contents());
    await expect(excel.workbook.write(GRID, 'selection')).rejects.toThrow(reason);
    expect(JSON.stringify(excel.sheet.contents())).toBe(before);
  });

  test('a merged cell stops it where Excel is new enough to tell', async () => {
    const { sheet, workbook } = open({ api: 13 });
    sheet.merged.push(oneCell);
    await expect(workbook.write(GRID, 'selection')).rejects.toThrow(/a merged cell/);
  });

  test('a chart beside the range is not in its way', async () => {
    const { sheet, workbook } = open({ api: 13 });
    sheet.Charts.Items.push({ ...box, Left: 11 * CELL.width });
    expect(await workbook.write(GRID, 'selection')).toBe('Sheet1!A1:K25');
  });

  test('a workbook with a protected structure gets no new sheet', async () => {
    const { host, sheets, workbook } = open();
    host.root.Protection.Protected = true;
    await expect(workbook.write(GRID, 'new sheet')).rejects.toThrow(/structure is protected/);
    expect(sheets).toHaveLength(1);
  });
});

describe('reading through Excel.run', () => {
  test('a cell inside a spill leads to the formula that fills it', async () => {
    const { host, sheet, workbook } = open();
    sheet.cell(1, 1).formula = '=JDPUT(A2:A9,B1:D1)';
    Object.assign(sheet.cell(4, 2), { anchor: [1, 1], value: 7.5 });
    host.select(sheet, 4, 2);
    expect(await workbook.selection()).toEqual({
      sheet: 'Sheet1',
      cell: { row: 4, column: 2 },
      anchor: { row: 1, column: 1 },
      formula: '=JDPUT(A2:A9,B1:D1)',
      value: 7.5,
    });
  });

  test('the selection is read once the user stops editing, and a constant is no formula', async () => {
    const { host, sheet, workbook } = open();
    host.editing = true;
    const selection = workbook.selection();
    await new Promise((resolve) => setTimeout(resolve, 50));
    sheet.cell(0, 0).value = 'JDPUT(';
    host.editing = false;
    expect(await selection).toMatchObject({ anchor: { row: 0, column: 0 }, formula: '', value: 'JDPUT(' });
  });

  test('there is no selection while a chart is selected', async () => {
    const { host, workbook } = open();
    host.active = undefined;
    expect(await workbook.selection()).toBeUndefined();
    await expect(workbook.selectedTable()).rejects.toThrow(/rather than a chart/);
  });

  test('one cell or the whole workbook is recalculated', async () => {
    const { host, workbook } = open();
    await workbook.recalculateCell('Sheet1', { row: 2, column: 3 });
    await workbook.recalculateAll();
    expect(host.calculated).toEqual([['Sheet1', 2, 3], 'Full']);
  });

  test('an Excel older than the manifest allows is refused by the library, so the checks above bite', async () => {
    await expect(open({ api: REQUIRED_API - 1 }).workbook.selection()).rejects.toMatchObject({ code: 'ApiNotFound' });
  });
});
