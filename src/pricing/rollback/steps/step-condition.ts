import type { Region } from '../../exercise-region';
import { ruinSpot, spotAfter, strikeAfter, type PutCondition } from '../../payoff';
import { readHolding, resample, type Profile } from '../profile';
import { correctKink } from './kink';
import type { Grid, Memory } from './memory';

/** Exercise must gain this share of the strike plus the spot, to count as more than rounding. */
const ROUNDING = 1e-12;

function around(node: number, at: (j: number) => number): number[] {
  return [at(node - 1), at(node), at(node + 1), at(node + 2)];
}

function exerciseValue(condition: PutCondition, spot: number): number {
  return condition.exercise === 'after' ? strikeAfter(condition, spot) - spotAfter(condition, spot) : 1 - spot;
}

/** A time step would lift a corrected value back to the payoff, so the first held node takes that part of a correction. */
function keepAbovePayoff(values: Float64Array, spots: Float64Array, held: number, inwards: number): void {
  for (const j of [held + inwards, held + 2 * inwards]) {
    const shortfall = Math.max(1 - spots[j] - values[j], 0);
    values[j] += shortfall;
    values[held] -= shortfall;
  }
}

/** Takes the better of holding and exercise. Returns the stretch of exercised spots that is nearest the money. */
function exercise(memory: Memory, { spots, spacing }: Grid, condition: PutCondition, stepped: boolean): Region | null {
  const values = memory.array('values', spots.length);
  const gains = memory.array('known', spots.length);
  for (let j = 0; j < spots.length; j++) {
    gains[j] = exerciseValue(condition, spots[j]) - values[j];
    if (gains[j] > 0) values[j] += gains[j];
  }
  let region: Region | null = null;
  let lower = -Infinity;
  let inside = gains[1] > ROUNDING * (1 + spots[1]);
  for (let j = 1; j < spots.length - 2; j++) {
    if (gains[j + 1] > ROUNDING * (1 + spots[j + 1]) === inside) continue;
    const sign = inside ? -1 : 1;
    const gaps = around(j, (k) => sign * gains[k]);
    const x = Math.log(spots[j]) + spacing * correctKink(values, j, gaps);
    if (stepped && condition.exercise === 'before') keepAbovePayoff(values, spots, inside ? j + 1 : j, sign);
    if (inside) region = { lower, upper: x };
    [lower, inside] = [x, !inside];
  }
  return inside ? { lower, upper: Infinity } : region;
}

/** The value has a kink where a dividend takes the whole asset. Its size is the slope of the value in what is left. */
function correctRuin(
  values: Float64Array,
  { spots, spacing }: Grid,
  condition: PutCondition,
  later: Profile | null,
): void {
  const ruin = ruinSpot(condition);
  if (ruin === null) return;
  const node = Math.floor(Math.log(ruin / spots[0]) / spacing);
  if (!(node >= 1 && node < spots.length - 2)) return;
  const valueAt = (spot: number) => {
    const strike = strikeAfter(condition, spot);
    const held =
      later && strike && strike * readHolding({ ...later, region: null }, spotAfter(condition, spot) / strike).value;
    return Math.max(held ?? 0, condition.exercise === 'after' ? exerciseValue(condition, spot) : 0);
  };
  const gap = spacing * ruin;
  const bend = (valueAt(ruin + gap) - 2 * valueAt(ruin) + valueAt(ruin - gap)) / gap;
  correctKink(
    values,
    node,
    around(node, (j) => bend * (spots[j] - ruin)),
  );
}

/**
 * Sets `values` to those just before `condition`, from the profile just after it, which is null at expiry. Returns the
 * spots at which the holder exercises. `stepped` says whether time steps follow.
 */
export function applyCondition(
  memory: Memory,
  grid: Grid,
  later: Profile | null,
  condition: PutCondition | undefined,
  stepped: boolean,
): Region | null {
  const { spots } = grid;
  const values = memory.array('values', spots.length);
  if (!later) values.fill(0);
  else if (!condition) {
    values.set(spots);
    resample(later, values);
  } else {
    for (let j = 0; j < spots.length; j++) {
      const strike = strikeAfter(condition, spots[j]);
      values[j] = strike && spotAfter(condition, spots[j]) / strike;
    }
    resample(later, values);
    for (let j = 0; j < spots.length; j++) values[j] *= strikeAfter(condition, spots[j]);
  }
  if (!condition) return null;
  const region = condition.exercise === 'none' ? null : exercise(memory, grid, condition, stepped);
  correctRuin(values, grid, condition, later);
  return region;
}

/** The value at a spot of 0 just before `condition`, from that just after it. */
export function conditionAtZero(later: number, condition?: PutCondition): number {
  if (!condition) return later;
  return Math.max(condition.strikeKept * later, condition.exercise === 'none' ? 0 : exerciseValue(condition, 0));
}
