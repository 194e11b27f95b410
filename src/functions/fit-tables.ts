/** The tables that JDFIT spills. Workbooks look them up by label and by position, so both are permanent. */
import type { Fit } from '../pricing/fitting/fit-types';
import type { Grid } from './cells';

export const FIT_OUTPUTS = ['model', 'schedule', 'quotes'] as const;
export type FitOutput = (typeof FIT_OUTPUTS)[number];

const TABLES: Record<FitOutput, (fit: Fit) => (number | string | undefined)[][]> = {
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
  schedule: (fit) => fit.schedule.map(({ when, value, kind }) => [when, value, kind]),
  quotes: (fit) => [
    ['Type', 'K', 'T', 'Bid', 'Ask', 'Market vol', 'Model vol', 'Model price', 'Status'],
    ...fit.quotes.map(({ type, K, T, bid, ask, marketVol, modelVol, modelPrice, status }) => [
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

export const fitTable = (output: FitOutput, fit: Fit): Grid =>
  TABLES[output](fit).map((row) => row.map((cell) => cell ?? ''));
