import { expiryRegion, type Region } from './exercise-region';
import type { Contract } from './model/contract';
import { firstFrom } from './model/curves';
import { SAME_TIME } from './model/schedule-events';
import { noJumpBoundary } from './no-jumps/pricer';
import { largestCarry, putMarket } from './no-jumps/put-market';
import { PAYOFFS, putPeriods } from './payoff';
import { Refusal, show } from './refusal';
import { exerciseRegions, type Moment } from './rollback/regions';
import type { Work } from './work';

export interface BoundaryPoint {
  readonly timeToExpiry: number;
  /** A put is exercised at or below this spot, and a call at or above. Null if no spot is exercised at this time. */
  readonly critical: number | null;
  /** Under negative rates, the spot further in the money beyond which holding is better again. */
  readonly second: number | null;
}

type Row = Moment & { readonly timeToExpiry: number };

const RATE_NAMES = { rate: 'r', dividendYield: 'q' };

/** From expiry back to today: `points` evenly spaced times, and the moment before each dividend. */
function rowsOf({ expiry, schedule }: Contract, points: number): Row[] {
  const events = schedule?.events ?? [];
  const even = Array.from({ length: points }, (_, row) => {
    const timeToExpiry = expiry * (row / (points - 1));
    const time = expiry - timeToExpiry;
    const event = events[firstFrom(events, time - SAME_TIME)];
    return time > 0 && event?.time < time + SAME_TIME
      ? { time: event.time, timeToExpiry: expiry - event.time, beforeDividend: false }
      : { time, timeToExpiry, beforeDividend: false };
  });
  const exDates = events
    .filter(({ dividend, dividendShare }) => dividend > 0 || dividendShare > 0)
    .map(({ time }) => ({ time, timeToExpiry: expiry - time, beforeDividend: true }));
  return [...even, ...exDates].sort((a, b) => b.time - a.time);
}

function neverExercised(contract: Contract): Refusal {
  const { type, rate, dividendYield, schedule } = contract;
  const never = `Early exercise of this ${type} is never optimal with`;
  if (schedule) {
    const [earned, needed] = {
      put: ['the interest on K', 'a higher r, or smaller dividends'],
      call: ['what the dividends pay', 'a dividend or a q that outweighs the interest on K'],
    }[type];
    return new Refusal(
      `${never} this schedule, so there is no boundary: waiting is always worth more than ${earned}. It needs ${needed}.`,
    );
  }
  const [earned, forgone] = [RATE_NAMES[PAYOFFS[type].earned], RATE_NAMES[PAYOFFS[type].forgone]];
  const remedy =
    largestCarry(putMarket({ ...contract, expiry: 1 })) > 0
      ? `What ${earned} − ${forgone} earns is less than the jumps could add. A higher ${earned} or a lower lambda gives one`
      : `It needs ${earned} above 0, or above ${forgone}`;
  return new Refusal(`${never} r = ${show(rate)} and q = ${show(dividendYield)}, so there is no boundary. ${remedy}.`);
}

/** Without jumps, a row costs next to nothing by the integral equation. Null if that does not give every row. */
function* noJumpRegions(contract: Contract, rows: readonly Row[], atExpiry: Region): Work<Region[] | null> {
  const regions: Region[] = [];
  for (let row = rows.length - 1; row > 0; row--) {
    const upper = noJumpBoundary({ ...contract, expiry: rows[row].timeToExpiry });
    if (upper === null) return null;
    regions.push({ lower: -Infinity, upper });
    yield;
  }
  return [atExpiry, ...regions.reverse()];
}

/** With constant parameters the region only shrinks as the time to expiry grows. This keeps rounding from saying otherwise. */
function nested(regions: readonly (Region | null)[]): (Region | null)[] {
  let [lower, upper] = [-Infinity, Infinity];
  return regions.map((region) => {
    lower = Math.max(lower, region?.lower ?? Infinity);
    upper = Math.min(upper, region?.upper ?? -Infinity);
    return lower <= upper ? { lower, upper } : null;
  });
}

function* regionsAt(contract: Contract, rows: readonly Row[]): Work<(Region | null)[]> {
  const periods = putPeriods(contract.expiry > 0 ? contract : { ...contract, expiry: 1 });
  const atExpiry = expiryRegion(periods.filter(({ duration }) => duration > 0).at(-1)!);
  if (contract.expiry === 0) return rows.map(() => atExpiry);
  if (contract.schedule) return yield* exerciseRegions(contract, rows, atExpiry);
  if (!atExpiry) return [];
  return nested((yield* noJumpRegions(contract, rows, atExpiry)) ?? (yield* exerciseRegions(contract, rows, atExpiry)));
}

/**
 * The spots at which early exercise starts: at `points` evenly spaced times from expiry back to today, and just before
 * each dividend. The contract's spot and style are ignored.
 */
export function* exerciseBoundary(contract: Contract, points: number): Work<BoundaryPoint[]> {
  const { type, strike } = contract;
  const rows = rowsOf(contract, points);
  const regions = yield* regionsAt({ ...contract, style: 'american', spot: strike }, rows);
  if (regions.every((region) => !region)) throw neverExercised(contract);
  const spotAt = (x = NaN) => (Number.isFinite(x) ? strike * Math.exp(-PAYOFFS[type].side * x) : null);
  return rows.map(({ timeToExpiry }, row) => ({
    timeToExpiry,
    critical: spotAt(regions[row]?.upper),
    second: spotAt(regions[row]?.lower),
  }));
}
