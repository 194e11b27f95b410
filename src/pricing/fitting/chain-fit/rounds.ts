import { hasCashDividend } from '../../model/schedule';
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
/** Quotes that still come and go in this round, or are under this share of all, are on the edge of some limit. */
const [STEADY_ROUND, FEW_CHANGED] = [5, 0.005];
/** The rounds end when the quotes' volatilities move by less than this share of the fit's error. */
const SETTLED = 0.02;
/** The next move is taken to be this many times what the last two suggest, and must be under this share of the error. */
const [SAFETY, FORETOLD] = [2, 0.1];
/** If they move by this share of it, or this share of the quotes change, another minimum may have become the best. */
const [LARGE_MOVE, MANY_CHANGED] = [0.3, 0.02];
/** Only the first rounds search widely for that reason. */
const SEARCH_ROUNDS = 3;
/** Volatilities that still move by this much in the last round are worth a warning. */
const STILL_MOVING = 0.001;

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

/** How the quotes in use have changed since they had the volatilities `before`. */
function changeSince(before: ReadonlyMap<ListedOption, number>, used: readonly ListedOption[]) {
  const kept = used.filter((option) => before.has(option));
  return {
    moved: rootMeanSquare(kept.map((option) => option.vol - before.get(option)!)),
    changed: (used.length + before.size - 2 * kept.length) / used.length,
  };
}

/** Each round leaves about the same share of the last one's move, so a round that would change nothing can be saved. */
function standsStill(moved: number, lastMove: number, error: number, noise: number): boolean {
  const negligible = Math.max(SETTLED * error, noise);
  return moved <= negligible || (SAFETY * moved ** 2) / lastMove <= Math.min(negligible, FORETOLD * error);
}

/**
 * Forwards, cleaning, the fit and the premiums each depend on the others, so they take turns until the quotes in use and
 * their volatilities stand still.
 */
export function* fitInRounds(problem: FitProblem, listing: Listing, method: JumpMethod): Work<FittedModel> {
  const { expiries } = listing;
  const hasPremiums = problem.style !== 'european' || hasCashDividend(problem.schedule);
  let model: FittedModel | undefined;
  let before = new Map<ListedOption, number>();
  let lastMove = NaN;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const progress = (share: number) => reportProgress(1 - 0.6 ** (round + share));
    const carry = yield* findForwards(problem, expiries);
    yield* selectQuotes(expiries, problem.style);
    yield* checkLevel(problem, listing, carry.spot);
    yield* screen(expiries, model);
    if (method.screen) yield* method.screen(expiries);

    const used = expiries.flatMap(usedOptions);
    const { moved, changed } = changeSince(before, used);
    if (model && moved === 0 && changed === 0 && !(hasPremiums && round === 1)) return model;
    const error = model?.fit.error ?? 0;
    const settled =
      (changed < FEW_CHANGED || round >= STEADY_ROUND) &&
      standsStill(moved, lastMove, error, LEAST_NOISE[problem.style]);
    const muchChanged = !settled && !(moved < LARGE_MOVE * error && changed < MANY_CHANGED);
    const search = hasPremiums && round === 0 ? 'provisional' : round < SEARCH_ROUNDS && muchChanged ? 'wide' : 'near';
    [before, lastMove] = [new Map(used.map((option) => [option, option.vol])), moved];

    const fit = yield* method.fit(smilesOf(expiries), search, (share) => progress(share / 2));
    model = new FittedModel(problem, carry, fit, round < MAX_ROUNDS - 1 || settled || moved < STILL_MOVING);
    for (const [j, expiry] of expiries.entries()) {
      progress((1 + (j + 1) / expiries.length) / 2);
      // Once the premiums have settled, only a quote that has just come into use lacks one.
      if (!settled || usedOptions(expiry).some(({ needed }) => !needed)) yield* setPremiums(model, expiry);
      yield;
    }
    if (settled) break;
  }
  return model!;
}
