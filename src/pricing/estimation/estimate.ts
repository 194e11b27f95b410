import type { Work } from '../work';
import { choosePeak } from './choice';
import { figuresOf, standardErrors } from './figures';
import { histogram } from './histogram';
import { jumpChances } from './likelihood';
import { lawOf } from './search';
import type { Estimate, EstimationProblem } from './types';
import { estimateWarnings } from './warnings';

/** Merton's parameters from a history of returns, by maximum likelihood. */
export function* estimate(problem: EstimationProblem): Work<Estimate> {
  const { history, periods, fixed, convention } = problem;
  const choice = yield* choosePeak(history.logReturns, { periods, fixed, convention });
  const { peak, normal, used } = choice;
  const law = lawOf(peak);
  const errors = yield* standardErrors(peak, used);
  const warnings = estimateWarnings(problem, choice, errors);
  yield;
  return {
    ...figuresOf(law, peak.space.terms),
    standardErrors: errors,
    logLikelihood: peak.value,
    logLikelihoodWithoutJumps: normal.value,
    returns: used.length,
    periods: peak.space.terms.periods,
    warnings,
    histogram: histogram(used, law, lawOf(normal)),
    jumpChances: yield* jumpChances(law, history.logReturns),
    ...history,
  };
}
