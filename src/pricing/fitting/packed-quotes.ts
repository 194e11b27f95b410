/**
 * Quotes cross between the page and a worker as one array of numbers. Copying a hundred thousand objects, or making a
 * key of them, would stall the page.
 */
import { OPTION_TYPES } from '../model/contract';
import type { Work } from '../work';
import {
  QUOTE_STATUSES,
  type ChainFit,
  type DatedQuote,
  type Fit,
  type FitSummary,
  type FittedQuote,
} from './fit-types';

/** Stands for a field that is absent. No answer may hold a NaN. */
const ABSENT = -Number.MAX_VALUE;
const ROWS_PER_PAUSE = 2000;

/** `fields` gives the words that each field may hold, or null for a number. */
function packing<Row>(fields: Record<keyof Row, readonly string[] | null>) {
  const names = Object.keys(fields) as (keyof Row)[];
  const words = names.map((name) => fields[name]);

  function* rows(packed: Float64Array): Generator<Row> {
    for (let at = 0; at < packed.length; at += names.length) {
      const row = {} as Record<keyof Row, unknown>;
      for (let k = 0; k < names.length; k++) {
        const value = packed[at + k];
        row[names[k]] = value === ABSENT ? undefined : (words[k]?.[value] ?? value);
      }
      yield row as Row;
    }
  }

  function* pack(given: readonly Row[]): Work<Float64Array> {
    const packed = new Float64Array(given.length * names.length);
    for (const [i, row] of given.entries()) {
      for (let k = 0; k < names.length; k++) {
        const value = row[names[k]];
        packed[i * names.length + k] =
          value === undefined ? ABSENT : (words[k]?.indexOf(value as string) ?? Number(value));
      }
      if ((i + 1) % ROWS_PER_PAUSE === 0) yield;
    }
    return packed;
  }

  function* unpack(packed: Float64Array): Work<Row[]> {
    const all: Row[] = [];
    for (const row of rows(packed)) if (all.push(row) % ROWS_PER_PAUSE === 0) yield;
    return all;
  }
  return { rows, pack, unpack };
}

export const GIVEN_QUOTES = packing<DatedQuote>({
  type: OPTION_TYPES,
  strike: null,
  when: null,
  expiry: null,
  bid: null,
  ask: null,
  price: null,
  volatility: null,
  lastTradeAge: null,
});

export const FITTED_QUOTES = packing<FittedQuote>({
  type: OPTION_TYPES,
  K: null,
  T: null,
  bid: null,
  ask: null,
  marketVol: null,
  bidVol: null,
  askVol: null,
  modelVol: null,
  modelPrice: null,
  status: QUOTE_STATUSES,
});

/** The fit as the library gives it, with its quotes unpacked. */
export function* withQuotes({ packedQuotes, ...answer }: ChainFit): Work<Fit> {
  const summary: FitSummary & { market?: unknown } = answer;
  delete summary.market;
  return { ...summary, quotes: yield* FITTED_QUOTES.unpack(packedQuotes) };
}
