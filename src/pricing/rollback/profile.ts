import type { Region } from '../exercise-region';
import type { Reading } from '../payoff';

/** The value of the put with strike 1, at one time. */
export interface Profile {
  /** Their logs start at `origin`, and are `spacing` apart. */
  readonly spots: Float64Array;
  readonly values: Float64Array;
  readonly origin: number;
  readonly spacing: number;
  readonly stencil: Float64Array;
  /** The value at a spot of 0. */
  readonly atZero: number;
  /** Where the put is exercised at this time, if anywhere. */
  readonly region: Region | null;
}

/** Interpolation is by the polynomial in S, not ln S, through this many nodes. So it is exact for a payoff. */
const STENCIL = 6;

/** A figure for a strike of 1 that is smaller than this is the Fourier transform's rounding. */
const ROUNDING = 1e-14;

export function withoutRounding(figure: number): number {
  return Math.abs(figure) < ROUNDING ? 0 : figure;
}

/** Beyond the grid, the value is linear in the spot until it is 0. */
function outerLine({ spots, values, atZero }: Profile, spot: number): Reading {
  const last = spots.length - 1;
  const below = spot < spots[1];
  const slope = below
    ? (values[0] - atZero) / spots[0]
    : Math.min((values[last] - values[last - 1]) / (spots[last] - spots[last - 1]), 0);
  const value = below ? atZero + slope * spot : values[last] + slope * (spot - spots[last]);
  return value > 0 ? { value, slope, curvature: 0 } : { value: 0, slope: 0, curvature: 0 };
}

/** The stencil's spots as shares of its first, then for each the reciprocal of its distances from the others. */
export function stencilOf(spacing: number): Float64Array {
  const stencil = new Float64Array(2 * STENCIL).fill(1);
  for (let k = 1; k < STENCIL; k++) stencil[k] = Math.exp(k * spacing);
  for (let k = 0; k < STENCIL; k++) {
    for (let other = 0; other < STENCIL; other++) if (other !== k) stencil[STENCIL + k] /= stencil[k] - stencil[other];
  }
  return stencil;
}

/** Lagrange's polynomial through the nodes from `j` on. */
function interpolate({ spots, values, stencil }: Profile, j: number, spot: number): number {
  const x = spot / spots[j];
  const first = (x - 1) * (x - stencil[1]);
  const middle = (x - stencil[2]) * (x - stencil[3]);
  const last = (x - stencil[4]) * (x - stencil[5]);
  return (
    middle * last * (stencil[6] * values[j] * (x - stencil[1]) + stencil[7] * values[j + 1] * (x - 1)) +
    first * last * (stencil[8] * values[j + 2] * (x - stencil[3]) + stencil[9] * values[j + 3] * (x - stencil[2])) +
    first * middle * (stencil[10] * values[j + 4] * (x - stencil[5]) + stencil[11] * values[j + 5] * (x - stencil[4]))
  );
}

const isOutside = ({ spots }: Profile, spot: number): boolean => spot < spots[0] || spot > spots[spots.length - 1];

/** Replaces each of the ascending spots in `at` with the value there. */
export function resample(profile: Profile, at: Float64Array): void {
  const { spots } = profile;
  for (let i = 0, j = 0; i < at.length; i++) {
    const spot = at[i];
    while (j < spots.length - STENCIL && spots[j + STENCIL / 2] < spot) j++;
    at[i] = isOutside(profile, spot) ? outerLine(profile, spot).value : interpolate(profile, j, spot);
  }
}

const holds = (region: Region | null, x: number): boolean => region !== null && x >= region.lower && x <= region.upper;

export const isExercised = ({ region }: Profile, spot: number): boolean => holds(region, Math.log(spot));

/** The first of the `length` nodes that a log spot is read from. They stay out of the exercise region, where the curvature jumps. */
function stencilStart({ spots, origin, spacing, region }: Profile, x: number, length: number): number {
  let start = Math.floor((x - origin) / spacing) - (length / 2 - 1);
  if (region && region.upper - x < x - region.lower)
    start = Math.max(start, Math.ceil((region.upper - origin) / spacing));
  else if (region) start = Math.min(start, Math.floor((region.lower - origin) / spacing) - (length - 1));
  return Math.min(Math.max(start, 0), spots.length - length);
}

const [points, differences] = [new Float64Array(STENCIL), new Float64Array(STENCIL)];

/** The most nodes that a profile can spare for each point of a reading. */
export const widestRun = ({ spots }: Profile): number => spots.length / (2 * STENCIL);

/**
 * The value of holding on. Just inside the exercise region, it is the smooth continuation of the value outside. Each point
 * of the polynomial is the mean of a `run` of nodes.
 */
export function readHolding(profile: Profile, spot: number, run = 1): Reading {
  const { spots, values } = profile;
  if (isOutside(profile, spot)) return outerLine(profile, spot);
  for (let k = 0, j = stencilStart(profile, Math.log(spot), STENCIL * run); k < STENCIL; k++) {
    let point = 0;
    let sum = 0;
    for (const end = j + run; j < end; j++) {
      point += spots[j];
      sum += values[j];
    }
    points[k] = point / run;
    differences[k] = sum / run;
  }
  for (let order = 1; order < STENCIL; order++) {
    for (let k = STENCIL - 1; k >= order; k--) {
      differences[k] = (differences[k] - differences[k - 1]) / (points[k] - points[k - order]);
    }
  }
  let value = 0;
  let slope = 0;
  let curvature = 0;
  for (let k = STENCIL - 1; k >= 0; k--) {
    const distance = spot - points[k];
    curvature = curvature * distance + 2 * slope;
    slope = slope * distance + value;
    value = value * distance + differences[k];
  }
  return { value, slope, curvature };
}

export function readValue(profile: Profile, spot: number): number {
  const x = Math.log(spot);
  if (holds(profile.region, x)) return 1 - spot;
  if (isOutside(profile, spot)) return withoutRounding(outerLine(profile, spot).value);
  return withoutRounding(interpolate(profile, stencilStart(profile, x, STENCIL), spot));
}
