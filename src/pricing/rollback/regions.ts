import type { Contract } from '../model/contract';
import type { Work } from '../work';
import { expiryRegion, type Region } from '../converged/expiry-region';
import { putMarket } from '../converged/put-market';
import { isAffordable, isCheap } from './effort';
import { periodsOf, type Period } from '../model/periods';
import { designGrids, type GridDesign } from './grid-design';
import type { Range } from './ranges';
import { rollBack } from './rollback';
import { unresolved } from './unresolved';

/** A time from today, after that date's events or just before its dividend. */
export interface Moment {
  readonly time: number;
  readonly beforeDividend: boolean;
}

/** Levels are added while two differ by more than this, and the next is cheap. */
const TARGET_ERROR = 3e-4;
/** Once levels are no longer cheap, this will do. Beyond it, the boundary is refused. */
const GREATEST_ERROR = 3e-3;
/** A boundary is looked for this far from the strike in ln S, a factor of a million. */
const DEPTH = 14;
/** Two ends this near each other are about to meet, and move too fast in time to be placed that closely. */
const CLOSING_GAP = 0.05;

/** Today's spots from which the grid still holds every spot in the money, whatever the forward does. */
function servedSpots({ type }: Contract, periods: readonly Period[]): Range {
  const total = (term: (period: Period) => number) => periods.reduce((sum, period) => sum + term(period), 0);
  const drift = total(({ interest, payout }) => Math.abs(interest - payout));
  const shares = total(({ condition }) => -Math.log1p(-Math.min(condition?.dividendShare ?? 0, 0.999)));
  const cash = Math.log1p(total(({ condition }) => condition?.dividend ?? 0));
  return { low: (type === 'put' ? -DEPTH : 0) - drift, high: (type === 'put' ? cash : DEPTH + cash) + drift + shares };
}

/** The region in the last instant, as ln(S/K), at the forward rates that hold then. */
function lastRegion(contract: Contract, periods: readonly Period[]): Region | null {
  const { duration, interest, payout } = periods.filter((period) => period.duration > 0).at(-1)!;
  const region = expiryRegion(
    putMarket({ ...contract, rate: interest / duration, dividendYield: payout / duration, expiry: 1 }),
  );
  return region && contract.type === 'call' ? { lower: -region.upper, upper: -region.lower } : region;
}

/** Without what lies too deep to be told from the end of the grid. */
function withinDepth(region: Region | null | undefined): Region | null {
  if (!region || region.upper < -DEPTH || region.lower > DEPTH) return null;
  return {
    lower: region.lower < -DEPTH ? -Infinity : region.lower,
    upper: region.upper > DEPTH ? Infinity : region.upper,
  };
}

function* regionsAtLevel(
  design: GridDesign,
  level: number,
  moments: readonly Moment[],
  last: Region | null,
): Work<(Region | null)[]> {
  const after = new Map<number, Region | null>();
  const before = new Map<number, Region | null>();
  let later = last;
  yield* rollBack(design, level, ({ end, condition, awaitsDividend }, atEnd, atStart) => {
    if (!after.has(end)) after.set(end, later);
    if (condition?.exercise === 'before') before.set(end, atEnd);
    later = awaitsDividend ? null : atStart;
  });
  after.set(0, later);
  return moments.map(({ time, beforeDividend }) => withinDepth((beforeDividend ? before : after).get(time)));
}

/** As a share of the strike, or of the spot where that is larger. */
function distance(one: Region | null, other: Region | null): number {
  const [narrowest] = [one, other].map((region) => (region ? region.upper - region.lower : 0)).sort((a, b) => a - b);
  if (!one || !other || narrowest < CLOSING_GAP) return one === other ? 0 : GREATEST_ERROR;
  const apart = (a: number, b: number) =>
    a === b ? 0 : Math.abs(Math.exp(a) - Math.exp(b)) / Math.max(Math.exp(a), 1);
  return Math.max(apart(one.lower, other.lower), apart(one.upper, other.upper));
}

/** The ln(S/K) at which an American option is exercised at each moment. One rollback passes through them all. */
export function* exerciseRegions(contract: Contract, moments: readonly Moment[]): Work<(Region | null)[]> {
  const periods = periodsOf(
    contract,
    moments.map(({ time }) => time),
  );
  const design = designGrids(contract, periods, servedSpots(contract, periods));
  const last = lastRegion(contract, periodsOf(contract));
  let coarser: (Region | null)[] | undefined;
  for (let level = 1; isAffordable(design, level); level++) {
    const regions = yield* regionsAtLevel(design, level, moments, last);
    const error = coarser?.reduce((most, region, i) => Math.max(most, distance(region, regions[i])), 0) ?? Infinity;
    if (error <= (isCheap(design, level + 1) ? TARGET_ERROR : GREATEST_ERROR)) return regions;
    coarser = regions;
  }
  throw unresolved(contract, `exercise boundary cannot be found to within ${100 * GREATEST_ERROR}%`);
}
