import { afterJump } from '../../rollback/after-jump';
import { FIRST_LEVEL, isAffordable, isCheap } from '../../rollback/effort';
import { isClosedForm } from '../../rollback/price';
import { isExercised, readHolding, withoutRounding, type Profile } from '../../rollback/profile';
import { errorNear, readLevel } from '../../rollback/refinement';
import { problemsByStrike, solveFor, solveTo, type Solve } from '../../rollback/solves';
import { jumpCount } from '../../rollback/fourier';
import { jumpCompensation } from '../../model/jumps';
import { unresolved } from '../../rollback/unresolved';
import { PROMISED_ERROR } from '../../converged/refinement/price-reader';
import { type Contract } from '../../model/contract';
import type { MeanConvention } from '../../model/mean-convention';
import type { Work } from '../../work';
import type { Derivative } from '../greek-names';
import { differenceFor } from './differences';
import { equivalentGreek } from '../../european/equivalent-greeks';

/** Levels are added until two agree to this share of the Greek. The finer is then several times closer still. */
const TARGET_ERROR = 2e-3;
/** Once levels are no longer cheap, this share will do. Beyond that, the Greek is refused. */
const GREATEST_ERROR = 0.01;

/** A size below which a Greek counts as small, so that its error is measured against this. The strike is 1. */
function smallSize(name: Derivative, { type, expiry }: Contract, spot: number): number {
  const scale = type === 'call' ? Math.max(spot, 1) : 1;
  if (name === 'delta') return 0.01;
  if (name === 'gamma') return (0.02 * Math.min(scale / spot, 10)) / spot;
  return scale * (name === 'rho' || name === 'divrho' ? 0.004 * expiry : 0.001);
}

/** Theta by the pricing equation itself, which needs no bump in time and so holds however near an event is. */
function* thetaReader(solve: Solve, level: number, spot: number): Work<(profile: Profile) => number> {
  const { periods } = solve.problem;
  const [{ duration, interest, payout, variance, jumps }] = periods;
  const jumped = new Map<Profile, number>();
  for (const profile of jumps.length > 0 ? solve.profiles.slice(level - 2, level + 1) : []) {
    jumped.set(profile, readHolding(yield* afterJump(profile, jumps), spot).value);
  }
  return (profile) => {
    const { value, slope, curvature } = readHolding(profile, spot);
    const byDiffusion =
      (variance / 2) * spot * spot * curvature + (interest - payout) * spot * slope - interest * value;
    const byJumps =
      jumpCount(jumps) * ((jumped.get(profile) ?? value) - value) - jumpCompensation(jumps) * spot * slope;
    return -(byDiffusion + byJumps) / duration;
  };
}

/** Keeps the last digits' `noise` within what the payoff's slope and convexity imply. */
function bounded(name: Derivative, { design }: Solve, value: number, noise: number): number {
  const isPut = design.contract.type === 'put';
  if (name === 'delta') {
    const steepest = design.twoSided ? Infinity : 1;
    return isPut ? Math.min(Math.max(value, -steepest), 0) : Math.min(Math.max(value, 0), steepest);
  }
  // A put is truly concave where a dividend may take the whole spot.
  return (name === 'gamma' || name === 'vega') && value < 0 && (!isPut || value > -noise) ? 0 : value;
}

/** Finds a Greek of contracts that have a schedule, and differ from this one at most in spot and strike. */
export function scheduledGreek(name: Derivative, contract: Contract, convention: MeanConvention) {
  const onGrid = name === 'delta' || name === 'gamma' || name === 'theta';
  const difference = onGrid ? [{ contract, weight: 1 }] : differenceFor(name, contract, convention);
  const terms = difference.map((term) => ({ ...term, problemFor: problemsByStrike() }));
  const problemFor = problemsByStrike();
  const closedForm = isClosedForm(contract);
  const part = name === 'delta' ? 'slope' : name === 'gamma' ? 'curvature' : 'value';

  return function* (own: Contract): Work<number> {
    if (closedForm) return equivalentGreek(name, own, convention);
    const { type, strike } = own;
    const spot = own.spot / strike;
    const base = solveFor(problemFor(own), spot);
    const solves = terms.map((term) => solveFor(term.problemFor({ ...term.contract, strike }), spot));
    const affordable = (level: number) => [base, ...solves].every(({ design }) => isAffordable(design, level));

    for (let level = FIRST_LEVEL; affordable(level); level++) {
      const cheap = isCheap(base.design, level + 1) && affordable(level + 1);
      if (base.design.stepped) {
        yield* solveTo(base, level);
        const exercised = isExercised(base.profiles[level], spot);
        if (cheap && exercised !== isExercised(base.profiles[level - 1], spot)) continue;
        // The region itself is only as good as the price.
        if (exercised && errorNear(base, level, spot) > PROMISED_ERROR * Math.max(spot, 1)) continue;
        if (exercised) return name !== 'delta' ? 0 : type === 'put' ? -1 : 1;
      }
      let [value, change] = [0, 0];
      for (const [i, solve] of solves.entries()) {
        yield* solveTo(solve, level);
        const read =
          name === 'theta'
            ? yield* thetaReader(solve, level, spot)
            : (profile: Profile) => readHolding(profile, spot)[part];
        const reading = readLevel(solve, level, read);
        value += terms[i].weight * reading.value;
        change += terms[i].weight * reading.change;
      }
      const small = smallSize(name, own, spot);
      const allowed = cheap ? TARGET_ERROR * (Math.abs(value) + small) : GREATEST_ERROR * (Math.abs(value) + 5 * small);
      const unit = name === 'delta' ? 1 : name === 'gamma' ? 1 / strike : strike;
      if (Math.abs(change) <= allowed) return unit * bounded(name, base, withoutRounding(value), allowed) + 0;
    }
    throw unresolved(own, `${name} cannot be found to within ${100 * GREATEST_ERROR}%`);
  };
}
