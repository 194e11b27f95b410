import { hasJumps, putLogSpot, putUnit, type Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { errorAt } from '../converged/refinement/error-envelope';
import { smearingError } from '../converged/mesh/kinks';
import { FIRST_LEVEL, solveLevel, type RefinementLevel } from '../converged/refinement/levels';
import { effortAt } from '../converged/stepping/discretisation';
import { extrapolate, isExercised } from '../converged/refinement/profile';
import { solvableMarket, unresolved } from '../converged/unresolved';
import type { Work } from '../work';
import { europeanGreek } from './european-greeks';
import type { GreekName } from './greek-names';
import { disagreement, type PremiumReading } from './premium-reading';
import { premiumSlope } from './premium-slope';

type Derivative = Exclude<GreekName, 'price'>;

/** Levels are added until two agree to this share of the Greek. The finer is then several times closer still. */
const AIM = 2e-3;
/** Once levels are no longer cheap, this share will do. Beyond that, the Greek is refused. */
const LIMIT = 0.01;
const CHEAP_EFFORT = 1e6;

/** A size below which a Greek counts as small, so that its error is measured against this. */
function smallSize(name: Derivative, contract: Contract): number {
  const { spot, strike, expiry } = contract;
  if (name === 'delta') return 0.05;
  if (name === 'gamma') return (0.1 * Math.min(putUnit(contract) / spot, 10)) / spot;
  if (name === 'rho' || name === 'divrho') return 0.02 * strike * expiry;
  return 0.005 * Math.max(strike, name === 'theta' ? 0 : Math.min(spot, putUnit(contract)));
}

/** The premium's part of delta or gamma. A put's premium is K·f(ln S/K) and a call's is S·f(ln K/S). */
function spotSlope(name: 'delta' | 'gamma', contract: Contract, solved: RefinementLevel): PremiumReading {
  const { type, spot } = contract;
  const share = putUnit(contract) / spot;
  return (profiles, x) => {
    const { value, slope, curvature } = extrapolate(solved[profiles], 'premium', x);
    if (name === 'gamma') return (share * (curvature - slope)) / spot;
    return type === 'put' ? share * slope : value - slope;
  };
}

/** Keeps the last digits' noise within what convexity, and the right to wait longer, imply. */
function bounded(name: Derivative, contract: Contract, value: number): number {
  if (name === 'gamma' || name === 'vega') return Math.max(value, 0);
  if (name === 'theta') return Math.min(value, 0);
  if (name !== 'delta') return value;
  const { type, rate, dividendYield, expiry } = contract;
  const steepest = type === 'put' && rate >= 0 ? 1 : Math.max(Math.exp(-dividendYield * expiry), 1);
  return type === 'put' ? Math.min(Math.max(value, -steepest), 0) : Math.min(Math.max(value, 0), steepest);
}

/**
 * A Greek of the American option: the European one, which is exact, plus the premium's. In the exercise region it is
 * the payoff's. `expiry` is above 0.
 */
export function* americanGreek(name: Derivative, contract: Contract, convention: MeanConvention): Work<number> {
  const market = solvableMarket(contract);
  const x = putLogSpot(contract);
  const refusal = () => unresolved(contract, `${name} cannot be found to within ${100 * LIMIT}%`);
  if ((name === 'jumpmean' || name === 'jumpvol') && !hasJumps(contract)) return 0;

  for (let level = FIRST_LEVEL; ; level++) {
    const solved = yield* solveLevel(market, level);
    if (!solved) return europeanGreek(name, contract, convention);
    const cheap = effortAt(solved.discretisation, level + 1) < CHEAP_EFFORT;
    const exercised = isExercised(solved.profile, x);
    if (cheap && exercised !== isExercised(solved.before, x)) continue;
    if (exercised) {
      // The region itself is only as good as the price.
      if (!solved.last && !(errorAt(solved.errors, 'perStrike', x) < 1e-5)) continue;
      return name !== 'delta' ? 0 : contract.type === 'put' ? -1 : 1;
    }
    // A ripple's slope is six times its depth over its length.
    if (6 * smearingError(market, x) > AIM * Math.abs(market.meanLogJump)) throw refusal();

    const read =
      name === 'delta' || name === 'gamma'
        ? spotSlope(name, contract, solved)
        : yield* premiumSlope(name, contract, convention, level);
    const value = europeanGreek(name, contract, convention) + read('profile', x);
    const small = smallSize(name, contract);
    const allowed = cheap ? AIM * (Math.abs(value) + small / 5) : LIMIT * (Math.abs(value) + small);
    if (Number.isFinite(value) && disagreement(read, solved, x) <= allowed) return bounded(name, contract, value);
    if (solved.last) throw refusal();
  }
}
