import { rootMeanSquare } from '../../numerics/statistics';
import { reportProgress, type Work } from '../../work';
import type { FitProblem } from '../fit-types';
import { findForwards } from './forwards/forwards';
import { FittedModel } from './model/fitted-model';
import { setPremiums } from './model/premiums';
import { LEAST_NOISE, type JumpMethod } from './model/smile-fit';
import { smilesOf, usedOptions, type Expiry, type ListedOption } from './quotes/expiries';
import type { Listing } from './quotes/listing';
import { markOutliers, type Candidates } from './quotes/outliers';
import { checkLevel } from './quotes/plausibility';
import { selectQuotes } from './quotes/selection';

const MAX_ROUNDS = 12;
/** From this round on, a quote that still comes and goes is on the edge of some limit, and is not waited for. */
const STEADY_ROUND = 5;
/** The rounds end when the quotes' volatilities move by less than this share of the fit's error. */
const SETTLED = 0.02;
/** If they move by this share of it, or this share of the quotes change, another minimum may have become the best. */
const [LARGE_MOVE, MANY_CHANGED] = [0.3, 0.02];
/** Only the first rounds search widely for that reason. */
const SEARCH_ROUNDS = 3;
/** Volatilities that still move by this much in the last round are worth a warning. */
const STILL_MOVING = 0.001;
/** The share of the progress that the rounds stand for. Pricing the quotes is the rest. */
export const FITTING_SHARE = 0.8;

/** Judges the liquid quotes against the last model, if there is one. */
function* screen(expiries: readonly Expiry[], last?: FittedModel): Work<void> {
  const candidates: Candidates[] = [];
  for (const expiry of expiries) {
    const options = usedOptions(expiry);
    const fitted = last?.fit.smiles.some((smile) => smile.expiry === expiry);
    candidates.push({ options, errors: fitted ? yield* last!.volErrors({ expiry, options }) : undefined });
  }
  yield* markOutliers(candidates);
}

/**
 * Forwards, cleaning, the fit and the premiums each depend on the others, so they take turns until the quotes in use and
 * their volatilities stand still.
 */
export function* fitInRounds(problem: FitProblem, listing: Listing, method: JumpMethod): Work<FittedModel> {
  const { expiries } = listing;
  let model: FittedModel | undefined;
  let before = new Map<ListedOption, number>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const progress = (share: number) => reportProgress(FITTING_SHARE * (1 - 0.6 ** (round + share)));
    const carry = findForwards(problem, expiries);
    yield* selectQuotes(expiries, problem.style);
    yield;
    checkLevel(problem, listing, carry.spot);
    yield;
    yield* screen(expiries, model);
    if (method.screen) yield* method.screen(expiries);

    const used = expiries.flatMap(usedOptions);
    const kept = used.filter((option) => before.has(option));
    const error = model?.fit.error ?? 0;
    const moved = rootMeanSquare(kept.map((option) => option.vol - before.get(option)!));
    const changed = used.length + before.size - 2 * kept.length;
    if (moved === 0 && changed === 0 && model) return model;
    const settled =
      moved <= Math.max(SETTLED * error, LEAST_NOISE[problem.style]) && (changed === 0 || round >= STEADY_ROUND);
    before = new Map(used.map((option) => [option, option.vol]));

    const muchChanged = !settled && !(moved < LARGE_MOVE * error && changed < MANY_CHANGED * used.length);
    const fit = yield* method.fit(smilesOf(expiries), round < SEARCH_ROUNDS && muchChanged, (share) =>
      progress(share / 2),
    );
    model = new FittedModel(problem, carry, fit, round < MAX_ROUNDS - 1 || settled || moved < STILL_MOVING);
    if (settled) break;
    for (const [j, expiry] of expiries.entries()) {
      progress((1 + (j + 1) / expiries.length) / 2);
      yield* setPremiums(model, expiry);
    }
  }
  return model!;
}
