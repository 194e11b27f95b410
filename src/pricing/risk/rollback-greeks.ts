import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { PAYOFFS, putPeriods, type PutPeriod } from '../payoff';
import { isExercised, readHolding, widestRun, withoutRounding } from '../rollback/profile';
import { FIRST_LEVEL } from '../rollback/refinement/effort';
import { errorNear, readLevel } from '../rollback/refinement/levels';
import { byStrike, problemKey, problemOf, solveBeside, solveFor, solveTo } from '../rollback/refinement/solves';
import type { Problem, Solve } from '../rollback/refinement/solves';
import { unresolved } from '../rollback/unresolved';
import { PROMISED_ERROR } from '../valuation';
import type { Work } from '../work';
import { bumped, CENTRAL, FROM_ABOVE, inputSize, isInRange, type Difference } from './bump';
import type { Derivative, MarketGreek } from './greek-names';

/** Levels are added until two agree to this share of the Greek. The finer is then several times closer still. */
const TARGET_ERROR = 1e-3;
/** Once levels are no longer cheap, this share will do. Beyond that, the Greek is refused. */
const GREATEST_ERROR = 0.01;
/** As shares of the input's size. Where the slopes on a bump's two sides differ, it crosses a kink, and the next is tried. */
const BUMPS = [3e-4, 1e-5];
/** In years. Less time would change the price by little more than its rounding. */
const LEAST_TIME_BUMP = 1e-8;
/** The grids for jumprate leave room for this many more jumps, since the market itself may have none. */
const SPARE_JUMPS = 0.05;

/** Two levels can agree at one spot by chance, so they are also compared this many cells further from the boundary. */
const COMPARED_CELLS = [1.5, 3];
const LONGEST_RUN = 256;

/** A market beside the contract's, and a name that stands for its periods. */
interface Nearby {
  readonly name: string;
  readonly periods: readonly PutPeriod[];
}

interface Bump {
  readonly size: number;
  readonly difference: Difference;
  readonly markets: readonly Nearby[];
}

/** What one Greek needs of a market, for every spot. */
interface Prepared {
  /** Its grids serve every solve. */
  readonly problem: Problem;
  /** Null if that problem is the contract's own. */
  readonly own: Nearby | null;
  /** None for delta and gamma. */
  readonly bumps: readonly Bump[];
}

const nearby = (contract: Contract): Nearby => ({ name: problemKey(contract), periods: putPeriods(contract) });

/** Time passes in the first period alone, so every date draws nearer, and theta holds however near the first is. */
function timeBump([first, ...rest]: readonly PutPeriod[], share: number): Bump {
  const size = Math.min(Math.max(share * first.duration, LEAST_TIME_BUMP), first.duration / 100);
  const markets = CENTRAL.map(([bumps]) => {
    const kept = 1 - (bumps * size) / first.duration;
    const shortened = {
      ...first,
      interest: kept * first.interest,
      payout: kept * first.payout,
      variance: kept * first.variance,
      jumps: first.jumps.map((kind) => ({ ...kind, count: kept * kind.count })),
    };
    return { name: `${bumps * size} later`, periods: [shortened, ...rest] };
  });
  return { size, difference: CENTRAL, markets };
}

function inputBump(name: MarketGreek, contract: Contract, convention: MeanConvention, share: number): Bump {
  const size = share * inputSize(name, contract);
  const moved = (bumps: number) => bumped(contract, name, bumps * size, convention);
  const difference = isInRange(moved(-1)) ? CENTRAL : FROM_ABOVE;
  return { size, difference, markets: difference.map(([bumps]) => nearby(moved(bumps))) };
}

function prepare(name: Derivative, contract: Contract, convention: MeanConvention): Prepared {
  const roomy = name === 'jumprate' && bumped(contract, name, SPARE_JUMPS / contract.expiry, convention);
  const problem = problemOf(roomy || contract);
  const bumps =
    name === 'delta' || name === 'gamma'
      ? []
      : BUMPS.map((share) =>
          name === 'theta' ? timeBump(problem.periods, share) : inputBump(name, contract, convention, share),
        );
  return { problem, own: roomy ? nearby(contract) : null, bumps };
}

/** A size below which a Greek counts as small, so that its error is measured against this. The strike is 1. */
function smallSize(name: Derivative, { type, spot, strike, expiry }: Contract): number {
  const scale = Math.max(PAYOFFS[type].unit(spot, strike) / strike, 1);
  if (name === 'delta') return 0.01;
  if (name === 'gamma') return (0.02 * Math.min((scale * strike) / spot, 10) * strike) / spot;
  return scale * (name === 'rho' || name === 'divrho' ? 0.004 * expiry : 0.001);
}

/** A Greek for a strike of 1, as one level gives it. */
interface Estimate {
  readonly value: number;
  /** How much that level changed it. */
  readonly change: number;
  /** Half the gap between the slopes on a bump's two sides. */
  readonly bend: number;
}

type Reader = (spot: number, run: number) => Estimate;

/** The solves of a bump's markets, in the order of its difference. */
function* solvesOf({ difference, markets }: Bump, base: Solve, level: number): Work<Solve[]> {
  const solves = markets.map(({ name, periods }, i) =>
    difference[i][0] === 0 ? base : solveBeside(base, name, periods),
  );
  for (const solve of solves) yield* solveTo(solve, level);
  return solves;
}

/** Values are continued smoothly past their own boundaries, so a bump that moves the boundary across the spot does no harm. */
function slopeOver({ size, difference }: Bump, base: Solve, solves: Solve[], level: number, unit: number): Reader {
  return (spot, run) => {
    const read = (solve: Solve) => readLevel(solve, level, spot, (profile) => readHolding(profile, spot, run).value);
    const readings = solves.map(read);
    const slope = (part: 'value' | 'change') =>
      (unit * readings.reduce((sum, reading, i) => sum + difference[i][1] * reading[part], 0)) / size;
    const bend = difference === CENTRAL ? (readings[0].value + readings[1].value) / 2 - read(base).value : 0;
    return { value: slope('value'), change: slope('change'), bend: (unit * bend) / size };
  };
}

/**
 * The first estimate on which two levels agree, at the spot and next to it. With no diffusion, each time step leaves a
 * ripple in the values that it takes out of the exercise region, so they are also read in ever longer runs of nodes.
 */
function agreed(read: Reader, { profiles }: Solve, level: number, spot: number, allowed: (value: number) => number) {
  const { spacing, region } = profiles[level];
  const outwards = region && Math.log(spot) < region.lower ? -1 : 1;
  for (let run = 1; run <= Math.min(widestRun(profiles[level - 2]), LONGEST_RUN); run *= 4) {
    const estimate = read(spot, run);
    const agrees = ({ change }: Estimate) => Math.abs(change) <= allowed(estimate.value);
    const beside = (cells: number) => read(spot * Math.exp(outwards * cells * run * spacing), run);
    if (agrees(estimate) && COMPARED_CELLS.every((cells) => agrees(beside(cells)))) return estimate;
  }
  return null;
}

function* refinedGreek(name: Derivative, contract: Contract, { problem, own, bumps }: Prepared): Work<number | null> {
  const { type, strike } = contract;
  const payoff = PAYOFFS[type];
  const spot = payoff.putSpot(contract.spot, strike);
  const unit = payoff.unit(contract.spot, strike) / strike;
  const onGrids = yield* solveFor(problem, spot);
  const base = own ? solveBeside(onGrids, own.name, own.periods) : onGrids;
  const small = smallSize(name, contract);

  for (let level = FIRST_LEVEL; level <= base.lastLevel; level++) {
    const cheap = level < base.lastCheap;
    yield* solveTo(base, level);
    const exercised = isExercised(base.profiles[level], spot);
    if (cheap && exercised !== isExercised(base.profiles[level - 1], spot)) continue;
    // The region itself is only as good as the price.
    if (exercised && errorNear(base, level, spot) > PROMISED_ERROR) continue;
    if (exercised) return null;

    const allowed = (value: number) =>
      cheap ? TARGET_ERROR * (Math.abs(value) + small) : GREATEST_ERROR * (Math.abs(value) + 5 * small);
    let estimate: Estimate | null = null;
    if (name === 'delta' || name === 'gamma') {
      const read: Reader = (at, run) => {
        const { value, change } = readLevel(base, level, at, (profile) =>
          payoff[name](readHolding(profile, at, run), at),
        );
        return { value, change, bend: 0 };
      };
      estimate = agreed(read, base, level, spot, allowed);
    }
    for (const bump of bumps) {
      const read = slopeOver(bump, base, yield* solvesOf(bump, base, level), level, unit);
      estimate = agreed(read, base, level, spot, allowed);
      if (!estimate || Math.abs(estimate.bend) <= allowed(estimate.value)) break;
    }
    if (estimate)
      return withoutRounding(estimate.value) * (name === 'delta' ? 1 : name === 'gamma' ? 1 / strike : strike);
  }
  throw unresolved(contract, `${name} cannot be found to within ${100 * GREATEST_ERROR}%`);
}

/** Finds a Greek of contracts that differ from this one at most in spot and strike. It is null where they are exercised. */
export function rollbackGreeks(name: Derivative, contract: Contract, convention: MeanConvention) {
  const preparedFor = byStrike(contract, (own) => prepare(name, own, convention));
  return (own: Contract): Work<number | null> => refinedGreek(name, own, preparedFor(own));
}
