import { reportProgress, type Work } from '../../work';
import type { FitProblem } from '../fit-types';
import type { Point } from '../../numerics/least-squares';
import { rootMeanSquare } from '../../numerics/statistics';
import { adjust } from './model/adjustments';
import { usedOptions, type Expiry, type ListedOption } from './quotes/expiries';
import { findForwards } from './forwards/forwards';
import { LEAST_NOISE, refine, searchWidely, simplest, smilesOf, type SurfaceFit } from './shared/jump-search';
import { FittedModel } from './model/fitted-model';
import { markOutliers, type Candidates } from './quotes/outliers';
import { checkLevel } from './quotes/plausibility';
import { selectQuotes } from './quotes/selection';
import { volErrors } from './shared/vol-errors';

const MAX_ROUNDS = 12;
/** From this round on, a quote that still comes and goes is on the edge of some limit, and is not waited for. */
const STEADY_ROUND = 5;
/** The rounds end when the quotes' volatilities move by less than this share of the fit's error. */
const SETTLED = 0.02;
/** If they move by this share of it, or this share of the quotes change, another minimum may have become the best. */
const [UPSET, UPSET_QUOTES] = [0.3, 0.02];
/** Only the first rounds search widely for that reason. */
const SEARCH_ROUNDS = 3;
/** Volatilities that still move by this much in the last round are worth a warning. */
const UNSETTLED = 0.001;
/** The share of the progress that the rounds stand for. Pricing every quote is the rest. */
export const FITTING_SHARE = 0.6;

/** Judges the liquid quotes against the last fit, if there is one. */
function* screen(expiries: readonly Expiry[], last?: SurfaceFit): Work<void> {
  const candidates: Candidates[] = [];
  for (const expiry of expiries) {
    const options = usedOptions(expiry);
    const variance = last?.surface.variances[last.surface.smiles.findIndex((smile) => smile.expiry === expiry)];
    if (!last || variance === undefined) candidates.push({ options });
    else
      candidates.push({
        options,
        errors: yield* volErrors({ expiry, options }, last.surface.space.dynamics(last.point), variance),
      });
  }
  yield* markOutliers(candidates);
}

/**
 * Forwards, cleaning, the fit and the adjustments for early exercise each depend on the others, so they take turns until
 * the quotes in use and their volatilities stand still.
 */
export function* fitInRounds(problem: FitProblem, expiries: readonly Expiry[]): Work<FittedModel> {
  let model: FittedModel | undefined;
  let fit: SurfaceFit | undefined;
  let before = new Map<ListedOption, number>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const carry = findForwards(problem, expiries);
    yield* selectQuotes(expiries, problem.style);
    yield;
    checkLevel(problem, expiries, carry.spot);
    yield;
    yield* screen(expiries, fit);

    const used = expiries.flatMap(usedOptions);
    const kept = used.filter((option) => before.has(option));
    const error = fit ? Math.sqrt(fit.cost / before.size) : 0;
    const moved = rootMeanSquare(kept.map((option) => option.vol - before.get(option)!));
    const changed = used.length + before.size - 2 * kept.length;
    if (moved === 0 && changed === 0 && model) return model;
    const settled =
      moved <= Math.max(SETTLED * error, LEAST_NOISE[problem.style]) && (changed === 0 || round >= STEADY_ROUND);
    before = new Map(used.map((option) => [option, option.vol]));

    const smiles = smilesOf(expiries);
    const known: Point[] = fit ? [fit.point] : [];
    const upset = round < SEARCH_ROUNDS && !settled && !(moved < UPSET * error && changed < UPSET_QUOTES * used.length);
    fit = yield* refine(problem, smiles, upset ? yield* searchWidely(problem, smiles, known) : known[0]);
    model = new FittedModel(
      problem,
      carry,
      yield* simplest(problem, fit),
      round < MAX_ROUNDS - 1 || settled || moved < UNSETTLED,
    );
    if (settled) break;
    for (const [j, expiry] of expiries.entries()) {
      reportProgress(FITTING_SHARE * (1 - 0.5 ** (round + (j + 1) / expiries.length)));
      yield* adjust(model, expiry);
    }
  }
  return model!;
}
