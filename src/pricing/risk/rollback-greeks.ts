import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { PAYOFFS } from '../payoff';
import { fineDetail } from '../rollback/grid/fine-detail';
import { isExercised, readHolding, widestRun, withoutRounding, type Profile } from '../rollback/profile';
import { FIRST_LEVEL } from '../rollback/refinement/effort';
import { errorNear, readLevel } from '../rollback/refinement/levels';
import { byStrike, solveBeside, solveFor, solveTo, type Solve } from '../rollback/refinement/solves';
import { unresolved } from '../rollback/unresolved';
import { PROMISED_ERROR } from '../valuation';
import type { Work } from '../work';
import { CENTRAL } from './bump';
import type { Derivative } from './greek-names';
import { prepare, type Bump, type Prepared } from './rollback-bumps';

/** Levels are added until two agree to this share of the Greek. The finer is then several times closer still. */
const TARGET_ERROR = 1e-3;
/** Once levels are no longer cheap, this share will do. Beyond that, the Greek is refused. */
const GREATEST_ERROR = 0.01;
/** Two levels can agree at one spot by chance, so they are also compared this many cells further from the boundary. */
const COMPARED_CELLS = [1.5, 3];
/** Values are read in runs of nodes, each four times the last, up to this many ripples. Gamma needs the second figure. */
const [LONGEST_RUN, SHORTEST_FOR_GAMMA] = [32, 2];
/** The layer at the boundary has died away at this many times its width. */
const LAYER_REACH = 8;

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

const detailOf = (solve: Solve) => (solve.detail ??= fineDetail(solve.design, solve.periods));

/** Whether the spot may lie in a layer at the boundary that a level is too coarse to show. */
function isInHiddenLayer(solve: Solve, level: number, spot: number): boolean {
  const { spacing, region } = solve.profiles[level];
  const { layer } = detailOf(solve);
  return (
    !!region && layer > 0 && layer < spacing && Math.abs(Math.log(spot) - region.upper) < LAYER_REACH * layer + spacing
  );
}

/** The numbers of nodes to read at a time, which even out any ripple. Between two of its kinks, every level has a gamma of 0. */
function runsFor(name: Derivative, solve: Solve, level: number): number[] {
  const { ripple } = detailOf(solve);
  const longest = Math.min(LONGEST_RUN * Math.max(ripple, 1), widestRun(solve.profiles[level - 2]));
  const runs: number[] = [];
  for (let run = (name === 'gamma' && Math.round(SHORTEST_FOR_GAMMA * ripple)) || 1; run <= longest; run *= 4)
    runs.push(run);
  return runs;
}

/** The first estimate on which two levels agree, at the spot and next to it. */
function agreed(
  read: Reader,
  runs: readonly number[],
  { spacing, region }: Profile,
  spot: number,
  allowed: (value: number) => number,
) {
  const outwards = region && Math.log(spot) < region.lower ? -1 : 1;
  for (const run of runs) {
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
    if (isInHiddenLayer(base, level, spot)) continue;
    const exercised = isExercised(base.profiles[level], spot);
    if (cheap && exercised !== isExercised(base.profiles[level - 1], spot)) continue;
    // The region itself is only as good as the price.
    if (exercised && errorNear(base, level, spot) > PROMISED_ERROR) continue;
    if (exercised) return null;

    const allowed = (value: number) =>
      cheap ? TARGET_ERROR * (Math.abs(value) + small) : GREATEST_ERROR * (Math.abs(value) + 5 * small);
    const runs = runsFor(name, base, level);
    let estimate: Estimate | null = null;
    if (name === 'delta' || name === 'gamma') {
      const read: Reader = (at, run) => {
        const { value, change } = readLevel(base, level, at, (profile) =>
          payoff[name](readHolding(profile, at, run), at),
        );
        return { value, change, bend: 0 };
      };
      estimate = agreed(read, runs, base.profiles[level], spot, allowed);
    }
    for (const bump of bumps) {
      const read = slopeOver(bump, base, yield* solvesOf(bump, base, level), level, unit);
      estimate = agreed(read, runs, base.profiles[level], spot, allowed);
      if (!estimate || Math.abs(estimate.bend) <= allowed(estimate.value)) break;
    }
    if (!estimate) continue;
    const { value } = estimate;
    // Only a dividend that may take the whole spot makes a price truly concave.
    if ((name === 'gamma' || name === 'vega') && value < 0 && -value < allowed(value)) return 0;
    return withoutRounding(value) * (name === 'delta' ? 1 : name === 'gamma' ? 1 / strike : strike);
  }
  throw unresolved(contract, `${name} cannot be found to within ${100 * GREATEST_ERROR}%`);
}

/** Finds a Greek of contracts that differ from this one at most in spot and strike. It is null where they are exercised. */
export function rollbackGreeks(name: Derivative, contract: Contract, convention: MeanConvention) {
  const preparedFor = byStrike(contract, (own) => prepare(name, own, convention));
  return (own: Contract): Work<number | null> => refinedGreek(name, own, preparedFor(own));
}
