import type { Contract } from './contract';
import { totalRate, totalVariance, totalYield } from './curves';
import { jumpsBetween, jumpVariance, type Jumps } from './jumps';
import { SAME_TIME } from './schedule-events';
import { CURVE_KINDS, KINDS } from './schedule-kinds';

/** What happens at the end of a period. Amounts of money are shares of the strike. */
export interface StepCondition {
  readonly dividendShare: number;
  readonly dividend: number;
  /** Whether the holder chooses then, and on which side of the dividend. */
  readonly exercise: 'none' | 'before' | 'after';
}

/** A stretch of time with constant parameters. An earnings jump is a period with variance and no duration. */
export interface Period {
  /** Years from today. */
  readonly end: number;
  readonly duration: number;
  /** r, q and σ², each times the duration. */
  readonly interest: number;
  readonly payout: number;
  readonly variance: number;
  readonly jumps: readonly Jumps[];
  /** Absent if nothing happens. */
  readonly condition?: StepCondition;
}

function stepCondition(
  dividendShare: number,
  dividend: number,
  exercise: StepCondition['exercise'],
): StepCondition | undefined {
  return dividendShare > 0 || dividend > 0 || exercise !== 'none' ? { dividendShare, dividend, exercise } : undefined;
}

/** Ascending. A curve's date gives way to any other that is the same but for rounding: rates mean nothing between them. */
function endsOf({ expiry, schedule }: Contract, stops: readonly number[]): number[] {
  const exact = new Set([...(schedule?.events.map(({ time }) => time) ?? []), ...stops, expiry]);
  const quoted = CURVE_KINDS.flatMap((kind) => schedule?.[KINDS[kind].field]?.map(({ time }) => time) ?? []);
  const ends: number[] = [];
  for (const end of Float64Array.from(new Set([...exact, ...quoted])).sort()) {
    if (end <= 0 || end > expiry) continue;
    const last = ends.at(-1) ?? -Infinity;
    if (end - last < SAME_TIME && !exact.has(last)) ends.pop();
    else if (end - last < SAME_TIME && !exact.has(end)) continue;
    ends.push(end);
  }
  return ends;
}

/** The contract's life, cut at its events, at the dates of its curves, and at `stops`. */
export function periodsOf(contract: Contract, stops: readonly number[] = []): Period[] {
  const { type, style, strike, expiry, schedule } = contract;
  const events = new Map(schedule?.events.map((event) => [event.time, event]));

  const periods: Period[] = [];
  let before = { end: 0, interest: 0, payout: 0, variance: 0 };
  for (const end of endsOf(contract, stops)) {
    const { dividendShare = 0, dividend = 0, earnings = 0, exercise = false } = events.get(end) ?? {};
    const after = exercise || end === expiry ? 'after' : 'none';
    // An American option is never worth less than its payoff, so a date adds a choice only where the payoff drops.
    const drops = style === 'american' && type === 'call' && (dividend > 0 || dividendShare > 0);
    const total = {
      end,
      interest: totalRate(contract, end),
      payout: totalYield(contract, end),
      variance: totalVariance(contract, end),
    };
    periods.push({
      end,
      duration: end - before.end,
      interest: total.interest - before.interest,
      payout: total.payout - before.payout,
      variance: Math.max(total.variance - before.variance, 0),
      jumps: jumpsBetween(contract, before.end, end),
      condition: stepCondition(dividendShare, dividend / strike, drops ? 'before' : earnings > 0 ? 'none' : after),
    });
    if (earnings > 0) {
      periods.push({
        end,
        duration: 0,
        interest: 0,
        payout: 0,
        variance: earnings ** 2,
        jumps: [],
        condition: stepCondition(0, 0, after),
      });
    }
    before = total;
  }
  return periods;
}

/** The variance of ln S at expiry, from the diffusion, the jumps and earnings. Cash dividends are left out. */
export function logVariance(contract: Contract): number {
  return periodsOf(contract).reduce((sum, { variance, jumps }) => sum + variance + jumpVariance(jumps), 0);
}
