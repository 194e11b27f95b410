import type { Range } from '../../european/distribution/move';
import { jumpCompensation, type Jumps } from '../../model/jumps';
import { carry, spotAfter, type PutPeriod } from '../../payoff';
import { reachableRanges } from './ranges';

/** The part of a period between two shares of its duration, counted back from its end. */
interface Part {
  readonly period: number;
  readonly from: number;
  readonly to: number;
}

/** A stretch that is rolled back on one grid: in one exact step, or in time steps if exercise can pay at any moment. */
export interface Stage {
  /** Latest first. A stage names its periods and holds none of their figures, so it serves a bumped market too. */
  readonly parts: Part[];
  /** The spots that can be reached by its end. */
  readonly range: Range;
  readonly stepped: boolean;
  /** Whether its time steps start short, as they must where the boundary sets out from a kink. */
  readonly graded: boolean;
  /** Whether the put gains by waiting for a dividend, at every spot that can cover it. */
  readonly awaitsDividend: boolean;
}

/** While time is stepped the grid drifts. It is laid anew after this far in ln S, up to so many times in a period. */
const [MAX_GRID_DRIFT, MAX_PARTS] = [1, 1000];
/** A period is not split to leave less than this share of it, in which the boundary would be lost in rounding. */
const LEAST_PART = 1e-6;

/** The stage as one period. */
export function periodOf({ parts }: Stage, periods: readonly PutPeriod[]): PutPeriod {
  const last = periods[parts[0].period];
  const end = last.end - parts[0].from * last.duration;
  const condition = parts[0].from === 0 ? last.condition : undefined;
  const sum = { end, duration: 0, interest: 0, payout: 0, variance: 0, jumps: [] as Jumps[], condition };
  for (const { period, from, to } of parts) {
    const { duration, interest, payout, variance, jumps } = periods[period];
    const share = to - from;
    sum.duration += share * duration;
    sum.interest += share * interest;
    sum.payout += share * payout;
    sum.variance += share * variance;
    for (const { count, meanLogJump, jumpVolatility } of jumps)
      sum.jumps.push({ count: share * count, meanLogJump, jumpVolatility });
  }
  return sum;
}

/** Whether a period has so much more diffusion than the next that the boundary leaps as it starts. */
const isRougher = (period: PutPeriod, next: PutPeriod): boolean =>
  period.variance * next.duration > 2 * next.variance * period.duration;

/** Whether some spot in the money earns by being exercised, at some time in the period. */
function canPay(period: PutPeriod, range: Range): boolean {
  const drift = period.interest - period.payout;
  const [low, high] = [range.low - Math.max(drift, 0), Math.min(range.high - Math.min(drift, 0), 0)];
  return low <= high && [low, high].some((x) => carry(period, Math.exp(x)) > 0);
}

/** The stages that price the spots within `halfWidth` of the strike, from expiry back to today. */
export function stagesOf(periods: readonly PutPeriod[], american: boolean, halfWidth: number): Stage[] {
  const ranges = reachableRanges(periods, halfWidth);
  const stages: Stage[] = [];
  // A put is not exercised while the dividends to come outweigh the interest on its strike, if the spot covers them.
  // This is ln(1 + what waiting gains).
  let gain = 0;
  let covered = true;
  for (let period = periods.length - 1; period >= 0; period--) {
    const { interest, payout, jumps, condition } = periods[period];
    const { low, high } = ranges[period];
    if (condition && condition.spotPaid > 0) {
      covered = (covered || gain === 0) && spotAfter(condition, Math.exp(low)) > 0;
      gain = Math.log(Math.exp(gain) + condition.spotPaid);
    }
    if (payout < 0) gain = 0;
    const waiting = gain > 0 ? (gain < interest * (1 - LEAST_PART) ? gain / interest : 1) : 0;
    gain = gain > 0 ? Math.max(gain - interest, 0) : 0;

    const add = (from: number, to: number, stepped: boolean, awaitsDividend = false) => {
      const later = stages.at(-1);
      const drift = from * (interest - payout);
      const graded =
        (from === 0 && (!!condition || isRougher(periods[period], periods[period + 1]))) ||
        !later?.stepped ||
        later.awaitsDividend !== awaitsDividend;
      // Consecutive exact steps with nothing between them are one.
      if (!stepped && later && !later.stepped && !condition) later.parts.push({ period, from, to });
      else
        stages.push({
          parts: [{ period, from, to }],
          range: { low: low - drift, high: high - drift },
          stepped,
          graded,
          awaitsDividend,
        });
    };
    const stepThrough = (from: number, to: number) => {
      const drift = (to - from) * (Math.abs(jumpCompensation(jumps)) + Math.abs(interest - payout));
      const count = Math.min(Math.ceil(drift / MAX_GRID_DRIFT) || 1, MAX_PARTS);
      const at = (k: number) => from + ((to - from) * k) / count;
      for (let k = 0; k < count; k++) add(at(k), at(k + 1), true, to === waiting);
    };
    if (!american || !canPay(periods[period], ranges[period])) add(0, 1, false);
    else {
      if (waiting > 0 && covered) add(0, waiting, false);
      else if (waiting > 0) stepThrough(0, waiting);
      if (waiting < 1) stepThrough(waiting, 1);
    }
  }
  return stages;
}
