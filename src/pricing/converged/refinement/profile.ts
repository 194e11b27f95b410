import { mertonPrice } from '../../model/merton';
import type { Work } from '../../work';
import { bisect } from '../../numerics/bisect';
import type { Region } from '../expiry-region';
import { interpolate, type Local } from './interpolate';
import { march, type Solution } from '../stepping/march';
import type { Discretisation } from '../stepping/discretisation';
import type { PutMarket } from '../put-market';
import type { Edge } from '../stepping/stepper';

/** One end of the exercise region, as two levels together place it. */
interface Boundary {
  readonly logSpot: number;
  /** The extrapolated premium less the obstacle there, which would be 0 but for the error. */
  readonly mismatch: number;
  /** The distance over which the mismatch is taken back out. */
  readonly fade: number;
}

/** The premium at every x, by Richardson's extrapolation from two neighbouring levels. */
export interface Profile {
  readonly coarse: Solution;
  readonly fine: Solution;
  readonly upper: Boundary | null;
  readonly lower: Boundary | null;
}

type Levels = Pick<Profile, 'coarse' | 'fine'>;

/** The error of both the cells and the time steps falls fourfold a level. */
export const richardson = (coarse: number, fine: number): number => fine + (fine - coarse) / 3;

/** The premium or the time value at x, continued smoothly into the exercise region. */
export function extrapolate({ coarse, fine }: Levels, series: 'premium' | 'timeValue', x: number): Local {
  const rough = interpolate(coarse, coarse[series], x);
  const close = interpolate(fine, fine[series], x);
  return {
    value: richardson(rough.value, close.value),
    slope: richardson(rough.slope, close.slope),
    curvature: richardson(rough.curvature, close.curvature),
  };
}

/**
 * With smooth pasting the time value only touches 0, and its lowest point marks the boundary far better than its root
 * does. Without, as when σ is 0 and the drift leads away, it crosses 0 at an angle.
 */
function locateBoundary(levels: Levels, edge: Edge, side: 1 | -1, cell: number): number {
  const at = (x: number) => extrapolate(levels, 'timeValue', x);
  const firstFailure = (holds: (x: number) => boolean) => {
    for (let quarter = 4; quarter > -8; quarter--) {
      const outer = edge.logSpot + (side * cell * quarter) / 4;
      const inner = outer - (side * cell) / 4;
      if (holds(outer) && !holds(inner)) return bisect(holds, outer, inner, 24);
    }
    return null;
  };
  const lowest = firstFailure((x) => side * at(x).slope > 0);
  const root = firstFailure((x) => at(x).value > 0);
  if (lowest === null || root === null) return lowest ?? root ?? edge.logSpot;
  return side * (root - lowest) > cell ? root : lowest;
}

export function buildProfile(market: PutMarket, coarse: Solution, fine: Solution): Profile {
  const boundary = (edge: Edge | null, side: 1 | -1): Boundary | null => {
    if (!edge) return null;
    const cell = Math.abs(fine.nodes[edge.node + side] - fine.nodes[edge.node]);
    const logSpot = Math.min(locateBoundary({ coarse, fine }, edge, side, cell), 0);
    const spot = Math.exp(logSpot);
    const european = mertonPrice({ ...market, type: 'put', style: 'european', spot, strike: 1, expiry: 1 });
    const mismatch = extrapolate({ coarse, fine }, 'premium', logSpot).value - (1 - spot - european);
    return { logSpot, mismatch, fade: 8 * cell };
  };
  return { coarse, fine, upper: boundary(fine.upper, 1), lower: boundary(fine.lower, -1) };
}

/** The profile of levels 0 and 1. Nothing measures its error. */
export function* roughProfile(market: PutMarket, discretisation: Discretisation): Work<Profile> {
  return buildProfile(market, yield* march(market, discretisation, 0), yield* march(market, discretisation, 1));
}

export function exerciseRegion({ upper, lower }: Profile): Region | null {
  return upper && { lower: Math.min(lower?.logSpot ?? -Infinity, upper.logSpot), upper: upper.logSpot };
}

export function isExercised({ upper, lower }: Profile, x: number): boolean {
  return upper !== null && x <= upper.logSpot && (lower === null || x >= lower.logSpot);
}

/** What to take off the premium at x so that it meets the obstacle exactly at the boundary. */
function boundaryCorrection({ upper, lower }: Profile, x: number): number {
  const nearest = lower && x < lower.logSpot ? lower : upper;
  return nearest ? nearest.mismatch * Math.max(1 - Math.abs(x - nearest.logSpot) / nearest.fade, 0) ** 3 : 0;
}

/** The premium that prices an option at x, or −Infinity where it is exercised. */
export function premiumAt(profile: Profile, x: number): number {
  return isExercised(profile, x)
    ? -Infinity
    : extrapolate(profile, 'premium', x).value - boundaryCorrection(profile, x);
}
