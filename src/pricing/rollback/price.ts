import { arbitrageBounds, intrinsicValue, type Contract } from '../model/contract';
import { mertonPrice, seriesError } from '../european/merton';
import { europeanEquivalent, hasClosedForm } from '../model/schedule-contract';
import { smoothStep } from '../numerics/smooth-step';
import type { Work } from '../work';
import type { ModelPrice } from '../converged/american';
import { PROMISED_ERROR } from '../converged/refinement/price-reader';
import { FIRST_LEVEL, isAffordable } from './effort';
import { carry } from '../model/periods';
import { isExercised, readValue } from './profile';
import { errorNear, extrapolated, readLevel } from './refinement';
import { problemOf, problemsByStrike, solveFor, solveTo, type Problem } from './solves';
import { unresolved } from './unresolved';

/** No estimate is smaller: the ends of the grid err alike at every level, and small differences can cancel by chance. */
const LEAST_ERROR = 1e-6;
/** Where a kink is left unrounded, one level's change can be less than the error that remains. */
const KINK_MARGIN = 2;
/** Between these estimates, the next level takes over gradually, so that the price has no jump where the level changes. */
const [ACCEPTED_ERROR, REJECTED_ERROR] = [4e-6, 8e-6];

/** Whether Merton's series gives the price: there is no cash dividend, and no early exercise that could pay. */
export function isClosedForm(contract: Contract): boolean {
  if (contract.style !== 'american') return hasClosedForm(contract);
  const { type } = contract;
  if (!hasClosedForm({ ...contract, style: 'european' })) return false;
  return problemOf(contract).periods.every((period) => {
    const deepInTheMoney = type === 'put' ? period.interest : period.payout;
    return deepInTheMoney <= 0 && carry(type, period, 1) <= 0 && period.condition?.exercise !== 'before';
  });
}

function seriesPrice(contract: Contract): ModelPrice {
  const price = mertonPrice(europeanEquivalent(contract));
  return { price, errorEstimate: seriesError(contract, price) };
}

function floorOf(contract: Contract): number {
  return contract.style === 'american' ? intrinsicValue(contract) : 0;
}

/** The price by the rollback, to the promised accuracy, or a refusal. `problem` is the contract's. */
function* rollbackPrice(contract: Contract, problem: Problem): Work<ModelPrice> {
  const { strike } = contract;
  const spot = contract.spot / strike;
  const solve = solveFor(problem, spot);
  const refusal = () => unresolved(contract, `price cannot be found to within ${PROMISED_ERROR} of K`);
  if (!isAffordable(solve.design, FIRST_LEVEL)) throw refusal();

  const floor = floorOf(contract);
  const rounding = 1e-12 * spot;
  let [excess, estimate] = [0, 0];
  for (let level = FIRST_LEVEL, share = 1; share > 0; level++) {
    if (solve.profiles.length <= level) yield* solveTo(solve, level);
    const reading = readLevel(solve, level, (profile) => readValue(profile, spot));
    const change = Math.max(Math.abs(reading.change), errorNear(solve, level, spot));
    const error = Math.max(solve.design.diffusive ? change : KINK_MARGIN * change, LEAST_ERROR);
    const passed = smoothStep(error - rounding, ACCEPTED_ERROR, REJECTED_ERROR);
    const kept = passed > 0 && isAffordable(solve.design, level + 1) ? share * (1 - passed) : share;
    if (kept === 0) continue;
    if (!isExercised(solve.profiles[level], spot)) excess += kept * (strike * reading.value - floor);
    estimate += kept * error;
    share -= kept;
  }
  if (!(estimate <= PROMISED_ERROR + rounding && Number.isFinite(excess))) throw refusal();
  return { price: floor + Math.max(excess, 0), errorEstimate: strike * estimate };
}

/** Prices contracts that have a schedule, and differ from this one at most in spot and strike. */
export function scheduledPricer(contract: Contract): (own: Contract) => Work<ModelPrice> {
  const closedForm = isClosedForm(contract);
  const problemFor = problemsByStrike();
  return function* (own) {
    return closedForm ? seriesPrice(own) : yield* rollbackPrice(own, problemFor(own));
  };
}

/** For searches, which pass through hard markets: never refused, and in ordinary ones within about 1e-5 of the strike. */
export function* roughPrice(contract: Contract): Work<number> {
  if (isClosedForm(contract)) return seriesPrice(contract).price;
  const spot = contract.spot / contract.strike;
  const solve = solveFor(problemOf(contract), spot);
  if (!isAffordable(solve.design, FIRST_LEVEL))
    return Math.max(seriesPrice(contract).price, arbitrageBounds(contract).lower);
  yield* solveTo(solve, 1);
  const [coarse, fine] = [0, 1].map((level) => readValue(solve.profiles[level], spot));
  return Math.max(contract.strike * extrapolated(solve.design, coarse, fine), floorOf(contract));
}
