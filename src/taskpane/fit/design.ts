/** The sheet of live formulas that a fit is written to. */
import { fitTable, type FitOutput } from '../../functions/fit-tables';
import { correctionsText } from '../../functions/reading/chain/roles';
import type { FittedExpiry } from '../../pricing/fitting/fit-types';
import { addressOf, cellOf, reference, type Area } from '../../workbook/address';
import { FOUR_DECIMALS, PERCENT, timeFormat } from '../../workbook/appearance';
import { callText, quoted, sheetReference } from '../../workbook/call';
import { putArguments, type Option } from '../../workbook/input-block';
import type { Design, Layout } from '../../workbook/layout';
import { putSchedule } from '../../workbook/schedule-block';
import { optionsOf, sampleOption } from './fitted-option';
import { formattedColumns, putSpill, type Part } from '../../workbook/spill-block';
import { putSmile, QUOTE_FORMATS } from './smile-block';
import type { Fitted } from './use-fit';

const TOP = 5;
const [SCHEDULE_COLUMN, SMILE_COLUMN, QUOTES_COLUMN] = [3, 7, 14];
const CHART_ROWS = 18;

/** The rows that `putSchedule` adds to those given: a heading and spare ones, and here a gap after them. */
const SCHEDULE_MARGIN = 5;

const underHeader = (table: Area): Area => ({ ...table, row: table.row + 1, rows: table.rows - 1 });

/** S, lambda, gamma and delta, then the error and the share inside the spread. */
export const modelFormats = (model: Area): Part[] => [
  { area: cellOf(model, 0, 1, 4), numberFormat: FOUR_DECIMALS },
  { area: cellOf(model, 4, 1, 2), numberFormat: PERCENT },
];

function draw(layout: Layout, fitted: Fitted, expiry: FittedExpiry): Area {
  const { reading, market, fit } = fitted;
  const { sheet, area } = reading.table;
  const columns = correctionsText(reading.corrections);
  const options: Option[] = [...optionsOf(fitted), ...(columns ? [['columns', columns] as const] : [])];
  const heading = (row: number, column: number, text: string) => layout.putRow(row, column, [text], { role: 'result' });
  layout.putTitle(
    `The fit of ${addressOf(sheet, area)}`,
    'It follows the chain and the yellow cells. Price with the fitted schedule, and with sigma and q at 0.',
  );

  heading(TOP - 1, 0, 'The market');
  const inputs = putArguments(layout, TOP, { S: market.S ?? '', r: market.r, style: market.style }, options);
  heading(TOP - 1, SCHEDULE_COLUMN, 'The given schedule');
  const given = putSchedule(layout, TOP, SCHEDULE_COLUMN, market.schedule).table;
  const chain = sheetReference(sheet, area);
  function putOutput(output: FitOutput, row: number, column: number, partsOf: (spill: Area) => Part[]): Area {
    const table = fitTable(output, fit);
    const formula = callText('JDFIT', { ...inputs, output: quoted(output), chain, schedule: given });
    const spill = layout.area(row, column, table.length, table[0].length);
    return putSpill(layout, spill, formula, partsOf(spill));
  }

  const priceRow = TOP + options.length + 6;
  const modelRow = priceRow + 7;
  heading(modelRow - 1, 0, 'The model');
  const model = putOutput('model', modelRow, 0, modelFormats);
  const [S, lambda, gamma, delta] = [0, 1, 2, 3].map((row) => reference(cellOf(model, row, 1)));
  layout.putFormula(layout.area(2, 0, 1, 1), `${reference(cellOf(model, model.rows - 1, 1))}&""`, { role: 'note' });

  const scheduleRow = TOP + market.schedule.length + SCHEDULE_MARGIN;
  heading(scheduleRow, SCHEDULE_COLUMN, 'The fitted schedule');
  layout.putRow(scheduleRow + 1, SCHEDULE_COLUMN, ['when', 'value', 'kind'], { role: 'numberHeading' });
  const formats = [timeFormat(fit.schedule.map(({ when }) => when)), FOUR_DECIMALS];
  const schedule = putOutput('schedule', scheduleRow + 2, SCHEDULE_COLUMN, (spill) => formattedColumns(spill, formats));

  heading(TOP + CHART_ROWS, QUOTES_COLUMN, 'The quotes');
  const quotes = putOutput('quotes', TOP + CHART_ROWS + 1, QUOTES_COLUMN, (spill) => [
    { area: { ...spill, rows: 1 }, role: 'heading' },
    ...formattedColumns(underHeader(spill), QUOTE_FORMATS),
  ]);
  const chart = layout.area(TOP - 1, QUOTES_COLUMN, CHART_ROWS, quotes.columns);
  putSmile(layout, fit, expiry, { row: TOP - 1, column: SMILE_COLUMN, quotes: underHeader(quotes), chart });

  heading(priceRow - 1, 0, 'A price from the fit');
  const option = putArguments(layout, priceRow, sampleOption(fitted, expiry));
  const fittedSchedule = `${reference(cellOf(schedule, 0, 0))}#`;
  const args = { ...inputs, ...option, S, sigma: 0, lambda, gamma, delta, options: inputs.marketOptions };
  heading(priceRow + 4, 0, 'Price');
  const price = callText('JDPRICE', { ...args, schedule: fittedSchedule });
  return layout.putFormula(layout.area(priceRow + 4, 1, 1, 1), price, { role: 'result', numberFormat: FOUR_DECIMALS });
}

export const fitDesign = (fitted: Fitted, expiry: FittedExpiry): Design => ({
  name: 'Fit',
  columnWidths: [15, 12, 2, 11, 9, 9, 2, 8, 8, 8, 8, 11, 11, 2, 6, 8, 8, 8, 8, 11, 11, 12, 19],
  draw: (layout) => draw(layout, fitted, expiry),
});
