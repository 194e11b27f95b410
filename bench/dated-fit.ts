/**
 * How far a dated fit of one chain can be trusted: its deltas when the quotes move within their spreads, and its errors at
 * strikes and expiries that it has not seen. The arguments are JDFIT's, with the schedule's rows as JSON:
 *
 *   npx tsx bench/dated-fit.ts chain.csv 255.46 0.04 american "today=2025-09-26" '[["2025-11-10", 0.26]]'
 */
import { readFileSync } from 'node:fs';
import { readChain } from '../src/functions/reading/chain/read-chain';
import { Clock } from '../src/functions/reading/clock';
import { readOptions } from '../src/functions/reading/options';
import { readSchedule } from '../src/functions/reading/schedule';
import { fitModel } from '../src/pricing/fitting/chain-fit/fit-chain';
import { contractOf } from '../src/pricing/fitting/chain-fit/model/fitted-model';
import type { ChainFit, FittedQuote } from '../src/pricing/fitting/fit-types';
import { withQuotes } from '../src/pricing/fitting/packed-quotes';
import { splitPrices } from '../src/pricing/fitting/premiums';
import { OPTION_TYPES } from '../src/pricing/model/contract';
import { discountFactor } from '../src/pricing/model/curves';
import { rootMeanSquare } from '../src/pricing/numerics/statistics';
import { blackVolatility } from '../src/pricing/risk/implied-volatility/black';
import { finish } from '../src/pricing/work';
import { split } from '../src/sandbox/files/csv/split';
import { FIT_OPTIONS, fitTask, type FitInput } from '../src/tasks/validation/fit';
import { draw, list } from './inputs';
import { printTable } from './report';

const DRAWS = Number(process.env.DRAWS ?? 10);
/** The share by which the spot is moved each way to find a delta. */
const BUMP = 5e-4;

function readInput([path, S, r, style, typed = '', rows]: string[]): FitInput {
  const clock = new Clock();
  const options = readOptions([[`jumps=dated; ${typed}`]], FIT_OPTIONS, clock);
  const schedule = rows && readSchedule(JSON.parse(rows) as unknown[][], clock);
  const { quotes } = finish(readChain(split(readFileSync(path, 'utf8')).rows, { ...options, clock }));
  return { quotes, S: Number(S), r: Number(r), style, options: clock.zoned(options), schedule } as FitInput;
}

const input = readInput(process.argv.slice(2));
const problem = finish(fitTask(input));
const fitOf = (quotes: FitInput['quotes']) => finish(fitModel(finish(fitTask({ ...input, quotes }))));
const whole = fitOf(input.quotes);
const table = finish(withQuotes(whole)).quotes;
const used = table.filter(({ status, bid, ask }) => status === 'used' && bid && ask);
const times = [...new Set(used.map(({ T }) => T))].sort((one, other) => one - other);

/** A fit's prices of the quotes, with its spot moved by each of `bumps`. */
function pricesOf({ market }: ChainFit, quotes: readonly FittedQuote[], bumps = [0]): number[][] {
  const prices = new Map<FittedQuote, number[]>();
  for (const time of times) {
    for (const type of OPTION_TYPES) {
      const own = quotes.filter((quote) => quote.T === time && quote.type === type);
      const options = own.flatMap(({ K }) => bumps.map((bump) => ({ spot: market.spot * (1 + bump), strike: K })));
      const splits = finish(splitPrices(contractOf(problem, market, { time }, type), options, 'model'));
      own.forEach((quote, i) =>
        prices.set(
          quote,
          bumps.map((_, k) => Number(splits[i * bumps.length + k].price)),
        ),
      );
    }
  }
  return quotes.map((quote) => prices.get(quote)!);
}

/** How far the deltas from 10 to 90 move, ascending, when each bid and ask are moved together within their spread. */
function deltaMoves(): number[] {
  const deltasOf = (fit: ChainFit) =>
    pricesOf(fit, used, [BUMP, -BUMP]).map(([up, down]) => (up - down) / (2 * BUMP * fit.S));
  const deltas = deltasOf(whole);
  const shaken = () =>
    input.quotes.map((quote) => {
      const { bid, ask } = quote;
      const shift = bid && ask ? (ask - bid) * draw(-0.5, 0.5) : 0;
      return shift && bid! + shift > 0 ? { ...quote, bid: bid! + shift, ask: ask! + shift } : quote;
    });
  return list(DRAWS, () => deltasOf(fitOf(shaken())))
    .flatMap((moved) =>
      deltas.flatMap((delta, i) => (Math.abs(Math.abs(delta) - 0.5) <= 0.4 ? Math.abs(moved[i] - delta) : [])),
    )
    .sort((one, other) => one - other);
}

/** The root mean square error, in points of volatility, at the used quotes that are withheld from a fit. */
function errorWithout(isWithheld: (quote: FittedQuote) => boolean): number | string {
  const withheld = used.filter(isWithheld);
  if (withheld.length === 0 || withheld.length === used.length) return '';
  const fit = fitOf(input.quotes.filter((_, i) => !isWithheld(table[i])));
  const errors = pricesOf(fit, withheld).map(([price], i) => {
    const { type, K, T, bid, ask } = withheld[i];
    const { forward } = whole.expiries.find((expiry) => expiry.T === T)!;
    const discount = discountFactor({ ...problem, dividendYield: 0, volatility: 0 }, T);
    const volOf = (own: number) => blackVolatility(type, forward, K, own / discount) / Math.sqrt(T);
    return volOf(price) - volOf((bid! + ask!) / 2);
  });
  return 100 * rootMeanSquare(errors);
}

const strikes = [...new Set(used.map(({ K }) => K))].sort((one, other) => one - other);
const moves = deltaMoves();
printTable(
  `A dated fit of ${whole.quotesUsed} quotes at ${times.length} expiries`,
  ['Figure', 'Value'],
  [
    ['Error, in points', 100 * whole.volRmse],
    ['Share inside the spread', whole.insideBidAsk ?? ''],
    ['Error at every third strike, withheld', errorWithout(({ K }) => strikes.indexOf(K) % 3 === 1)],
    [
      'Error at every second expiry, withheld',
      errorWithout(({ T }) => times.indexOf(T) % 2 === 1 && T !== times.at(-1)),
    ],
    ['Error at the last expiry, withheld', errorWithout(({ T }) => T >= times.at(-1)!)],
    [`Move of 19 in 20 deltas, over ${DRAWS} draws`, moves[Math.floor(0.95 * moves.length)]],
    ['Largest move of a delta', moves.at(-1)!],
  ],
);
