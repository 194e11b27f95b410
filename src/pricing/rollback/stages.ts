import type { Contract } from '../model/contract';
import { jumpCompensation } from '../model/jumps';
import { carry, type Period } from '../model/periods';
import { reachableRanges, type Range } from './ranges';

/** A stretch that is rolled back on one grid: in one exact step, or in time steps if exercise can pay at any moment. */
export interface Stage extends Period {
  /** The spots that matter at its end. */
  readonly range: Range;
  readonly stepped: boolean;
  /** Whether a put gains by waiting for a dividend, at every spot that can cover it. */
  readonly awaitsDividend?: boolean;
}

/** While time is stepped the grid drifts with the jumps' compensator. It is laid anew after this far in ln S. */
const MAX_GRID_DRIFT = 1;
/** A period is not split to leave less than this share of it, in which the boundary would be lost in rounding. */
const LEAST_PART = 1e-6;

/** The part of a stage between two shares of its duration, counted back from its end. */
function part(stage: Stage, from: number, to: number, stepped: boolean): Stage {
  const { end, duration, interest, payout, variance, condition, range } = stage;
  const [share, drift] = [to - from, from * (interest - payout)];
  return {
    end: end - from * duration,
    duration: share * duration,
    interest: share * interest,
    payout: share * payout,
    variance: share * variance,
    jumps: stage.jumps.map((kind) => ({ ...kind, count: share * kind.count })),
    condition: from === 0 ? condition : undefined,
    range: { low: range.low - drift, high: range.high - drift },
    stepped,
  };
}

/** Whether some spot in the money earns by being exercised, at some time in the period. */
function canPay({ type }: Contract, period: Period, range: Range): boolean {
  const drift = period.interest - period.payout;
  const [low, high] = [range.low - Math.max(drift, 0), range.high - Math.min(drift, 0)];
  const ends = type === 'put' ? [low, Math.min(high, 0)] : [Math.max(low, 0), high];
  return ends[0] <= ends[1] && ends.some((x) => carry(type, period, Math.exp(x)) > 0);
}

/** Consecutive exact steps with nothing between them are one. */
function merged(stages: readonly Stage[]): Stage[] {
  const result: Stage[] = [];
  for (const stage of stages) {
    const later = result.at(-1);
    if (!later || later.stepped || stage.stepped || stage.condition) result.push(stage);
    else {
      const sum = (name: 'duration' | 'interest' | 'payout' | 'variance') => later[name] + stage[name];
      const totals = { interest: sum('interest'), payout: sum('payout'), variance: sum('variance') };
      result[result.length - 1] = {
        ...later,
        duration: sum('duration'),
        ...totals,
        jumps: [...later.jumps, ...stage.jumps],
      };
    }
  }
  return result;
}

/** The stages that price the spots in `served`, from expiry back to today. */
export function stagesOf(contract: Contract, periods: readonly Period[], served: Range): Stage[] {
  const ranges = reachableRanges(periods, served);
  const stages: Stage[] = [];
  // A put is not exercised while the dividends to come outweigh the interest on its strike, if the spot covers them.
  // `lead` is ln(1 + what waiting gains).
  let [lead, covered] = [0, true];
  for (let i = periods.length - 1; i >= 0; i--) {
    const { interest, payout, condition } = periods[i];
    const whole = { ...periods[i], range: ranges[i], stepped: false };
    if (condition && condition.dividend > 0 && contract.type === 'put') {
      covered = (covered || lead === 0) && Math.exp(ranges[i].low) * (1 - condition.dividendShare) > condition.dividend;
      lead = Math.log(Math.exp(lead) + condition.dividend);
    }
    if (payout < 0) lead = 0;
    const waiting = lead > 0 ? (lead < interest * (1 - LEAST_PART) ? lead / interest : 1) : 0;
    lead = lead > 0 ? Math.max(lead - interest, 0) : 0;

    const stepThrough = (from: number, to: number) => {
      const count = Math.ceil((Math.abs(jumpCompensation(whole.jumps)) * (to - from)) / MAX_GRID_DRIFT) || 1;
      const at = (k: number) => from + ((to - from) * k) / count;
      for (let k = 0; k < count; k++)
        stages.push({ ...part(whole, at(k), at(k + 1), true), awaitsDividend: to === waiting });
    };
    if (contract.style !== 'american' || !canPay(contract, whole, ranges[i])) stages.push(part(whole, 0, 1, false));
    else {
      if (waiting > 0 && covered) stages.push(part(whole, 0, waiting, false));
      else if (waiting > 0) stepThrough(0, waiting);
      if (waiting < 1) stepThrough(waiting, 1);
    }
  }
  return merged(stages);
}
