/** JDFIT. It needs no starting guess, and the same problem always gives the same answer. */
import { totalVariance } from '../../model/curves';
import { rootMeanSquare } from '../../numerics/statistics';
import { reportProgress, type Work } from '../../work';
import type { ChainFit, Fit, FitProblem, FittedQuote, JumpFit } from '../fit-types';
import { FITTED_QUOTES, withQuotes } from '../packed-quotes';
import { checkFixedJumps } from '../search/parameters';
import { DatedJumps } from './dated/method';
import { assumesForward } from './forwards/warnings';
import type { FittedModel } from './model/fitted-model';
import { listQuotes, priceExpiry } from './model/quote-table';
import { fittedRows } from './model/schedule';
import type { JumpMethod } from './model/smile-fit';
import { markDeadContracts } from './quotes/dead-contracts';
import { usedOptions, type Expiry } from './quotes/expiries';
import { listChain } from './quotes/listing';
import { checkQuoted } from './quotes/nothing-quoted';
import { checkShape } from './quotes/plausibility';
import { fitInRounds } from './rounds';
import { SharedJumps } from './shared/method';
import { fitWarnings } from './warnings';

const METHODS: Record<JumpFit, new (problem: FitProblem) => JumpMethod> = { shared: SharedJumps, dated: DatedJumps };

function* summarise(model: FittedModel, expiries: readonly Expiry[], quotes: FittedQuote[]): Work<ChainFit> {
  const { problem, carry, fit, term, market } = model;
  const used = quotes.filter(({ status }) => status === 'used');
  const volRmse = rootMeanSquare(used.map(({ modelVol = 0, marketVol = modelVol }) => modelVol - marketVol));
  const twoSided = used.filter(({ bid, ask }) => bid && ask);
  const inside = twoSided.filter(
    ({ bidVol = 0, modelVol = NaN, askVol = Infinity }) => bidVol <= modelVol && modelVol <= askVol,
  );
  yield;
  const curves = { rate: 0, dividendYield: 0, volatility: 0, schedule: market.schedule };
  return {
    S: carry.spot,
    ...fit.shown,
    volRmse,
    insideBidAsk: twoSided.length > 0 ? inside.length / twoSided.length : undefined,
    quotesUsed: used.length,
    quotesLeftOut: quotes.length - used.length,
    warnings: yield* fitWarnings(model, quotes, volRmse),
    schedule: fittedRows(problem, carry, fit, term),
    expiries: expiries.map((expiry) => {
      const { when, time, forward, byParity } = expiry;
      const sigma = Math.sqrt(totalVariance(curves, time) / time);
      return { when, T: time, forward, byParity, sigma, quotesUsed: usedOptions(expiry).length };
    }),
    market,
    packedQuotes: yield* FITTED_QUOTES.pack(quotes),
  };
}

/** Fits the jumps, and a σ and a forward for each expiry, to a chain's Black-Scholes volatilities. */
export function* fitModel(problem: FitProblem): Work<ChainFit> {
  const listing = yield* listChain(problem);
  const { expiries } = listing;
  checkQuoted(listing);
  checkFixedJumps(problem, expiries[expiries.length - 1].time);
  yield* markDeadContracts(problem, expiries);
  yield* checkShape(expiries);
  const model = yield* fitInRounds(problem, listing, new METHODS[problem.jumps](problem));

  const quotes = yield* listQuotes(problem, model.market, listing);
  if (assumesForward(model)) {
    for (const expiry of expiries) yield* priceExpiry(problem, model.market, expiry, quotes);
  }
  reportProgress(1);
  return yield* summarise(model, expiries, quotes);
}

/** The problem's fit, with a model price for every quote that can have one. */
export function* priceQuotes(problem: FitProblem, fit: ChainFit): Work<ChainFit> {
  const { expiries } = yield* listChain(problem);
  const quotes = yield* FITTED_QUOTES.unpack(fit.packedQuotes);
  for (const [j, expiry] of expiries.entries()) {
    expiry.forward = fit.expiries[j].forward;
    yield* priceExpiry(problem, fit.market, expiry, quotes);
    reportProgress((j + 1) / expiries.length);
  }
  return { ...fit, packedQuotes: yield* FITTED_QUOTES.pack(quotes) };
}

/** The fit and its whole table together. */
export function* fitChain(problem: FitProblem): Work<Fit> {
  return yield* withQuotes(yield* priceQuotes(problem, yield* fitModel(problem)));
}
