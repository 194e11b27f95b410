import { mertonPrice } from '../../european/merton';
import type { Work } from '../../work';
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

/** The boundary is sought from one cell outside the fine level's to two cells inside, in steps of a quarter of a cell. */
const [CELLS_OUTSIDE, CELLS_INSIDE, SEARCH_STEP] = [1, 2, 0.25];
/** After this many halvings of that step, a straight line finds a root to about a hundred-thousandth of a cell. */
const HALVINGS = 5;
/** The mismatch at the boundary fades out over this many cells, so that it hardly bends the price. */
const FADE_CELLS = 8;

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

/** Coming from outside the exercise region, where `value` first stops being positive. `cell` points outwards. */
function firstRoot(value: (x: number) => number, edge: Edge, cell: number): number | null {
  let outer = edge.logSpot + CELLS_OUTSIDE * cell;
  let outerValue = value(outer);
  for (let cells = CELLS_OUTSIDE - SEARCH_STEP; cells >= -CELLS_INSIDE; cells -= SEARCH_STEP) {
    let inner = edge.logSpot + cells * cell;
    let innerValue = value(inner);
    if (outerValue > 0 && innerValue <= 0) {
      for (let i = 0; i < HALVINGS; i++) {
        const middle = (inner + outer) / 2;
        const middleValue = value(middle);
        if (middleValue > 0) [outer, outerValue] = [middle, middleValue];
        else [inner, innerValue] = [middle, middleValue];
      }
      return outer + ((inner - outer) * outerValue) / (outerValue - innerValue);
    }
    outer = inner;
    outerValue = innerValue;
  }
  return null;
}

/**
 * With smooth pasting the time value only touches 0, and its lowest point marks the boundary far better than its root
 * does. Without, as when σ is 0 and the drift leads away, it crosses 0 at an angle.
 */
function locateBoundary(levels: Levels, edge: Edge, side: 1 | -1, cell: number): number {
  const lowest = firstRoot((x) => side * extrapolate(levels, 'timeValue', x).slope, edge, side * cell);
  const root = firstRoot((x) => extrapolate(levels, 'timeValue', x).value, edge, side * cell);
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
    return { logSpot, mismatch, fade: FADE_CELLS * cell };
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
  if (!nearest) return 0;
  const nearness = Math.max(1 - Math.abs(x - nearest.logSpot) / nearest.fade, 0);
  return nearest.mismatch * nearness * nearness * nearness;
}

/** The premium that prices an option at x, or −Infinity where it is exercised. */
export function premiumAt(profile: Profile, x: number): number {
  return isExercised(profile, x)
    ? -Infinity
    : extrapolate(profile, 'premium', x).value - boundaryCorrection(profile, x);
}
