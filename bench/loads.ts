import { PAPER_PUT } from '../test/support/paper-market';
import { builtLibrary, column, DIVIDENDS, draw, EQUITY_JUMPS, evenly, list, NO_JUMPS } from './inputs';
import { formula, type Formula } from './page';

/** Work for the cell functions. Each call of `formulas` gives new inputs, so that no cache can answer. */
export interface Load {
  readonly label: string;
  /** How many prices, quotes or cells the time is divided by. */
  readonly count: number;
  readonly formulas: () => Formula[];
}

const AMERICAN = { style: 'american' } as const;
const STOCK = { S: 100, K: 105, r: 0.05, T: 1, ...EQUITY_JUMPS, ...AMERICAN } as const;

const paperPut = (changes: object) => formula('JDPUT', { ...PAPER_PUT, sigma: draw(0.2236, 0.2237), ...changes });
const draws = (count: number, low: number, high: number) => list(count, () => draw(low, high));

/** A spill of the paper's put over `spots` rows and 100 volatilities. */
export const grid = (spots: number, changes: object): Formula =>
  paperPut({ S: column(evenly(spots, 30, 50)), sigma: [draws(100, 0.15, 0.35)], ...changes });

/** `count` formulas of the paper's put, each with a volatility of its own. */
export const separately = (count: number, changes: object): Formula[] => list(count, () => paperPut(changes));

function ownMarkets(count: number, jumps: boolean): Formula {
  const each = (low: number, high: number) => column(draws(count, low, high));
  const market = { S: each(80, 125), K: 100, r: each(0.01, 0.08), sigma: each(0.08, 0.5), T: each(0.05, 2.5) };
  const jumping = { lambda: each(0.1, 8), gamma: each(-0.25, 0.05), delta: each(0.03, 0.3) };
  return formula('JDPUT', { ...market, ...(jumps ? jumping : NO_JUMPS), ...AMERICAN });
}

/** The implied volatilities of American puts out of the money, over five expiries. The quotes come from a model with jumps. */
function chain(count: number, jumps: object, dividends: number[][] = []): Formula {
  const K = evenly(count, 75, 100);
  const T = list(count, (i) => [0.1, 0.25, 0.5, 1, 2][i % 5]);
  const terms = { ...STOCK, type: 'put', r: draw(0.04, 0.05) } as const;
  const schedule = dividends.map(([when, value]) => ({ when, value }));
  const prices = K.map((strike, i) => builtLibrary().price({ ...terms, sigma: 0.2, K: strike, T: T[i], schedule }));
  const range = dividends.length > 0 ? dividends : null;
  return formula('JDIMPLIEDVOL', {
    ...terms,
    ...jumps,
    price: column(prices),
    K: column(K),
    T: column(T),
    schedule: range,
  });
}

const withDividends = (type: string, changes: object = {}) =>
  formula('JDPRICE', { ...STOCK, type, sigma: draw(0.2236, 0.2237), schedule: DIVIDENDS, ...changes });

/** The P&L of 50 American puts over 41 shifts of the spot and 11 of the volatility. */
function book(): Formula {
  const { S, r, lambda, gamma, delta, style } = STOCK;
  const positions = list(50, (i) => {
    const own = { quantity: i % 2 === 0 ? 10 : -5, K: 75 + i, sigma: draw(0.2, 0.3), T: 0.1 + (i % 5) / 4 };
    return { type: 'put', S, r, lambda, gamma, delta, style, ...own };
  });
  return formula('JDBOOK', {
    output: 'pnl',
    positions: [Object.keys(positions[0]), ...positions.map((position) => Object.values(position))],
    input1: 'S',
    shifts1: column(evenly(41, -0.2, 0.2)),
    input2: 'sigma',
    shifts2: [evenly(11, -0.05, 0.05)],
  });
}

/** The value at risk of 50 American puts on one market, ten days on. */
function tailRisk(): Formula {
  const positions = list(50, (i) => [i % 2 === 0 ? 10 : -5, 'put', 75 + i, 0.1 + (i % 5) / 4]);
  const { S, r, lambda, gamma, delta, style } = STOCK;
  return formula('JDBOOK', {
    output: 'var',
    positions: [['quantity', 'type', 'K', 'T'], ...positions],
    input1: 'days',
    shifts1: 10,
    options: Object.entries({ S, r, sigma: draw(0.2, 0.3), lambda, gamma, delta, style }),
  });
}

/** Two kinds of jump in each of ten stretches, as a dated fit gives them. */
const DATED_JUMPS = {
  ...NO_JUMPS,
  schedule: evenly(10, 0.1, 1).flatMap((when) => [
    [when, 6 - 4 * when, 'jumps', -0.03, 0.04],
    [when, 0.2, 'jumps', -0.2 - when / 10, 0.15],
  ]),
};

const load = (label: string, count: number, make: () => Formula | Formula[]): Load => ({
  label,
  count,
  formulas: () => [make()].flat(),
});

export const LOADS: Load[] = [
  load('Lattice at n = 400: one American price', 1, () => paperPut({ n: 400, ...AMERICAN })),
  load('The same, each of 2,000 formulas', 2000, () => separately(2000, { n: 400, ...AMERICAN })),
  load('Lattice at n = 400: European, each of 5,000 volatilities', 5000, () =>
    paperPut({ n: 400, sigma: [draws(5000, 0.15, 0.35)] }),
  ),
  load('One American price', 1, () => paperPut(AMERICAN)),
  load('American, each cell of 1,000 spots by 100 volatilities', 1e5, () => grid(1000, AMERICAN)),
  load('European, each cell of that grid', 1e5, () => grid(1000, {})),
  load('American, each of 300 different markets', 300, () => ownMarkets(300, true)),
  load('American with no jumps, each of 1,000 different markets', 1000, () => ownMarkets(1000, false)),
  load('American implied volatility with no jumps, each of 500 quotes', 500, () => chain(500, NO_JUMPS)),
  load('The same with jumps, each of 100 quotes', 100, () => chain(100, EQUITY_JUMPS)),
  load('The same with dividends and no jumps, each of 100 quotes', 100, () => chain(100, NO_JUMPS, DIVIDENDS)),
  load('One American put with four dividends', 1, () => withDividends('put')),
  load('One American call with four dividends', 1, () => withDividends('call')),
  load('That put, each cell of 100 spots by 20 volatilities', 2000, () =>
    withDividends('put', { S: column(evenly(100, 80, 120)), sigma: [draws(20, 0.15, 0.35)] }),
  ),
  load('One American price with jumps by date, in ten stretches', 1, () => paperPut({ ...DATED_JUMPS, ...AMERICAN })),
  load('European with those jumps, each cell of 1,000 spots by 100 volatilities', 1e5, () => grid(1000, DATED_JUMPS)),
  load('JDBOOK, each of 50 American positions in each of 41 by 11 cells', 50 * 41 * 11, book),
  load('JDBOOK, the value at risk of 50 American positions', 1, tailRisk),
];
