import type { Region } from '../converged/expiry-region';
import { correctKink } from './kink';
import type { StepCondition } from '../model/periods';
import { readHolding, resample, type Profile } from './profile';

/** A stage's nodes, the values being worked on, and as much room again. */
export interface Grid {
  readonly spots: Float64Array;
  readonly values: Float64Array;
  readonly scratch: Float64Array;
  readonly spacing: number;
}

/** Exercise must gain this share of the strike plus the spot, to count as more than rounding. */
const ROUNDING = 1e-12;

function around(node: number, at: (j: number) => number): number[] {
  return [at(node - 1), at(node), at(node + 1), at(node + 2)];
}

/** Takes the better of holding and exercise. Returns the stretch of exercised spots that is nearest the money. */
function exercise(
  { spots, values, scratch: gains, spacing }: Grid,
  side: number,
  condition: StepCondition,
): Region | null {
  const kept = condition.exercise === 'after' ? 1 - condition.dividendShare : 1;
  const paid = condition.exercise === 'after' ? condition.dividend : 0;
  for (let j = 0; j < spots.length; j++) {
    const spot = spots[j] * kept - paid;
    gains[j] = side * ((spot > 0 ? spot : 0) - 1) - values[j];
    if (gains[j] > 0) values[j] += gains[j];
  }
  const regions: Region[] = [];
  let lower = -Infinity;
  let inside = gains[1] > ROUNDING * (1 + spots[1]);
  for (let j = 1; j < spots.length - 2; j++) {
    if (gains[j + 1] > ROUNDING * (1 + spots[j + 1]) === inside) continue;
    const sign = inside ? -1 : 1;
    const gaps = around(j, (k) => sign * gains[k]);
    const x = Math.log(spots[j]) + spacing * correctKink(values, j, gaps);
    if (inside) regions.push({ lower, upper: x });
    [lower, inside] = [x, !inside];
  }
  if (inside) regions.push({ lower, upper: Infinity });
  return regions.at(side > 0 ? 0 : -1) ?? null;
}

/** The value stops changing below the spot that a dividend takes whole. `valueAfter` is by the spot that is left. */
function correctAbsorption(
  { spots, values, spacing }: Grid,
  condition: StepCondition,
  valueAfter: (spot: number) => number,
): void {
  const { dividendShare, dividend } = condition;
  const node = Math.floor(Math.log(dividend / (1 - dividendShare) / spots[0]) / spacing);
  if (!(node >= 1 && node < spots.length - 2)) return;
  const slope = (valueAfter(spacing * dividend) - valueAfter(0)) / (spacing * dividend);
  const gaps = around(node, (j) => slope * (spots[j] * (1 - dividendShare) - dividend));
  correctKink(values, node, gaps);
}

/**
 * Sets the grid's values to those just before `condition`, from the profile just after it, which is null at expiry.
 * `side` is 1 for a call and −1 for a put. Returns the spots at which the holder exercises.
 */
export function applyCondition(
  grid: Grid,
  later: Profile | null,
  side: number,
  condition?: StepCondition,
): Region | null {
  const { spots, values } = grid;
  const kept = 1 - (condition?.dividendShare ?? 0);
  const paid = condition?.dividend ?? 0;
  if (later) {
    for (let j = 0; j < spots.length; j++) values[j] = spots[j] * kept > paid ? spots[j] * kept - paid : 0;
    resample(later, values);
  } else values.fill(0);
  if (!condition) return null;

  const region = condition.exercise === 'none' ? null : exercise(grid, side, condition);
  correctAbsorption(grid, condition, (spot) => {
    const held = later ? readHolding({ ...later, region: null }, spot).value : 0;
    return condition.exercise === 'after' ? Math.max(held, side * (spot - 1)) : held;
  });
  return region;
}
