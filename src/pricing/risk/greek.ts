import { forEachOption } from '../each-option';
import type { MeanConvention } from '../model/mean-convention';
import type { PriceProblem } from '../price';
import { orRefusal, Refusal } from '../refusal';
import type { Work } from '../work';
import { isSecondOrder, type Greek } from './greek-names';
import { latticeGreek } from './lattice-greeks';
import { modelGreeks } from './model-greeks';
import { secondOrderGreeks } from './second-order';

/** A contract, its engine, and how the user wrote the mean jump, which the jump Greeks depend on. */
export interface GreekProblem extends PriceProblem {
  readonly convention: MeanConvention;
}

/** A lattice can be too quick ever to pause, so a run of them pauses after this many. */
export const OPTIONS_PER_PAUSE = 8;

/** The price or a Greek at many spots and strikes of one market. Each is what it would be alone. */
export function* greeksAt(
  name: Greek,
  problem: GreekProblem,
  spots: Float64Array,
  strikes: Float64Array,
): Work<(number | Refusal)[]> {
  const { contract, lattice, convention } = problem;
  const refusedAll = (refusal: Refusal) => new Array<Refusal>(spots.length).fill(refusal);
  if (name === 'divrho' && contract.futures) {
    return refusedAll(new Refusal('A futures option has no q, so it has no divrho. Its rho moves the yield with r.'));
  }
  if (isSecondOrder(name)) {
    return yield* secondOrderGreeks(name, problem, spots, strikes, (direct, own, ...options) =>
      greeksAt(direct, { lattice, convention, contract: own }, ...options),
    );
  }
  if (lattice) {
    const greekOf = (own: typeof contract) => latticeGreek(name, own, lattice, convention);
    return yield* forEachOption(contract, spots, strikes, greekOf, OPTIONS_PER_PAUSE);
  }
  const results = yield* orRefusal(modelGreeks(name, contract, convention, spots, strikes));
  return results instanceof Refusal ? refusedAll(results) : results;
}

export function* greek(name: Greek, problem: GreekProblem): Work<number> {
  const { spot, strike } = problem.contract;
  const [result] = yield* greeksAt(name, problem, Float64Array.of(spot), Float64Array.of(strike));
  if (result instanceof Refusal) throw result;
  return result;
}
