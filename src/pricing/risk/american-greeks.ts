import { hasJumps, putLogSpot, putUnit, type Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { errorAt } from '../converged/refinement/error-envelope';
import { smearingError } from '../converged/mesh/kinks';
import { FIRST_LEVEL, solveLevel, type RefinementLevel } from '../converged/refinement/levels';
import { PROMISED_ERROR } from '../converged/refinement/price-reader';
import { effortAt } from '../converged/stepping/discretisation';
import { isExercised } from '../converged/refinement/profile';
import { solvableMarket, unresolved } from '../converged/unresolved';
import { Refusal } from '../refusal';
import type { Work } from '../work';
import { europeanGreek } from './european-greeks';
import type { GreekName } from './greek-names';
import { disagreement, spotSlope, type PremiumReading } from './premium-reading';
import { premiumSlope } from './premium-slope';

type Derivative = Exclude<GreekName, 'price'>;

/** Levels are added until two agree to this share of the Greek. The finer is then several times closer still. */
const TARGET_ERROR = 2e-3;
/** Once levels are no longer cheap, this share will do. Beyond that, the Greek is refused. */
const GREATEST_ERROR = 0.01;
/** A level is cheap up to this effort, about a tenth of a second. */
const CHEAP_EFFORT = 1e6;
/** The steepest slope of the ripple that a row of kinks makes is this many times its depth over its length. */
const RIPPLE_STEEPNESS = 6;
/** A few milliseconds' work. */
const GREEKS_PER_PAUSE = 1024;

/** What a Greek needs of one refinement level, for every spot. */
interface GreekLevel {
  readonly solved: RefinementLevel;
  /** Whether the next level is cheap. */
  readonly cheap: boolean;
  /** Absent until a spot needs it, since most Greeks take further solves. */
  premium?: PremiumReading;
}

/** A size below which a Greek counts as small, so that its error is measured against this: a tenth or so of its usual. */
function smallSize(name: Derivative, contract: Contract): number {
  const { spot, strike, expiry } = contract;
  if (name === 'delta') return 0.05;
  if (name === 'gamma') return (0.1 * Math.min(putUnit(contract) / spot, 10)) / spot;
  if (name === 'rho' || name === 'divrho') return 0.02 * strike * expiry;
  return 0.005 * Math.max(strike, name === 'theta' ? 0 : Math.min(spot, putUnit(contract)));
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
 * A Greek of the American option at each pair of a spot and a strike, in place of the contract's own: the European
 * Greek, which is exact, plus the premium's. In the exercise region it is the payoff's. All share the same solves, and
 * a market that cannot be solved at all throws its refusal. `expiry` is above 0.
 */
export function* americanGreeks(
  name: Derivative,
  contract: Contract,
  convention: MeanConvention,
  spots: ArrayLike<number>,
  strikes: ArrayLike<number>,
): Work<(number | Refusal)[]> {
  const market = solvableMarket(contract);
  if ((name === 'jumpmean' || name === 'jumpvol') && !hasJumps(contract)) return Array.from(spots, () => 0);
  const smearingAt = smearingError(market);
  const own = { ...contract };
  const refusal = () => unresolved(own, `${name} cannot be found to within ${100 * GREATEST_ERROR}%`);
  const levels: (GreekLevel | null)[] = [];
  const values: (number | Refusal)[] = [];

  for (let i = 0; i < spots.length; i++) {
    own.spot = spots[i];
    own.strike = strikes[i];
    const x = putLogSpot(own);
    try {
      for (let level = FIRST_LEVEL; values.length === i; level++) {
        if (levels[level] === undefined) {
          const solved = yield* solveLevel(market, level);
          levels[level] = solved && { solved, cheap: effortAt(solved.discretisation, level + 1) < CHEAP_EFFORT };
        }
        const current = levels[level];
        if (!current) {
          values.push(europeanGreek(name, own, convention));
          break;
        }
        const { solved, cheap } = current;
        const exercised = isExercised(solved.profile, x);
        if (cheap && exercised !== isExercised(solved.before, x)) continue;
        if (exercised) {
          // The region itself is only as good as the price.
          const settled = solved.last || errorAt(solved.errors, solved.errors.perStrike, x) < PROMISED_ERROR;
          if (settled) values.push(name !== 'delta' ? 0 : contract.type === 'put' ? -1 : 1);
          continue;
        }
        if (RIPPLE_STEEPNESS * smearingAt(x) > TARGET_ERROR * Math.abs(market.meanLogJump)) throw refusal();

        const read = (current.premium ??=
          name === 'delta' || name === 'gamma'
            ? spotSlope(name, solved)
            : yield* premiumSlope(name, contract, convention, level));
        const value = europeanGreek(name, own, convention) + read(own, 'profile', x);
        const small = smallSize(name, own);
        const allowed = cheap
          ? TARGET_ERROR * (Math.abs(value) + small / 5)
          : GREATEST_ERROR * (Math.abs(value) + small);
        if (Number.isFinite(value) && disagreement(read, own, solved, x) <= allowed) {
          values.push(bounded(name, own, value));
        } else if (solved.last) throw refusal();
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      values.push(error);
    }
    if (values.length % GREEKS_PER_PAUSE === 0) yield;
  }
  return values;
}

/** One Greek of the American option. `expiry` is above 0. */
export function* americanGreek(name: Derivative, contract: Contract, convention: MeanConvention): Work<number> {
  const [value] = yield* americanGreeks(name, contract, convention, [contract.spot], [contract.strike]);
  if (value instanceof Refusal) throw value;
  return value;
}
