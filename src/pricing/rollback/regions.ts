import type { Region } from '../exercise-region';
import type { Contract } from '../model/contract';
import { putPeriods, type PutPeriod } from '../payoff';
import type { Work } from '../work';
import { layOut, type Design } from './grid/design';
import { planGrids } from './grid/plan';
import { trimmed } from './grid/trim';
import { isAffordable, isCheap } from './refinement/effort';
import { rollBack } from './rollback';
import { unresolved } from './unresolved';

/** A time from today, after that date's events or just before its dividend. */
export interface Moment {
  readonly time: number;
  readonly beforeDividend: boolean;
}

/** Levels are added while two differ by more than this, and the next is cheap. */
const TARGET_ERROR = 2e-4;
/** Once levels are no longer cheap, this will do. Beyond it, the boundary is refused. */
const GREATEST_ERROR = 3e-3;
/** A level at least halves the error of the one before. That is counted on only where there can be no other. */
const LAST_LEVEL_GAIN = 2;
/** A boundary is looked for this far in ln S, a factor of a million, beyond the strike or its own place at expiry. */
const DEPTH = 14;
/** The grid goes this much further in ln S below the rough boundary than a price needs. */
const MARGIN = 0.5;
/** Two ends this near each other are about to meet, and move too fast in time to be placed that closely. */
const CLOSING_GAP = 0.05;

const depthFor = (atExpiry: Region | null): number => DEPTH - (atExpiry?.upper ?? 0);

/** The band of today's spots from which the grid still holds every spot in the money, whatever the forward does. */
function wholeBand(periods: readonly PutPeriod[], depth: number): number {
  return periods.reduce((halfWidth, { interest, payout, condition }) => {
    const kept = condition ? Math.max(condition.spotKept * condition.strikeKept, 1e-3) : 1;
    return halfWidth + Math.abs(interest - payout) - Math.log(kept);
  }, depth);
}

/** Without what lies too deep to be told from the end of the grid. */
function withinDepth(region: Region | null, depth: number): Region | null {
  if (!region || region.upper < -depth) return null;
  return region.lower < -depth ? { ...region, lower: -Infinity } : region;
}

function* regionsAtLevel(
  design: Design,
  periods: readonly PutPeriod[],
  level: number,
  moments: readonly Moment[],
  atExpiry: Region | null,
): Work<(Region | null)[]> {
  const after = new Map<number, Region | null>();
  const before = new Map<number, Region | null>();
  let later = atExpiry;
  yield* rollBack(design, periods, level, ({ index, period: { end, condition }, atEnd, region }) => {
    if (!after.has(end)) after.set(end, later);
    if (condition?.exercise === 'before') before.set(end, withinDepth(atEnd, depthFor(atExpiry)));
    later = design.stages[index].stage.awaitsDividend ? null : withinDepth(region, depthFor(atExpiry));
  });
  after.set(0, later);
  return moments.map(({ time, beforeDividend }) => (beforeDividend ? before : after).get(time) ?? null);
}

/** How far apart two regions' ends are, by a measure of each end. */
function distance(one: Region | null, other: Region | null, measure: (x: number) => number): number {
  const narrowest = Math.min(...[one, other].map((region) => (region ? region.upper - region.lower : 0)));
  if (!one || !other || narrowest < CLOSING_GAP) return one === other ? 0 : GREATEST_ERROR;
  const apart = (a: number, b: number) => (a === b ? 0 : Math.abs(measure(a) - measure(b)));
  return Math.max(apart(one.lower, other.lower), apart(one.upper, other.upper));
}

/** Where an American option's put is exercised at each moment. One rollback passes through them all. */
export function* exerciseRegions(
  contract: Contract,
  moments: readonly Moment[],
  atExpiry: Region | null,
): Work<(Region | null)[]> {
  const periods = putPeriods(
    contract,
    moments.map(({ time }) => time),
  );
  const design = layOut(
    yield* trimmed(planGrids(periods, true, wholeBand(periods, depthFor(atExpiry)), 'always'), periods, MARGIN),
  );
  // A put's boundary plunges to 0 as it begins to wait for a dividend, and can be placed only as a share of K.
  const measure = periods.some(({ condition }) => condition?.spotPaid) ? Math.exp : (x: number) => x;
  let coarser: (Region | null)[] | undefined;
  for (let level = 1; isAffordable(design, level); level++) {
    const regions = yield* regionsAtLevel(design, periods, level, moments, atExpiry);
    const error = coarser?.reduce((most, region, i) => Math.max(most, distance(region, regions[i], measure)), 0);
    const slowly = isAffordable(design, level + 1) ? GREATEST_ERROR : LAST_LEVEL_GAIN * GREATEST_ERROR;
    if (error !== undefined && error <= (isCheap(design, level + 1) ? TARGET_ERROR : slowly)) return regions;
    coarser = regions;
  }
  throw unresolved(contract, `exercise boundary cannot be found to within ${100 * GREATEST_ERROR}%`);
}
