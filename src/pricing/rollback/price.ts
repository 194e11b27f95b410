import { settled, type Figure } from '../each-option';
import { mertonPrice } from '../european/merton';
import { exerciseCanPay } from '../exercise-region';
import { arbitrageBounds, intrinsicValue, type Contract } from '../model/contract';
import { hasCashDividend } from '../model/schedule';
import { europeanEquivalent, hasClosedForm } from '../model/schedule-contract';
import { smoothStep } from '../numerics/smooth-step';
import { PAYOFFS } from '../payoff';
import { PROMISED_ERROR, type ModelPrice } from '../valuation';
import type { Work } from '../work';
import { europeanFloor, type Floor } from './european-floor';
import { isExercised, readValue } from './profile';
import { FIRST_LEVEL } from './refinement/effort';
import { errorNear, extrapolated, readLevel } from './refinement/levels';
import { byStrike, knownSolve, problemOf, solveFor, solveTo, type Problem } from './refinement/solves';
import { unresolved } from './unresolved';

/** No estimate is smaller: the ends of the grid err alike at every level, and small differences can cancel by chance. */
const LEAST_ERROR = 1e-6;
/** Where a kink is left unrounded, one level's change can be less than the error that remains. */
const KINK_MARGIN = 2;
/** Between these estimates, the next level takes over gradually, so that the price has no jump where the level changes. */
const [ACCEPTED_ERROR, REJECTED_ERROR] = [0.4 * PROMISED_ERROR, 0.8 * PROMISED_ERROR];
/** Of the put with strike 1. A call's price can be so large beside K that this exceeds the promised error. */
const ROUNDING = 1e-12;

/** In years: half a minute. Waiting that long can lose only the carry on it, which is well within the promised error. */
const LAST_MOMENT = 1e-6;

/** Whether an American option is so near expiry that it is worth the better of its payoff and the European price. */
export const isExpiring = ({ style, expiry, schedule }: Contract): boolean =>
  style === 'american' && (expiry === 0 || (expiry < LAST_MOMENT && !schedule?.events.length));

/** Whether the European formula gives the price: there is no cash dividend, and no early exercise that could pay. */
export function isClosedForm(contract: Contract): boolean {
  if (contract.expiry === 0 || isExpiring(contract)) return true;
  if (contract.style !== 'american') return hasClosedForm(contract);
  if (hasCashDividend(contract.schedule)) return false;
  return !problemOf(contract).periods.some(
    (period) => period.condition?.exercise === 'before' || exerciseCanPay(period),
  );
}

const payoffNow = (contract: Contract): number => (contract.style === 'american' ? intrinsicValue(contract) : 0);

/** The method has the name of its equation where that has constant coefficients. */
const methodOf = ({ schedule }: Contract) => (schedule ? 'rollback' : 'pide');

/** Reads the price from the first levels whose error is small. Where one is missing, it is solved, and the reading starts again. */
function refinedPrice(contract: Contract, problem: Problem, floor: Floor): ModelPrice | Work<ModelPrice> {
  const { strike } = contract;
  const payoff = PAYOFFS[contract.type];
  const unit = payoff.unit(contract.spot, strike);
  const spot = payoff.putSpot(contract.spot, strike);
  const solve = knownSolve(problem, spot);
  if (!solve) return priceAfter(solveFor(problem, spot), contract, problem, floor);
  const margin = solve.design.diffusive ? 1 : KINK_MARGIN;
  const least = payoffNow(contract);
  let excess = 0;
  let error = 0;
  let share = 1;
  for (let level = FIRST_LEVEL; share > 0 && level <= solve.lastLevel; level++) {
    if (solve.profiles.length <= level) return priceAfter(solveTo(solve, level), contract, problem, floor);
    const { value, change } = readLevel(solve, level, spot, readValue);
    const ofUnit = margin * Math.max(Math.abs(change), errorNear(solve, level, spot)) - ROUNDING;
    const ofStrike = Math.max((ofUnit * unit) / strike, LEAST_ERROR);
    const kept = level < solve.lastLevel ? share * (1 - smoothStep(ofStrike, ACCEPTED_ERROR, REJECTED_ERROR)) : share;
    if (kept === 0) continue;
    const profile = solve.profiles[level];
    if (!isExercised(profile, spot)) excess += kept * (unit * Math.min(value, profile.atZero) - least);
    error += kept * ofStrike;
    share -= kept;
  }
  if (share > 0 || !(error <= PROMISED_ERROR && Number.isFinite(excess)))
    throw unresolved(contract, `price cannot be found to within ${PROMISED_ERROR} of K`);
  return {
    price: floor(contract, least + Math.max(excess, 0)),
    errorEstimate: strike * error + ROUNDING * unit,
    method: methodOf(contract),
  };
}

function* priceAfter(solving: Work<unknown>, contract: Contract, problem: Problem, floor: Floor): Work<ModelPrice> {
  yield* solving;
  return yield* settled(refinedPrice(contract, problem, floor));
}

function* roughPrice(contract: Contract, problem: Problem, floor: Floor): Work<ModelPrice> {
  const payoff = PAYOFFS[contract.type];
  const spot = payoff.putSpot(contract.spot, contract.strike);
  const solve = yield* solveFor(problem, spot);
  if (solve.lastLevel < FIRST_LEVEL) {
    const european = mertonPrice(europeanEquivalent(contract));
    return {
      price: Math.max(european, arbitrageBounds(contract).lower),
      errorEstimate: Infinity,
      method: methodOf(contract),
    };
  }
  yield* solveTo(solve, 1);
  const [coarse, fine] = solve.profiles;
  const value = extrapolated(solve, readValue(coarse, spot), readValue(fine, spot));
  return {
    price: floor(contract, Math.max(payoff.unit(contract.spot, contract.strike) * value, payoffNow(contract))),
    errorEstimate: Infinity,
    method: methodOf(contract),
  };
}

function pricerBy(price: typeof refinedPrice, contract: Contract): Figure<ModelPrice> {
  const problemFor = byStrike(contract, problemOf);
  const floor = europeanFloor(contract);
  return (own) => price(own, problemFor(own), floor);
}

/** Prices to the promised accuracy, or refuses. */
export const rollbackPricer = (contract: Contract): Figure<ModelPrice> => pricerBy(refinedPrice, contract);

/** For searches, which pass through hard markets: never refused, and in ordinary ones within about 1e-5 of the strike. */
export const roughPricer = (contract: Contract): Figure<ModelPrice> => pricerBy(roughPrice, contract);
