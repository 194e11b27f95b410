/** What an estimate is carried on to: a sheet of live formulas, or a grid. */
import { estimateTable } from '../../../functions/estimate-table';
import type { Estimate } from '../../../pricing/estimation/types';
import { addressOf, reference, type Area } from '../../../workbook/address';
import { FOUR_DECIMALS, MONEY } from '../../../workbook/appearance';
import { callText, sheetReference } from '../../../workbook/call';
import { putArguments } from '../../../workbook/input-block';
import type { Design, Layout } from '../../../workbook/layout';
import { putSpill } from '../../../workbook/spill-block';
import { STARTING_INPUTS, type GridStart } from '../../inputs';
import type { Question } from './use-history';

const TOP = 5;
const ESTIMATE_COLUMN = 3;
/** Of the rows that JDESTIMATE spills, those with a standard error, and the log-likelihoods after them. */
const [FIGURE_ROWS, LIKELIHOOD_ROWS] = [6, 2];

/** The option that a price or a grid starts from: a put near the money at the latest price. */
function sampleOption({ history: { prices } }: Question) {
  const { price } = prices.reduce((latest, next) => ((next.date ?? 0) >= (latest.date ?? 0) ? next : latest));
  const { type, style, r, T, q } = STARTING_INPUTS;
  return { type, style, S: price, K: Number(price.toPrecision(2)), r, T, q };
}

function draw(layout: Layout, question: Question, estimate: Estimate): Area {
  const { sheet, area } = question.table;
  layout.putTitle(
    `The estimate from ${addressOf(sheet, area)}`,
    'It follows the history and the yellow cells. These are historical parameters, not the ones that option prices imply.',
  );

  const options = [...STARTING_INPUTS.options, ...Object.entries(question.options)];
  layout.putLabel(TOP - 1, 0, 'The options');
  const inputs = putArguments(layout, TOP, {}, options);

  layout.putLabel(TOP - 1, ESTIMATE_COLUMN, 'The estimate');
  layout.putRow(TOP, ESTIMATE_COLUMN, ['Figure'], { role: 'heading' });
  layout.putRow(TOP, ESTIMATE_COLUMN + 1, ['Value', 'Standard error'], { role: 'numberHeading' });
  const table = estimateTable(estimate);
  const values = (row: number, rows = 1, columns = 1) => layout.area(TOP + 1 + row, ESTIMATE_COLUMN + 1, rows, columns);
  const formula = callText('JDESTIMATE', { history: sheetReference(sheet, area), options: inputs.options });
  const spill = putSpill(layout, layout.area(TOP + 1, ESTIMATE_COLUMN, table.length, table[0].length), formula, [
    { area: values(0, FIGURE_ROWS, 2), numberFormat: FOUR_DECIMALS },
    { area: values(FIGURE_ROWS, LIKELIHOOD_ROWS), numberFormat: MONEY },
  ]);
  layout.putFormula(layout.area(2, 0, 1, 1), `${reference(values(table.length - 1))}&""`, { role: 'note' });

  const priceRow = TOP + options.length + 3;
  const sample = sampleOption(question);
  layout.putLabel(priceRow - 1, 0, 'A price from the estimate');
  const option = putArguments(layout, priceRow, sample);
  const [sigma, lambda, gamma, delta] = [0, 1, 2, 3].map((row) => reference(values(row)));
  const price = callText('JDPRICE', { ...option, sigma, lambda, gamma, delta, options: inputs.marketOptions });
  const lastRow = priceRow + Object.keys(sample).length + 1;
  layout.putLabel(lastRow, 0, 'Price');
  layout.putFormula(layout.area(lastRow, 1, 1, 1), price, { role: 'result', numberFormat: FOUR_DECIMALS });
  return spill;
}

export const estimateDesign = (question: Question, estimate: Estimate): Design => ({
  name: 'Estimate',
  columnWidths: [12, 12, 2, 27, 12, 14],
  draw: (layout) => draw(layout, question, estimate),
});

export function gridStartOf(question: Question, { sigma, lambda, gamma, delta }: Estimate): GridStart {
  return {
    source: `the history in ${addressOf(question.table.sheet, question.table.area)}`,
    inputs: { ...STARTING_INPUTS, ...sampleOption(question), sigma, lambda, gamma, delta },
  };
}
