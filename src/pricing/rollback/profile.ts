import type { Region } from '../exercise-region';
import type { Reading } from '../payoff';

/** The value of the put with strike 1, at one time. */
export interface Profile {
  /** Their logs start at `origin`, and are `spacing` apart. */
  readonly spots: Float64Array;
  readonly values: Float64Array;
  readonly origin: number;
  readonly spacing: number;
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

/** Replaces each of the ascending spots in `at` with the value there. */
export function resample(profile: Profile, at: Float64Array): void {
  const { spots, values, spacing } = profile;
  const nodes = Array.from({ length: STENCIL }, (_, k) => Math.exp(k * spacing));
  const scales = nodes.map((own) => nodes.reduce((scale, node) => (node === own ? scale : scale / (own - node)), 1));
  const [, n1, n2, n3, n4, n5] = nodes;
  const [s0, s1, s2, s3, s4, s5] = scales;
  const [lowest, highest, lastStart] = [spots[0], spots[spots.length - 1], spots.length - STENCIL];
  for (let i = 0, j = 0; i < at.length; i++) {
    const spot = at[i];
    if (spot < lowest || spot > highest) {
      at[i] = outerLine(profile, spot).value;
      continue;
    }
    while (j < lastStart && spots[j + 3] < spot) j++;
    const x = spot / spots[j];
    const first = (x - 1) * (x - n1);
    const middle = (x - n2) * (x - n3);
    const last = (x - n4) * (x - n5);
    at[i] =
      middle * last * (s0 * values[j] * (x - n1) + s1 * values[j + 1] * (x - 1)) +
      first * last * (s2 * values[j + 2] * (x - n3) + s3 * values[j + 3] * (x - n2)) +
      first * middle * (s4 * values[j + 4] * (x - n5) + s5 * values[j + 5] * (x - n4));
  }
}

export function isExercised({ region }: Profile, spot: number): boolean {
  if (!region) return false;
  const x = Math.log(spot);
  return x >= region.lower && x <= region.upper;
}

/** The first of the `length` nodes that a spot is read from. They stay out of the exercise region, where the curvature jumps. */
function stencilStart({ spots, origin, spacing, region }: Profile, spot: number, length: number): number {
  const x = Math.log(spot);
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
  if (spot < spots[0] || spot > spots[spots.length - 1]) return outerLine(profile, spot);
  for (let k = 0, j = stencilStart(profile, spot, STENCIL * run); k < STENCIL; k++) {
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
  return isExercised(profile, spot) ? 1 - spot : withoutRounding(readHolding(profile, spot).value);
}
