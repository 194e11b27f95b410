import { totalVariance } from '../../model/curves';
import { reportProgress, type Work } from '../../work';
import type { Fit, FitProblem } from '../fit-types';
import { checkFixedJumps } from '../search/parameters';
import { rootMeanSquare } from '../../numerics/statistics';
import { usedOptions } from './quotes/expiries';
import { fitWarnings } from './warnings';
import { fittedQuotes } from './model/quote-table';
import { listExpiries } from './quotes/listing';
import { checkQuoted } from './quotes/nothing-quoted';
import { checkShape } from './quotes/plausibility';
import { fitInRounds, FITTING_SHARE } from './rounds';
import { fittedRows } from './model/term-structure';

/**
 * Fits λ, γ and δ, and a σ for each expiry, to a chain's Black-Scholes volatilities. It needs no starting guess, and the
 * same problem always gives the same answer.
 */
export function* fitChain(problem: FitProblem): Work<Fit> {
  const expiries = yield* listExpiries(problem);
  checkQuoted(problem, expiries);
  checkFixedJumps(problem, expiries[expiries.length - 1].time);
  yield;
  checkShape(expiries);
  yield;
  const model = yield* fitInRounds(problem, expiries);

  let priced = 0;
  const { quotes, refusals } = yield* fittedQuotes(model, expiries, (count) =>
    reportProgress(FITTING_SHARE + ((1 - FITTING_SHARE) * (priced += count)) / problem.quotes.length),
  );
  const used = quotes.filter(({ status }) => status === 'used');
  const volRmse = rootMeanSquare(used.map(({ modelVol = 0, marketVol = modelVol }) => modelVol - marketVol));
  const twoSided = used.filter(({ bid, ask }) => bid && ask);
  const inside = twoSided.filter(({ bid, ask, modelPrice = NaN }) => bid! <= modelPrice && modelPrice <= ask!);
  yield;
  const { lambda, gamma, delta } = model.fit.surface.space.values(model.fit.point);
  const curves = { rate: 0, dividendYield: 0, volatility: 0, schedule: model.schedule };
  return {
    S: model.carry.spot,
    lambda,
    gamma,
    delta,
    volRmse,
    insideBidAsk: twoSided.length > 0 ? inside.length / twoSided.length : undefined,
    quotesUsed: used.length,
    quotesLeftOut: quotes.length - used.length,
    warnings: yield* fitWarnings(model, quotes, volRmse, refusals),
    schedule: fittedRows(problem, model.carry, model.term),
    quotes,
    expiries: expiries.map((expiry) => {
      const { when, time, forward, byParity } = expiry;
      const sigma = Math.sqrt(totalVariance(curves, time) / time);
      return { when, T: time, forward, byParity, sigma, quotesUsed: usedOptions(expiry).length };
    }),
  };
}
