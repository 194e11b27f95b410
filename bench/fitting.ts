import type { Page } from 'playwright-core';
import { JUMP_FITS, type JumpFit } from '../src/pricing/fitting/fit-types';
import { builtLibrary, column, DIVIDENDS, draw, evenly } from './inputs';
import { calculate, formula, withAddIn, type Formula } from './page';
import { printTable, type Row } from './report';

const JUMPS = { lambda: 0.8, gamma: -0.14, delta: 0.12 };
const RATE = 0.04;
/** In volatility. No model fits real quotes exactly, and a search takes longer when it cannot. */
const NOISE = 0.003;

interface Underlying {
  readonly S: number;
  readonly sigma: number;
  readonly q: number;
  readonly style: 'european' | 'american';
  readonly dividends?: number[][];
}

const INDEX: Underlying = { S: 3000, sigma: 0.11, q: 0.02, style: 'european' };
const STOCK: Underlying = { S: 250, sigma: 0.22, q: 0, style: 'american', dividends: DIVIDENDS };

/** A call and a put at each strike, for expiries from a week to two years. Sigma rises with the expiry and has a skew. */
function quotesOf({ S, sigma, q, style, dividends = [] }: Underlying, expiries: number, strikes: number) {
  const { price } = builtLibrary();
  const schedule = dividends.map(([when, value]) => ({ when, value }));
  return evenly(expiries, Math.sqrt(7), Math.sqrt(730)).flatMap((rootDays) => {
    const days = Math.round(rootDays ** 2);
    const T = days / 365;
    return evenly(strikes, -3, 1.5).flatMap((deviations) => {
      const K = Math.round(100 * S * Math.exp(deviations * (sigma + 0.05) * Math.sqrt(T))) / 100;
      const volatility = sigma + 0.01 * Math.sqrt(T) + NOISE * (draw(-1, 1) - deviations / 2);
      return (['call', 'put'] as const).map((type) => {
        const mid = price({ type, S, K, r: RATE, q, T, style, sigma: volatility, ...JUMPS, schedule });
        return { type, K, T, days, mid };
      });
    });
  });
}

/** JDFIT of a chain laid out as a download is, with bids and asks to the cent. */
function fit(underlying: Underlying, expiries: number, strikes: number, jumps: JumpFit): Formula {
  const rows = quotesOf(underlying, expiries, strikes).map(({ type, K, days, mid }) => {
    const halfSpread = Math.min(0.01 * mid, 0.001 * underlying.S);
    return [type, K, days, Math.floor(100 * (mid - halfSpread)) / 100, Math.ceil(100 * (mid + halfSpread)) / 100];
  });
  const { S, style, dividends } = underlying;
  const chain = [['Type', 'Strike', 'Days', 'Bid', 'Ask'], ...rows];
  return formula('JDFIT', {
    output: 'model',
    chain,
    S,
    r: RATE,
    style,
    options: `jumps=${jumps}`,
    schedule: dividends,
  });
}

function calibration(style: Underlying['style']): Formula {
  const { S, q } = INDEX;
  const quotes = quotesOf({ ...INDEX, style }, 5, 10);
  const [prices, types, K, T] = (['mid', 'type', 'K', 'T'] as const).map((key) =>
    column(quotes.map((quote) => quote[key])),
  );
  return formula('JDCALIBRATE', { prices, types, S, K, r: RATE, T, style, q });
}

async function measure(page: Page, label: string, quotes: number, made: Formula): Promise<Row> {
  const { milliseconds, stall, top } = await calculate(page, [made]);
  const fitted = Object.keys(JUMPS).map((name) => Number(top.find(([own]) => own === name)?.[1]));
  return [label, `${quotes}`, milliseconds / 1000, stall, ...fitted];
}

export function benchFitting(): Promise<void> {
  return withAddIn(async (page) => {
    const rows: Row[] = [];
    for (const style of ['european', 'american'] as const) {
      rows.push(await measure(page, `JDCALIBRATE, ${style}`, 100, calibration(style)));
    }
    for (const [label, underlying, expiries, strikes] of [
      ['JDFIT, european index', INDEX, 20, 50],
      ['JDFIT, european index', INDEX, 20, 500],
      ['JDFIT, american stock with dividends', STOCK, 9, 37],
      ['JDFIT, american stock with dividends', STOCK, 9, 370],
    ] as const) {
      for (const jumps of JUMP_FITS) {
        const made = fit(underlying, expiries, strikes, jumps);
        rows.push(await measure(page, `${label}, ${jumps} jumps`, 2 * expiries * strikes, made));
      }
    }
    printTable('Fitting', ['Fit', 'Quotes', 'Seconds', 'Longest stall, ms', ...Object.keys(JUMPS)], rows);
  });
}
