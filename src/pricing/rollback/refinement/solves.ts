import { LRUCache } from 'lru-cache';
import { hasJumps, type Contract } from '../../model/contract';
import { hasCashDividend } from '../../model/schedule';
import type { PutPeriod } from '../../payoff';
import { tableNumber } from '../../table-number';
import type { Work } from '../../work';
import { withBoundaryLayer } from '../grid/boundary-layer';
import { layOut, type Design } from '../grid/design';
import type { FineDetail } from '../grid/fine-detail';
import { planGrids } from '../grid/plan';
import { bandOf, firstBand } from '../grid/ranges';
import { periodsToSolve } from '../thinning';
import { trimmed } from '../grid/trim';
import type { Profile } from '../profile';
import { rollBack } from '../rollback';
import { FIRST_LEVEL, isAffordable, isCheap } from './effort';

/** Periods, a design to roll them back on, and the levels that have been solved so far. These depend on nothing else. */
export interface Solve {
  readonly problem: Problem;
  readonly design: Design;
  readonly periods: readonly PutPeriod[];
  /** The last level that is cheap, and the last that is affordable. Either may be below `FIRST_LEVEL`. */
  readonly lastCheap: number;
  readonly lastLevel: number;
  readonly profiles: Profile[];
  /** Absent until a Greek needs it. */
  detail?: FineDetail;
  /** For each level that has been judged, its error envelope. */
  readonly errors: Float64Array[];
}

/** What contracts that differ only in their spot have in common. */
export interface Problem {
  readonly key: string;
  readonly american: boolean;
  readonly periods: readonly PutPeriod[];
  readonly firstBand: number;
  /** Its own solves by their bands, and those of bumped markets by a band and a name. */
  readonly solves: Map<number | string, Solve>;
}

const CACHE_BYTES = 32 * 2 ** 20;
const [BYTES_PER_STAGE, BYTES_PER_PROFILE, BYTES_PER_NODE] = [600, 1000, 18];

function bytesOf({ periods, solves }: Problem): number {
  let bytes = BYTES_PER_STAGE * (periods.length + 1);
  for (const { design, profiles } of solves.values()) {
    bytes += BYTES_PER_STAGE * design.stages.length;
    for (const { spots } of profiles) bytes += BYTES_PER_PROFILE + BYTES_PER_NODE * spots.length;
  }
  return bytes;
}

const problems = new LRUCache<string, Problem>({ maxSize: CACHE_BYTES, sizeCalculation: bytesOf });

/** Equal, on one thread, for contracts that differ only in spot, and in strike too if there is no cash dividend. */
export function problemKey(contract: Contract): string {
  const { type, style, strike, expiry, rate, dividendYield, volatility, schedule } = contract;
  const jumps = hasJumps(contract)
    ? `${contract.jumpIntensity} ${contract.meanLogJump} ${contract.jumpVolatility}`
    : '';
  const dated = schedule ? `${tableNumber(schedule)} ${hasCashDividend(schedule) ? strike : 1}` : '';
  return `${type} ${style} ${expiry} ${rate} ${dividendYield} ${volatility} ${jumps};${dated}`;
}

export function clearProblems(): void {
  problems.clear();
}

export function problemOf(contract: Contract): Problem {
  const key = problemKey(contract);
  let problem = problems.get(key);
  if (!problem) {
    const periods = periodsToSolve(contract);
    problem = {
      key,
      american: contract.style === 'american',
      periods,
      firstBand: firstBand(periods),
      solves: new Map(),
    };
    problems.set(key, problem);
  }
  return problem;
}

/** For a run of contracts in one market: `prepare` is called again only for a strike that takes another solve. */
export function byStrike<T>({ schedule }: Contract, prepare: (contract: Contract) => T): (contract: Contract) => T {
  const hasCash = hasCashDividend(schedule);
  let last: { strike: number; prepared: T } | undefined;
  return (contract) => {
    if (!last || (hasCash && last.strike !== contract.strike))
      last = { strike: contract.strike, prepared: prepare(contract) };
    return last.prepared;
  };
}

function lastThat(holds: (design: Design, level: number) => boolean, design: Design): number {
  let level = FIRST_LEVEL;
  while (holds(design, level)) level++;
  return level - 1;
}

/** The solve for the band that holds the put's spot, if it has been designed. */
export const knownSolve = ({ solves, firstBand }: Problem, spot: number) => solves.get(bandOf(firstBand, spot));

/** The solve for the band that holds the put's spot. */
export function* solveFor(problem: Problem, spot: number): Work<Solve> {
  const { american, periods, solves } = problem;
  const band = bandOf(problem.firstBand, spot);
  if (!solves.has(band)) {
    const plan = yield* trimmed(planGrids(periods, american, band, 'today'), periods);
    const design = layOut(withBoundaryLayer(plan, periods));
    const [lastCheap, lastLevel] = [lastThat(isCheap, design), lastThat(isAffordable, design)];
    solves.set(band, { problem, design, periods, lastCheap, lastLevel, profiles: [], errors: [] });
  }
  return solves.get(band)!;
}

/** The solve of a nearby market on the same grids, so that their errors cancel in a difference. `name` stands for its periods. */
export function solveBeside(solve: Solve, name: string, periods: readonly PutPeriod[]): Solve {
  const { solves } = solve.problem;
  const key = `${solve.design.halfWidth} ${name}`;
  if (!solves.has(key)) solves.set(key, { ...solve, periods, profiles: [], errors: [], detail: undefined });
  return solves.get(key)!;
}

/** Makes sure that the solve has its profiles up to `level`. */
export function* solveTo({ design, periods, profiles, problem }: Solve, level: number): Work<void> {
  if (profiles.length > level) return;
  for (let next = profiles.length; next <= level; next++) profiles[next] ??= yield* rollBack(design, periods, next);
  // The cache measures an entry only as it comes in.
  problems.delete(problem.key);
  problems.set(problem.key, problem);
  yield;
}
