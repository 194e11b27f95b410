import { LRUCache } from 'lru-cache';
import { hasJumps, type Contract } from '../model/contract';
import { hasCashDividend, type Schedule } from '../model/schedule';
import type { Work } from '../work';
import { periodsOf, type Period } from '../model/periods';
import { designGrids, type GridDesign } from './grid-design';
import type { Profile } from './profile';
import { bandOf, centralHalfWidth } from './ranges';
import { rollBack } from './rollback';

/** A design, and the levels of it that have been solved so far. They depend on the design alone. */
export interface Solve {
  readonly design: GridDesign;
  readonly profiles: Profile[];
  /** For each level that has been judged, its error envelope. */
  readonly errors: Float64Array[];
  readonly problem: Problem;
}

/** What contracts that differ only in their spot have in common. */
export interface Problem {
  readonly key: string;
  readonly contract: Contract;
  readonly periods: readonly Period[];
  readonly halfWidth: number;
  /** By the index of the band of spots. */
  readonly solves: Map<number, Solve>;
}

const CACHE_BYTES = 32 * 2 ** 20;
const BYTES_PER_PERIOD = 400;
/** Beyond these ln(S/K) the value is linear in the spot, to rounding. */
const [LOWEST, HIGHEST] = [-20, 30];

function bytesOf({ periods, solves }: Problem): number {
  const profiles = [...solves.values()].flatMap((solve) => solve.profiles);
  const arrays = profiles.reduce((sum, { spots }) => sum + 1000 + 18 * spots.length, 0);
  return BYTES_PER_PERIOD * (periods.length + 2) * (solves.size + 1) + arrays;
}

const problems = new LRUCache<string, Problem>({ maxSize: CACHE_BYTES, sizeCalculation: bytesOf });

/** Schedules are long, so a key names one by a number, which equal schedules share. */
const scheduleNames = new WeakMap<Schedule, { number: number; hasCash: boolean }>();
const scheduleNumbers = new LRUCache<string, number>({ maxSize: 2 ** 22, sizeCalculation: (_, text) => text.length });
let schedulesNamed = 0;

function nameOf(schedule: Schedule) {
  let name = scheduleNames.get(schedule);
  if (!name) {
    const text = JSON.stringify(schedule);
    const number = scheduleNumbers.get(text) ?? ++schedulesNamed;
    scheduleNumbers.set(text, number);
    scheduleNames.set(schedule, (name = { number, hasCash: hasCashDividend(schedule) }));
  }
  return name;
}

/** Equal, on one thread, for contracts that differ only in spot, and in strike too if there is no cash dividend. */
export function problemKey(contract: Contract): string {
  const { type, style, strike, expiry, rate, dividendYield, volatility, schedule } = contract;
  const name = schedule && nameOf(schedule);
  const jumps = hasJumps(contract)
    ? `${contract.jumpIntensity} ${contract.meanLogJump} ${contract.jumpVolatility}`
    : '';
  return `${type} ${style} ${name?.number} ${name?.hasCash ? strike : 1} ${expiry} ${rate} ${dividendYield} ${volatility} ${jumps}`;
}

export function clearProblems(): void {
  problems.clear();
}

export function problemOf(contract: Contract): Problem {
  const key = problemKey(contract);
  let problem = problems.get(key);
  if (!problem) {
    const periods = periodsOf(contract);
    problem = { key, contract, periods, halfWidth: centralHalfWidth(periods), solves: new Map() };
    problems.set(key, problem);
  }
  return problem;
}

/** `problemOf` for a run of contracts in one market, which looks a problem up only when the strike changes. */
export function problemsByStrike(): (contract: Contract) => Problem {
  let last: { strike: number; problem: Problem } | undefined;
  return (contract) => {
    if (last?.strike !== contract.strike) last = { strike: contract.strike, problem: problemOf(contract) };
    return last.problem;
  };
}

/** The solve that serves a spot, given as a share of the strike. */
export function solveFor(problem: Problem, spot: number): Solve {
  const band = bandOf(problem.halfWidth, Math.min(Math.max(Math.log(spot), LOWEST), HIGHEST));
  let solve = problem.solves.get(band.index);
  if (!solve) {
    solve = { design: designGrids(problem.contract, problem.periods, band), profiles: [], errors: [], problem };
    problem.solves.set(band.index, solve);
  }
  return solve;
}

/** Makes sure that the solve has its profiles up to `level`. */
export function* solveTo({ design, profiles, problem }: Solve, level: number): Work<void> {
  for (let next = profiles.length; next <= level; next++) {
    profiles[next] ??= yield* rollBack(design, next);
    // The cache measures an entry only as it comes in.
    problems.delete(problem.key);
    problems.set(problem.key, problem);
    yield;
  }
}
