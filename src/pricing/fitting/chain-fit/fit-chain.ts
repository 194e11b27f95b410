import { totalVariance } from '../../model/curves';
import { reportProgress, type Work } from '../../work';
import type { Fit, FitProblem } from '../fit-types';
import { checkFixedJumps, type Point } from '../parameters';
import { adjust } from './adjustments';
import { listExpiries, usedOptions, type Expiry, type ListedOption } from './expiries';
import { fitWarnings } from './fit-warnings';
import { fittedQuotes } from './fitted-quotes';
import { findForwards } from './forwards';
import { LEAST_NOISE, refine, searchWidely, simplest, smilesOf, type SurfaceFit } from './jump-search';
import { FittedModel } from './model';
import { markOutliers } from './outliers';
import { checkLevel, checkQuoted, checkShape } from './plausibility';
import { selectQuotes } from './selection';
import { volErrors } from './smile';
import { rootMeanSquare } from '../statistics';
import { fittedRows } from './term-structure';

const MAX_ROUNDS = 10;
/** The rounds end when the quotes' volatilities move by less than this share of the fit's error. */
const SETTLED = 0.02;
/** If they move by more than this share of it, another minimum may have become the best. */
const UPSET = 0.3;
/** The share of the progress that the rounds stand for. Pricing every quote is the rest. */
const FITTING_SHARE = 0.6;

/** Judges the liquid quotes against the last fit, if there is one. */
function* screen(expiries: readonly Expiry[], last?: SurfaceFit): Work<void> {
  for (const expiry of expiries) {
    const options = usedOptions(expiry);
    const place = last?.surface.smiles.findIndex((smile) => smile.expiry === expiry) ?? -1;
    if (!last || place < 0) yield* markOutliers(options);
    else {
      const { space, variances } = last.surface;
      yield* markOutliers(options, yield* volErrors({ expiry, options }, space.dynamics(last.point), variances[place]));
    }
  }
}

/**
 * Forwards, cleaning, the fit and the adjustments for early exercise each depend on the others, so they take turns until
 * the quotes in use and their volatilities stand still.
 */
function* fitInRounds(problem: FitProblem, expiries: readonly Expiry[]): Work<FittedModel> {
  let model: FittedModel | undefined;
  let fit: SurfaceFit | undefined;
  let before = new Map<ListedOption, number>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const carry = findForwards(problem, expiries);
    yield* selectQuotes(expiries);
    checkLevel(problem, expiries, carry.spot);
    yield* screen(expiries, fit);

    const used = expiries.flatMap(usedOptions);
    const kept = used.filter((option) => before.has(option));
    const error = fit ? Math.sqrt(fit.cost / before.size) : 0;
    const moved = rootMeanSquare(kept.map((option) => option.vol - before.get(option)!));
    const changed = used.length + before.size - 2 * kept.length;
    const settled = moved <= Math.max(SETTLED * error, LEAST_NOISE[problem.style]) && (changed === 0 || round > 3);
    before = new Map(used.map((option) => [option, option.vol]));

    const smiles = smilesOf(expiries);
    const known: Point[] = fit ? [fit.point] : [];
    const upset = round < 3 && !settled && !(moved < UPSET * error && changed < 0.02 * used.length);
    fit = yield* refine(problem, smiles, upset ? yield* searchWidely(problem, smiles, known) : known[0]);
    model = new FittedModel(problem, carry, yield* simplest(problem, fit));
    if (settled) break;
    for (const [j, expiry] of expiries.entries()) {
      reportProgress(FITTING_SHARE * (1 - 0.5 ** (round + (j + 1) / expiries.length)));
      yield* adjust(model, expiry);
    }
  }
  return model!;
}

/**
 * Fits λ, γ and δ, and a σ for each expiry, to a chain's Black-Scholes volatilities. It needs no starting guess, and the
 * same problem always gives the same answer.
 */
export function* fitChain(problem: FitProblem): Work<Fit> {
  const expiries = listExpiries(problem);
  checkQuoted(problem, expiries);
  checkFixedJumps(problem, expiries[expiries.length - 1].time);
  yield;
  checkShape(expiries);
  const model = yield* fitInRounds(problem, expiries);

  let priced = 0;
  const { quotes, refusals } = yield* fittedQuotes(model, expiries, (count) =>
    reportProgress(FITTING_SHARE + ((1 - FITTING_SHARE) * (priced += count)) / problem.quotes.length),
  );
  const used = quotes.filter(({ status }) => status === 'used');
  const volRmse = rootMeanSquare(used.map(({ modelVol = 0, marketVol = modelVol }) => modelVol - marketVol));
  const twoSided = used.filter(({ bid, ask }) => bid && ask);
  const inside = twoSided.filter(({ bid, ask, modelPrice = NaN }) => bid! <= modelPrice && modelPrice <= ask!);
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
