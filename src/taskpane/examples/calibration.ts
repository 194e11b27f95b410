import { evenlySpaced } from '../grid/specification';
import { reference, type Area } from '../../workbook/address';
import { FOUR_DECIMALS, PERCENT } from '../../workbook/appearance';
import { callText, type Named } from '../../workbook/call';
import { putArguments, putInputColumns } from '../../workbook/input-block';
import type { Design } from '../../workbook/layout';

const MARKET = { S: 100, r: 0.04, q: 0.01 };
/** In the order of JDCALIBRATE's first rows. */
const PARAMETERS = { sigma: 0.16, lambda: 0.8, gamma: -0.14, delta: 0.12 };
const STRIKES = evenlySpaced(80, 120, 9);
const EXPIRIES = [0.25, 1];

/** Options out of the money, as a market quotes them. */
const CONTRACTS = {
  type: EXPIRIES.flatMap(() => STRIKES.map((strike) => (strike < MARKET.S ? 'put' : 'call'))),
  K: EXPIRIES.flatMap(() => STRIKES),
  T: EXPIRIES.flatMap((expiry) => STRIKES.map(() => expiry)),
};

const HEADING_ROW = 4;
const FIT_ROW = 13;
const FIT_ROWS = 8;
const CONTRACT_COLUMN = 3;

export const CALIBRATION: Design = {
  name: 'Calibration',
  columnWidths: [11, 11, 2, 6, 6, 6, 15, 11, 11, 11],
  draw(layout) {
    layout.putTitle(
      'A calibration and its smile',
      'The quotes are synthetic, not market data: model prices at the yellow parameters, rounded to the cent.',
      'JDCALIBRATE sees only the quotes. Paste your own over their whole column to fit those instead.',
    );
    const source = putArguments(layout, HEADING_ROW, { ...MARKET, ...PARAMETERS });
    const contracts = putInputColumns(layout, HEADING_ROW, CONTRACT_COLUMN, CONTRACTS);
    const args = { ...source, ...contracts };

    let column = CONTRACT_COLUMN + Object.keys(CONTRACTS).length;
    function putResults(heading: string, formula: string, numberFormat: string): Area {
      layout.putRow(HEADING_ROW, column, [heading], { role: 'numberHeading' });
      return layout.putFormula(layout.area(HEADING_ROW + 1, column++, CONTRACTS.K.length, 1), formula, {
        numberFormat,
      });
    }
    const quotes = putResults('Synthetic quote', `ROUND(${callText('JDPRICE', args)},2)`, '0.00');

    layout.putRow(FIT_ROW, 0, ['Fit', ''], { role: 'heading' });
    const fitFormula = callText('JDCALIBRATE', { ...args, prices: reference(quotes), types: contracts.type });
    const fit = layout.putFormula(layout.area(FIT_ROW + 1, 0, FIT_ROWS, 2), fitFormula);
    const fitted: Named<string> = Object.fromEntries(
      Object.keys(PARAMETERS).map((name, index) => [name, reference(layout.area(FIT_ROW + 1 + index, 1, 1, 1))]),
    );
    const prices = putResults('Fitted price', callText('JDPRICE', { ...args, ...fitted }), FOUR_DECIMALS);

    const impliedBy = (cells: Area) =>
      callText('JDIMPLIEDVOL', { ...args, price: reference(cells), lambda: 0, gamma: 0, delta: 0 });
    const quotedSmile = putResults('Quoted vol', impliedBy(quotes), PERCENT);
    const fittedSmile = putResults('Fitted vol', impliedBy(prices), PERCENT);
    layout.colourScales.push({ ...quotedSmile, columns: 2 });

    const strikes = layout.area(HEADING_ROW + 1, CONTRACT_COLUMN + 1, CONTRACTS.K.length, 1);
    const series = EXPIRIES.flatMap((expiry, index) => {
      const part = (cells: Area) => ({ ...cells, row: cells.row + index * STRIKES.length, rows: STRIKES.length });
      return [
        { name: `Synthetic quotes, T = ${expiry}`, x: part(strikes), y: part(quotedSmile), scattered: true },
        { name: `Fit, T = ${expiry}`, x: part(strikes), y: part(fittedSmile) },
      ];
    });
    const area = layout.area(HEADING_ROW, column + 1, CONTRACTS.K.length + 1, 8);
    layout.charts.push({ area, title: 'Black-Scholes implied volatility', xTitle: 'K', series });
    return fit;
  },
};
