import { withSchedule } from '../../src/pricing/model/schedule-contract';
import { american } from './contracts';

const CURVES = { rate: 'rate', yield: 'dividendYield', sigma: 'volatility' };
const EVENTS = { dividend: 'dividend', 'dividend%': 'dividendShare', earnings: 'earnings', exercise: 'exercise' };

/** A schedule from rows of when, value and kind, as a sheet has them. */
export function scheduleOf(rows) {
  const events = new Map();
  const curves = {};
  for (const [time, value, kind = 'dividend'] of [...rows].sort((a, b) => a[0] - b[0])) {
    if (CURVES[kind]) (curves[CURVES[kind]] ??= []).push({ time, value });
    else {
      const event = events.get(time) ?? { time, dividend: 0, dividendShare: 0, earnings: 0, exercise: false };
      events.set(time, { ...event, [EVENTS[kind]]: value ?? true });
    }
  }
  return { events: [...events.values()], ...curves };
}

/** An ordinary American put with `changes`, and the part of `rows` that affects it. */
export const scheduled = (rows, changes: object = {}) => withSchedule(american(changes), scheduleOf(rows));

export const QUARTERLY = [0.125, 0.375, 0.625, 0.875].map((time) => [time, 1]);

/** `count` evenly spaced exercise dates, the last at `expiry`. */
export const exerciseDates = (count, expiry = 1) =>
  Array.from({ length: count }, (_, i) => [(expiry * (i + 1)) / count, null, 'exercise']);

/** Sends a contract to the rollback, and moves no price. */
export const NEGLIGIBLE = [[0.4, 1e-9]];
