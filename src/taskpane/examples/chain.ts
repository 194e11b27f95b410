import type { AddIn } from '../../functions/add-in';
import { serialOf } from '../../functions/reading/calendar';
import { DAYS_PER_YEAR } from '../../tasks/validation/dates';
import { cellOf, reference, type Area } from '../../workbook/address';
import { DATE, MONEY } from '../../workbook/appearance';
import { callText, inOrder, quoted } from '../../workbook/call';
import type { Design, Layout } from '../../workbook/layout';
import { putSpill } from '../../workbook/spill-block';
import { resultOf } from '../evaluate';
import { modelFormats } from '../fit/sheet/design';
import { JUMP_FIT_NAMES } from '../names';

const MARKET = { S: 100, r: 0.04, q: 0.015, sigma: 0.12, lambda: 0, gamma: 0, delta: 0 };
const TODAY = serialOf(2027, 1, 4) ?? 0;

/** As in an index's market, jumps are frequent and small at first, and rare and large later. */
const EXPIRIES = [
  { days: 46, lambda: 4, gamma: -0.05, delta: 0.05 },
  { days: 102, lambda: 1.2, gamma: -0.12, delta: 0.09 },
  { days: 165, lambda: 0.6, gamma: -0.2, delta: 0.13 },
  { days: 347, lambda: 0.3, gamma: -0.3, delta: 0.2 },
];
const STRIKES = Array.from({ length: 19 }, (_, index) => 75 + 2.5 * index);
const TYPES = ['call', 'put'];

/** One put is quoted too dear, to show that the fit leaves it out. */
const WILD = { days: 165, strike: 90, factor: 1.6 };

/** Half the spread is a cent and this share of the price. */
const SPREAD_SHARE = 0.01;

const HEADINGS = ['Quote date', 'Spot', 'Expiry', 'Strike', 'Call bid', 'Call ask', 'Put bid', 'Put ask'];
const FORMATS = [DATE, undefined, DATE, undefined, MONEY, MONEY, MONEY, MONEY];
const TOP = 4;
const FIT_COLUMN = 9;
const MODEL_ROWS = 9;

function bidAndAsk(price: number): number[] {
  const cents = 100 * price;
  const half = 1 + SPREAD_SHARE * cents;
  return [Math.max(Math.round(cents - half), 0) / 100, Math.round(cents + half) / 100];
}

async function chainRows(addIn: AddIn): Promise<number[][]> {
  const listed = EXPIRIES.flatMap(({ days }) => STRIKES.map((strike) => ({ days, strike })));
  const args = inOrder<unknown>('JDPRICE', {
    ...MARKET,
    type: [TYPES],
    K: listed.map(({ strike }) => [strike]),
    T: listed.map(({ days }) => [days / DAYS_PER_YEAR]),
    schedule: EXPIRIES.map(({ days, lambda, gamma, delta }) => [days / DAYS_PER_YEAR, lambda, 'jumps', gamma, delta]),
  });
  const prices = await resultOf(addIn, { name: 'JDPRICE', args });
  const failure = prices.flat().find((cell) => typeof cell === 'object');
  if (failure) throw new Error(failure.message);
  return listed.map(({ days, strike }, row) => {
    const [call, put] = prices[row] as number[];
    const factor = days === WILD.days && strike === WILD.strike ? WILD.factor : 1;
    return [TODAY, MARKET.S, TODAY + days, strike, ...bidAndAsk(call), ...bidAndAsk(factor * put)];
  });
}

/** The model of each kind of fit, one under the other. */
function putFits(layout: Layout, chain: Area): void {
  const [today, S] = [0, 1].map((column) => reference(cellOf(chain, 1, column)));
  Object.entries(JUMP_FIT_NAMES).forEach(([jumps, name], index) => {
    const row = TOP + index * (MODEL_ROWS + 2);
    const options = `${quoted(`jumps=${jumps}; today=`)}&${today}`;
    const formula = callText('JDFIT', { output: quoted('model'), chain: reference(chain), S, r: '4%', options });
    layout.putRow(row, FIT_COLUMN, [name, ''], { role: 'heading' });
    const model = layout.area(row + 1, FIT_COLUMN, MODEL_ROWS, 2);
    putSpill(layout, model, formula, modelFormats(model));
  });
}

export const SYNTHETIC_CHAIN_NAME = 'Synthetic chain';

/** The quotes are plain numbers, as in a download, so they are priced before the sheet is written. */
export async function syntheticChain(addIn: AddIn): Promise<Design> {
  const rows = await chainRows(addIn);
  return {
    name: SYNTHETIC_CHAIN_NAME,
    columnWidths: [11, 7, 11, 7, 9, 9, 9, 9, 2, 17, 11],
    draw(layout) {
      layout.putTitle(
        'A synthetic option chain',
        'These are not market data: they are European prices with jumps by date, a spread, and one wild quote.',
        'Select a cell of the chain and open the Fit tab. r is 4%.',
      );
      const header = layout.putRow(TOP, 0, HEADINGS, { role: 'numberHeading' });
      FORMATS.forEach((numberFormat, column) => {
        const cells = rows.map((row) => row[column]);
        layout.putColumn(TOP + 1, column, cells, { numberFormat });
      });
      putFits(layout, { ...header, rows: 1 + rows.length });
      return layout.area(TOP, 0, 1, 1);
    },
  };
}
