import { serialOf } from '../../functions/reading/calendar';
import { OPTION_TYPES } from '../../pricing/model/contract';
import { toMeanLogJump } from '../../pricing/model/mean-convention';
import { mertonPrice } from '../../pricing/european/merton';
import { DAYS_PER_YEAR } from '../../tasks/validation/dates';
import { reference } from '../../workbook/address';
import { DATE, FOUR_DECIMALS, MONEY } from '../../workbook/appearance';
import { callText, quoted } from '../../workbook/call';
import type { Design } from '../../workbook/layout';
import { modelFormats } from '../fit/sheet/design';
import { putSpill } from '../../workbook/spill-block';

const MADE_WITH = { S: 100, lambda: 0.8, gamma: -0.14, delta: 0.12 };
const [RATE, YIELD] = [0.04, 0.015];
const TODAY = serialOf(2027, 1, 4) ?? 0;
const EXPIRIES = [
  { days: 46, sigma: 0.18 },
  { days: 102, sigma: 0.165 },
  { days: 165, sigma: 0.16 },
  { days: 347, sigma: 0.155 },
];
const STRIKES = Array.from({ length: 19 }, (_, index) => 75 + 2.5 * index);

/** One put is quoted too dear, to show that the fit leaves it out. */
const WILD = { days: 165, strike: 90, factor: 1.6 };

/** Half the spread is a cent and this share of the price. */
const SPREAD_SHARE = 0.01;

const TOP = 4;
const FIT_COLUMN = 9;
const MODEL_ROWS = 9;

/** The bid and the ask of the call, then of the put. */
function quotesAt(days: number, volatility: number, strike: number): number[] {
  const { S, lambda, gamma, delta } = MADE_WITH;
  const jumps = { jumpIntensity: lambda, meanLogJump: toMeanLogJump('gamma', gamma, delta), jumpVolatility: delta };
  const terms = { spot: S, strike, expiry: days / DAYS_PER_YEAR, rate: RATE, dividendYield: YIELD, volatility };
  return [...OPTION_TYPES].reverse().flatMap((type) => {
    const isWild = type === 'put' && days === WILD.days && strike === WILD.strike;
    const cents = 100 * mertonPrice({ type, style: 'european', ...terms, ...jumps }) * (isWild ? WILD.factor : 1);
    const half = 1 + SPREAD_SHARE * cents;
    return [Math.max(Math.round(cents - half), 0) / 100, Math.round(cents + half) / 100];
  });
}

export const SYNTHETIC_CHAIN: Design = {
  name: 'Synthetic chain',
  columnWidths: [11, 7, 11, 7, 9, 9, 9, 9, 2, 15, 11, 11],
  draw(layout) {
    layout.putTitle(
      'A synthetic option chain',
      'These are not market data: they are European model prices with a spread, and one wild quote.',
      'Select a cell of the chain and open the Fit tab. r is 4%.',
    );
    const rows = EXPIRIES.flatMap(({ days, sigma }) =>
      STRIKES.map((strike) => [TODAY, MADE_WITH.S, TODAY + days, strike, ...quotesAt(days, sigma, strike)]),
    );
    const headings = ['Quote date', 'Spot', 'Expiry', 'Strike', 'Call bid', 'Call ask', 'Put bid', 'Put ask'];
    const header = layout.putRow(TOP, 0, headings, { role: 'numberHeading' });
    [DATE, undefined, DATE, undefined, MONEY, MONEY, MONEY, MONEY].forEach((numberFormat, column) => {
      layout.putColumn(
        TOP + 1,
        column,
        rows.map((row) => row[column]),
        { numberFormat },
      );
    });

    const chain = reference({ ...header, rows: 1 + rows.length });
    const [today, S] = [0, 1].map((column) => reference(layout.area(TOP + 1, column, 1, 1)));
    const formula = callText('JDFIT', { output: quoted('model'), chain, S, r: '4%', options: `"today="&${today}` });
    layout.putRow(TOP, FIT_COLUMN, ['', 'JDFIT', 'Made with'], { role: 'numberHeading' });
    const model = layout.area(TOP + 1, FIT_COLUMN, MODEL_ROWS, 2);
    putSpill(layout, model, formula, modelFormats(model));
    layout.putColumn(TOP + 1, FIT_COLUMN + 2, Object.values(MADE_WITH), { numberFormat: FOUR_DECIMALS });
    return layout.area(TOP, 0, 1, 1);
  },
};
