/** The sheet of live formulas that a fit is written to. */
import { fitTable, type FitOutput } from '../../../functions/fit-tables';
import type { Fit } from '../../../pricing/fitting/fit-types';
import { cellOf, reference, type Area } from '../../../workbook/address';
import { DATE_AND_TIME, FOUR_DECIMALS, PERCENT, timeFormat } from '../../../workbook/appearance';
import { callText, quoted, sheetReference, type Named } from '../../../workbook/call';
import { putArguments } from '../../../workbook/input-block';
import type { Design, Layout } from '../../../workbook/layout';
import { putSchedule, scheduleHeadings } from '../../../workbook/schedule-block';
import { formattedColumns, putSpill, type Part } from '../../../workbook/spill-block';
import { chainAddress, optionsOf, sampleOption } from '../fitted-option';
import { putSmile, QUOTE_FORMATS, QUOTE_HEADINGS } from './smile-block';
import type { Smile } from '../result/smiles';
import type { Fitted } from '../use-fit';

const TOP = 5;
const [SCHEDULE_COLUMN, SMILE_COLUMN, QUOTES_COLUMN] = [3, 9, 16];
const [CHART_ROWS, PRICE_ROWS] = [18, 7];

/** The rows that `putSchedule` adds to those given: a heading and spare ones, and here a gap after them. */
const SCHEDULE_MARGIN = 5;

const underHeader = (table: Area): Area => ({ ...table, row: table.row + 1, rows: table.rows - 1 });

/** S, lambda, gamma and delta, then the error and the share inside the spread. */
export const modelFormats = (model: Area): Part[] => [
  { area: cellOf(model, 0, 1, 4), numberFormat: FOUR_DECIMALS },
  { area: cellOf(model, 4, 1, 2), numberFormat: PERCENT },
];

/** Each expiry has at most a sigma, a yield and two kinds of jump. */
const ROWS_PER_EXPIRY = 4;

/** Past this many, pricing every quote and spilling it takes far longer than the fit did. */
const MOST_QUICKLY_LISTED = 2000;

export const isQuickToList = ({ quotesUsed, quotesLeftOut }: Fit): boolean =>
  quotesUsed + quotesLeftOut <= MOST_QUICKLY_LISTED;

/** Writes the fit's arguments, and returns their references. */
function putMarket(layout: Layout, fitted: Fitted) {
  const { S = '', r, style, schedule = [] } = fitted.market;
  const { sheet, area } = fitted.reading.table;
  const options = optionsOf(fitted);
  layout.putLabel(TOP - 1, 0, 'The market');
  const inputs = putArguments(layout, TOP, { S, r, style }, options);
  layout.putLabel(TOP - 1, SCHEDULE_COLUMN, 'The given schedule');
  const given = putSchedule(layout, TOP, SCHEDULE_COLUMN, schedule).table;
  return {
    args: { ...inputs, chain: sheetReference(sheet, area), schedule: given },
    freeRows: { market: TOP + options.length + 5, schedule: TOP + schedule.length + SCHEDULE_MARGIN },
  };
}

const fitCall = (output: FitOutput, args: Named<string>) => callText('JDFIT', { ...args, output: quoted(output) });

/** Newer quotes may need more rows, so the formats reach further than the schedule does. Returns its reference. */
function putFittedSchedule(layout: Layout, row: number, { fit, market }: Fitted, args: Named<string>): string {
  const rows = Math.max(fit.schedule.length, (market.schedule?.length ?? 0) + ROWS_PER_EXPIRY * fit.expiries.length);
  const when = timeFormat(fit.schedule.map(({ when }) => when));
  layout.putLabel(row, SCHEDULE_COLUMN, 'The fitted schedule');
  layout.putRow(row + 1, SCHEDULE_COLUMN, scheduleHeadings(fit.schedule), { role: 'numberHeading' });
  const formats = [when, FOUR_DECIMALS, undefined, FOUR_DECIMALS, FOUR_DECIMALS];
  const area = layout.area(row + 2, SCHEDULE_COLUMN, rows, formats.length);
  putSpill(layout, area, fitCall('schedule', args), formattedColumns(area, formats));
  return `${reference(cellOf(area, 0, 0))}#`;
}

function putQuotes(layout: Layout, { fit, smiles }: Fitted, smile: Smile, args: Named<string>): void {
  layout.putLabel(TOP + CHART_ROWS, QUOTES_COLUMN, 'The quotes');
  const table = layout.area(TOP + CHART_ROWS + 1, QUOTES_COLUMN, 1 + fit.quotes.length, QUOTE_HEADINGS.length);
  const quotes = underHeader(table);
  putSpill(layout, table, fitCall('quotes', args), [
    { area: { ...table, rows: 1 }, role: 'heading' },
    ...formattedColumns(quotes, QUOTE_FORMATS),
  ]);
  const chart = layout.area(TOP - 1, QUOTES_COLUMN, CHART_ROWS, table.columns);
  putSmile(layout, smiles, smile, { row: TOP - 1, column: SMILE_COLUMN, quotes, chart });
}

function putPrice(layout: Layout, row: number, option: Named<string | number>, market: Named<string | number>): Area {
  layout.putLabel(row, 0, 'A price from the fit');
  const price = callText('JDPRICE', { ...putArguments(layout, row + 1, option), ...market });
  layout.putLabel(row + 5, 0, 'Price');
  return layout.putFormula(layout.area(row + 5, 1, 1, 1), price, { role: 'result', numberFormat: FOUR_DECIMALS });
}

function draw(layout: Layout, fitted: Fitted, smile: Smile, listsQuotes: boolean): Area {
  layout.putTitle(
    `The fit of ${chainAddress(fitted)}`,
    'It follows the chain and the yellow cells. Price with the model and the fitted schedule, and sigma and q at 0.',
  );
  const { args, freeRows } = putMarket(layout, fitted);
  const schedule = putFittedSchedule(layout, freeRows.schedule, fitted, args);
  if (listsQuotes) putQuotes(layout, fitted, smile, args);

  const modelRow = freeRows.market + PRICE_ROWS;
  layout.putLabel(modelRow, 0, 'The model');
  const model = layout.area(modelRow + 1, 0, fitTable('model', fitted.fit).length, 2);
  putSpill(layout, model, fitCall('model', args), modelFormats(model));
  const warnings = reference(cellOf(model, model.rows - 1, 1));
  layout.putFormula(layout.area(2, 0, 1, 1), `${warnings}&""`, { role: 'warning' });

  const [S, lambda, gamma, delta] = [0, 1, 2, 3].map((row) => reference(cellOf(model, row, 1)));
  const market = { ...args, S, sigma: 0, lambda, gamma, delta, options: args.marketOptions, schedule };
  return putPrice(layout, freeRows.market, sampleOption(fitted, smile), market);
}

/** `smile` gives the expiry of the sample price, and of the smile that is drawn if the sheet `listsQuotes`. */
export function fitDesign(fitted: Fitted, smile: Smile, listsQuotes: boolean): Design {
  const { fit, market } = fitted;
  const times = [market.options.today ?? 0, ...fit.schedule.map(({ when }) => when)];
  const time = times.some((when) => timeFormat([when]) === DATE_AND_TIME) ? 16 : 12;
  const [schedule, smileBlock, quotes] = [
    [time, 9, 9, 9, 9],
    [8, 8, 8, 8, 11, 11],
    [6, 8, 8, 8, 8, 11, 11, 12, 19],
  ];
  return {
    name: 'Fit',
    columnWidths: [15, time, 2, ...schedule, 2, ...smileBlock, 2, ...quotes],
    draw: (layout) => draw(layout, fitted, smile, listsQuotes),
  };
}
