/** The tables that JDFIT spills. Workbooks look them up by label and by position, so both are permanent. */
import type { FitSummary, FittedQuote } from '../pricing/fitting/fit-types';
import type { Grid } from './cells';

export const FIT_OUTPUTS = ['model', 'schedule', 'quotes'] as const;
export type FitOutput = (typeof FIT_OUTPUTS)[number];

type Tabled = FitSummary & { readonly quotes: Iterable<FittedQuote> };

const TABLES: Record<FitOutput, (fit: Tabled) => (number | string | undefined)[][]> = {
  model: (fit) => [
    ['S', fit.S],
    ['lambda', fit.lambda],
    ['gamma', fit.gamma],
    ['delta', fit.delta],
    ['Vol RMSE', fit.volRmse],
    ['Inside bid/ask', fit.insideBidAsk],
    ['Quotes used', fit.quotesUsed],
    ['Quotes left out', fit.quotesLeftOut],
    ['Warnings', fit.warnings.join(' ')],
  ],
  schedule: ({ schedule }) => {
    const columns = schedule.some(({ kind }) => kind === 'jumps') ? 5 : 3;
    return schedule.map(({ when, value, kind, gamma, delta }) => [when, value, kind, gamma, delta].slice(0, columns));
  },
  quotes: (fit) => [
    ['Type', 'K', 'T', 'Bid', 'Ask', 'Market vol', 'Model vol', 'Model price', 'Status'],
    ...Array.from(fit.quotes, ({ type, K, T, bid, ask, marketVol, modelVol, modelPrice, status }) => [
      type,
      K,
      T,
      bid,
      ask,
      marketVol,
      modelVol,
      modelPrice,
      status,
    ]),
  ],
};

export function fitTable(output: FitOutput, fit: Tabled): Grid {
  const rows = TABLES[output](fit);
  // In place, since a long chain's table is made on the page's thread.
  for (const row of rows) for (let i = 0; i < row.length; i++) row[i] ??= '';
  return rows as Grid;
}
