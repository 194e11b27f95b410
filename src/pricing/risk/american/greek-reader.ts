import { smearingError } from '../../converged/mesh/kinks';
import type { PutMarket } from '../../converged/put-market';
import { errorAt } from '../../converged/refinement/error-envelope';
import { FIRST_LEVEL, solveLevel, type RefinementLevel } from '../../converged/refinement/levels';
import { PROMISED_ERROR } from '../../converged/refinement/price-reader';
import { isExercised } from '../../converged/refinement/profile';
import { effortAt } from '../../converged/stepping/discretisation';
import { solvableMarket, unresolved } from '../../converged/unresolved';
import { putLogSpot, putUnit, type Contract } from '../../model/contract';
import type { MeanConvention } from '../../model/mean-convention';
import type { Refusal } from '../../refusal';
import type { Work } from '../../work';
import type { Derivative } from '../greek-names';
import { disagreement, spotSlope, type PremiumReading } from './premium-reading';
import { premiumSlope } from './premium-slope';

/** Levels are added until two agree to this share of the Greek. The finer is usually several times closer still. */
const TARGET_ERROR = 1e-3;
/** Once levels are no longer cheap, this share will do. Beyond that, the Greek is refused. */
const GREATEST_ERROR = 0.01;
/** While levels are cheap, a Greek counts as small only below this share of its `smallSize`. */
const CHEAP_SMALL_SHARE = 0.2;
/** A level is cheap up to this effort, under a tenth of a second. */
const CHEAP_EFFORT = 1e6;
/** The steepest slope of the ripple that a row of kinks makes is this many times its depth over its length. */
const RIPPLE_STEEPNESS = 6;
/** A ripple that the mesh smears may change delta by this much. No comparison of levels would see more. */
const GREATEST_RIPPLE_SLOPE = 2e-3;

/** What a Greek needs of one refinement level, for every spot. */
interface GreekLevel {
  readonly solved: RefinementLevel;
  /** Whether the next level is cheap. */
  readonly cheap: boolean;
  /** Absent until a spot needs it, since most Greeks take further solves. */
  premium?: PremiumReading;
}

/** A tenth or less of a Greek's size at the money. Where the Greek is smaller, its error is measured against this. */
function smallSize(name: Derivative, contract: Contract): number {
  const { spot, strike, expiry } = contract;
  if (name === 'delta') return 0.05;
  if (name === 'gamma') return (0.1 * Math.min(putUnit(contract) / spot, 10)) / spot;
  if (name === 'rho' || name === 'divrho') return 0.02 * strike * expiry;
  return 0.005 * Math.max(strike, name === 'theta' ? 0 : Math.min(spot, putUnit(contract)));
}

/** Reads one Greek from the refinement levels of one market, at each spot from the first two levels that agree there. */
export class GreekReader {
  /** From `FIRST_LEVEL` up. Null if early exercise never pays. */
  private levels: GreekLevel[] | null = [];
  private readonly market: PutMarket;
  private readonly smearingAt: (x: number) => number;

  constructor(
    private readonly name: Derivative,
    contract: Contract,
    private readonly convention: MeanConvention,
    private readonly european: (spot: number, strike: number) => number,
  ) {
    this.market = solvableMarket(contract);
    this.smearingAt = smearingError(this.market);
  }

  /** The Greek of a contract in this market, or null where it is exercised, or the work to do before asking again. */
  read(contract: Contract): number | null | Work<void> {
    const { name, levels } = this;
    if (!levels) return this.european(contract.spot, contract.strike);
    const x = putLogSpot(contract);
    for (let i = 0; i < levels.length; i++) {
      const { solved, cheap, premium } = levels[i];
      const exercised = isExercised(solved.profile, x);
      if (cheap && exercised !== isExercised(solved.before, x)) continue;
      if (exercised) {
        // The region itself is only as good as the price.
        if (solved.last || errorAt(solved.errors, solved.errors.perStrike, x) < PROMISED_ERROR) return null;
        continue;
      }
      const rippled = RIPPLE_STEEPNESS * this.smearingAt(x) > GREATEST_RIPPLE_SLOPE * Math.abs(this.market.meanLogJump);
      if (rippled) throw this.refusal(contract);
      if (!premium) return this.differentiate(contract, levels[i], FIRST_LEVEL + i);

      const value = this.european(contract.spot, contract.strike) + premium(contract, 'profile', x);
      const small = smallSize(name, contract);
      const allowed = cheap
        ? TARGET_ERROR * (Math.abs(value) + CHEAP_SMALL_SHARE * small)
        : GREATEST_ERROR * (Math.abs(value) + small);
      if (Number.isFinite(value) && disagreement(premium, contract, solved, x) <= allowed) return value;
      if (solved.last) throw this.refusal(contract);
    }
    return this.refine(levels);
  }

  private *refine(levels: readonly GreekLevel[]): Work<void> {
    const level = FIRST_LEVEL + levels.length;
    const solved = yield* solveLevel(this.market, level);
    this.levels = solved && [...levels, { solved, cheap: effortAt(solved.discretisation, level + 1) < CHEAP_EFFORT }];
  }

  private *differentiate(contract: Contract, target: GreekLevel, level: number): Work<void> {
    const { name } = this;
    target.premium =
      name === 'delta' || name === 'gamma'
        ? spotSlope(name, target.solved)
        : yield* premiumSlope(name, contract, this.convention, level);
  }

  private refusal(contract: Contract): Refusal {
    return unresolved(contract, `${this.name} cannot be found to within ${100 * GREATEST_ERROR}%`);
  }
}
