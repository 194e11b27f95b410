import type { BoundaryPoint } from '../converged/boundary';
import { exerciseRegions, type Moment } from './regions';
import type { Contract } from '../model/contract';
import { firstFrom } from '../model/curves';
import { SAME_TIME } from '../model/schedule-events';
import { Refusal } from '../refusal';
import type { Work } from '../work';

/** From expiry back to today: `points` evenly spaced times, and the moment before each dividend. */
function momentsOf({ expiry, schedule }: Contract, points: number): (Moment & { timeToExpiry: number })[] {
  const events = schedule?.events ?? [];
  const even = Array.from({ length: points }, (_, row) => {
    const timeToExpiry = expiry * (row / (points - 1));
    const time = expiry - timeToExpiry;
    const event = events[firstFrom(events, time - SAME_TIME)];
    const onEvent = time > 0 && event?.time < time + SAME_TIME;
    return {
      time: onEvent ? event.time : time,
      timeToExpiry: onEvent ? expiry - event.time : timeToExpiry,
      beforeDividend: false,
    };
  });
  const exDates = events
    .filter(({ dividend, dividendShare }) => dividend > 0 || dividendShare > 0)
    .map(({ time }) => ({ time, timeToExpiry: expiry - time, beforeDividend: true }));
  return [...even, ...exDates].sort((a, b) => b.time - a.time);
}

function neverExercised({ type }: Contract): Refusal {
  const [earned, needed] =
    type === 'put'
      ? ['the interest on K', 'a higher r, or smaller dividends']
      : ['what the dividends pay', 'a dividend or a q that outweighs the interest on K'];
  return new Refusal(
    `Early exercise of this ${type} is never optimal with this schedule, so there is no boundary: waiting is always ` +
      `worth more than ${earned}. It needs ${needed}.`,
  );
}

/**
 * The spots at which early exercise starts, for a contract with a schedule: at `points` evenly spaced times from expiry
 * back to today, and just before each dividend. The contract's spot and style are ignored.
 */
export function* scheduleBoundary(contract: Contract, points: number): Work<BoundaryPoint[]> {
  const moments = momentsOf(contract, points);
  const regions = yield* exerciseRegions({ ...contract, style: 'american', spot: contract.strike }, moments);
  if (regions.every((region) => !region)) throw neverExercised(contract);
  const spotAt = (x: number | undefined) =>
    x !== undefined && Number.isFinite(x) ? contract.strike * Math.exp(x) : null;
  return moments.map(({ timeToExpiry }, row) => {
    const [lower, upper] = [spotAt(regions[row]?.lower), spotAt(regions[row]?.upper)];
    return contract.type === 'put'
      ? { timeToExpiry, critical: upper, second: lower }
      : { timeToExpiry, critical: lower, second: upper };
  });
}
