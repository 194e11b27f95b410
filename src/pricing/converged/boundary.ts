import type { Contract } from '../model/contract';
import { Refusal, show } from '../refusal';
import type { Work } from '../work';
import { expiryRegion, type Region } from './expiry-region';
import { isIntegralAlone } from '../no-jumps/domain';
import { noJumpBoundary } from '../no-jumps/pricer';
import { FIRST_LEVEL, solveLevel } from './refinement/levels';
import { effortAt } from './stepping/discretisation';
import { exerciseRegion } from './refinement/profile';
import { largestCarry, putMarket } from './put-market';
import { solvableMarket, unresolved } from './unresolved';

export interface BoundaryPoint {
  readonly timeToExpiry: number;
  /** A put is exercised at or below this spot, and a call at or above. Null if no spot is exercised at this time. */
  readonly critical: number | null;
  /** Under negative rates, the spot further in the money beyond which holding is better again. */
  readonly second: number | null;
}

/** In ln S. Levels are added while two differ by more than this, and the next is cheap. */
const TARGET_ERROR = 2e-4;
/** Once levels are no longer cheap, this will do. Beyond it, the boundary is refused. */
const GREATEST_ERROR = 3e-3;
/** Half of what a Greek may take, since a boundary has many rows. */
const CHEAP_EFFORT = 5e5;
/** For all the times together: a few seconds. */
const MAX_EFFORT = 6e7;
/** Where a straight line in √time misses by less than this, a parabola is trusted in place of further solves. */
const GREATEST_BEND = 4e-4;
/** Two ends this near each other are about to meet, and move too fast in time to be placed that closely. */
const CLOSING_GAP = 0.05;

function neverExercised(contract: Contract): Refusal {
  const { type, rate, dividendYield } = contract;
  const [earned, lost] = type === 'put' ? ['r', 'q'] : ['q', 'r'];
  const remedy =
    largestCarry(putMarket({ ...contract, expiry: 1 })) > 0
      ? `What ${earned} − ${lost} earns is less than the jumps could add. A higher ${earned} or a lower lambda gives one`
      : `It needs ${earned} above 0, or above ${lost}`;
  return new Refusal(
    `Early exercise of this ${type} is never optimal with r = ${show(rate)} and q = ${show(dividendYield)}, so there is ` +
      `no boundary. ${remedy}.`,
  );
}

function distance(one: Region | null, other: Region | null): number {
  if (!one || !other) return one === other ? 0 : Infinity;
  return Math.max(Math.abs(one.upper - other.upper), one.lower === other.lower ? 0 : Math.abs(one.lower - other.lower));
}

/** The region at the contract's expiry, from the same solve as its price. The work is added to `spent`. */
function* solveRegion(contract: Contract, spent: { effort: number }): Work<Region | null> {
  const upper = noJumpBoundary(contract);
  if (upper !== null) return { lower: -Infinity, upper };
  const market = solvableMarket(contract);
  for (let level = FIRST_LEVEL; ; level++) {
    const solved = yield* solveLevel(market, level);
    if (!solved) return null;
    spent.effort += effortAt(solved.discretisation, level);
    const region = exerciseRegion(solved.profile);
    const closing = market.rate < 0 && (!region || region.upper - region.lower < CLOSING_GAP);
    const error = region || closing ? distance(region, exerciseRegion(solved.before)) : Infinity;
    const cheap = effortAt(solved.discretisation, level + 1) < CHEAP_EFFORT;
    if (error <= TARGET_ERROR || (!cheap && (closing || error <= GREATEST_ERROR))) return region;
    if (solved.last) throw unresolved(contract, `exercise boundary cannot be found to within ${GREATEST_ERROR * 100}%`);
  }
}

/** The polynomial in √time through the known rows, at another row. */
function between(regions: readonly (Region | null)[], known: readonly number[], row: number): Region {
  const weigh = (own: number) =>
    known.reduce((weight, k) => (k === own ? weight : (weight * (row ** 0.5 - k ** 0.5)) / (own ** 0.5 - k ** 0.5)), 1);
  const at = (end: keyof Region) => known.reduce((sum, k) => sum + weigh(k) * regions[k]![end], 0);
  return { upper: at('upper'), lower: regions[known[0]]!.lower === -Infinity ? -Infinity : at('lower') };
}

/**
 * The spots at which early exercise starts, at `points` evenly spaced times from 0 to the contract's expiry. Times are
 * solved one by one, halving the gaps until the curve is nearly straight. The contract's spot and style are ignored.
 */
export function* exerciseBoundary(contract: Contract, points: number): Work<BoundaryPoint[]> {
  const atExpiry = expiryRegion(putMarket({ ...contract, expiry: 1 }));
  if (!atExpiry) throw neverExercised(contract);
  const timeAt = (row: number) => contract.expiry * (row / (points - 1));
  const regions = new Array<Region | null>(points).fill(contract.expiry === 0 ? atExpiry : null);
  const spent = { effort: 0 };

  function* solve(row: number): Work<void> {
    if (spent.effort > MAX_EFFORT) {
      throw new Refusal(`points is ${points}, which is too much work in this market. Use fewer points or a shorter T.`);
    }
    regions[row] = yield* solveRegion({ ...contract, spot: contract.strike, expiry: timeAt(row) }, spent);
  }
  function* fill(first: number, last: number): Work<void> {
    // A region that has closed stays closed.
    if (last - first < 2 || !regions[first]) return;
    const middle = (first + last) >> 1;
    yield* solve(middle);
    // Without jumps a row costs next to nothing, so each is solved.
    const interpolable = first > 0 && regions[last] && !isIntegralAlone(contract);
    if (interpolable && distance(regions[middle], between(regions, [first, last], middle)) < GREATEST_BEND) {
      for (let row = first + 1; row < last; row++) regions[row] ??= between(regions, [first, middle, last], row);
      return;
    }
    yield* fill(first, middle);
    yield* fill(middle, last);
  }
  regions[0] = atExpiry;
  if (contract.expiry > 0) {
    yield* solve(points - 1);
    yield* fill(0, points - 1);
  }

  const spotAt = (x: number) => contract.strike * Math.exp(contract.type === 'put' ? x : -x);
  let { lower, upper } = atExpiry;
  return regions.map((region, row) => {
    // The region only shrinks as the time to expiry grows; this keeps rounding from saying otherwise.
    lower = Math.max(lower, region?.lower ?? Infinity);
    upper = Math.min(upper, region?.upper ?? -Infinity);
    const open = lower <= upper;
    const second = open && lower > -Infinity ? spotAt(lower) : null;
    return { timeToExpiry: timeAt(row), critical: open ? spotAt(upper) : null, second };
  });
}
