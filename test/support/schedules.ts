import { withSchedule } from '../../src/pricing/model/schedule-contract';
import { american } from './contracts';

const CURVES = { rate: 'rate', yield: 'dividendYield', sigma: 'volatility' };
const EVENTS = { dividend: 'dividend', 'dividend%': 'dividendShare', earnings: 'earnings', exercise: 'exercise' };

/** A schedule from rows of when, value and kind, then gamma and delta for jumps, as a sheet has them. */
export function scheduleOf(rows) {
  const events = new Map();
  const curves = {};
  const jumps = new Map();
  for (const [time, value, kind = 'dividend', gamma, delta] of [...rows].sort((a, b) => a[0] - b[0])) {
    if (CURVES[kind]) (curves[CURVES[kind]] ??= []).push({ time, value });
    else if (kind === 'jumps') {
      const own = { jumpIntensity: value, meanLogJump: gamma - delta ** 2 / 2, jumpVolatility: delta };
      jumps.set(time, { time, kinds: [...(jumps.get(time)?.kinds ?? []), own] });
    } else {
      const event = events.get(time) ?? { time, dividend: 0, dividendShare: 0, earnings: 0, exercise: false };
      events.set(time, { ...event, [EVENTS[kind]]: value ?? true });
    }
  }
  return { events: [...events.values()], ...curves, ...(jumps.size > 0 && { jumps: [...jumps.values()] }) };
}

/** An ordinary American put with `changes`, and the part of `rows` that affects it. */
export const scheduled = (rows, changes: object = {}) => withSchedule(american(changes), scheduleOf(rows));

export const QUARTERLY = [0.125, 0.375, 0.625, 0.875].map((time) => [time, 1]);

export const DATED_JUMPS = [
  [0.25, 4, 'jumps', -0.05, 0.04],
  [0.25, 0.1, 'jumps', -0.3, 0.2],
  [2, 0.6, 'jumps', -0.15, 0.12],
];

/** `count` evenly spaced exercise dates, the last at `expiry`. */
export const exerciseDates = (count, expiry = 1) =>
  Array.from({ length: count }, (_, i) => [(expiry * (i + 1)) / count, null, 'exercise']);

/** Sends a contract to the rollback, and moves no price. */
export const NEGLIGIBLE = [[0.4, 1e-9]];
