import type { Contract } from '../../model/contract';
import { CURVE_NAMES, totalRate, totalVariance, totalYield } from '../../model/curves';

/** What happens at the end of a period. Amounts of money are shares of the strike. */
export interface Closing {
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
  readonly yielded: number;
  readonly variance: number;
  /** Absent if nothing happens. */
  readonly closing?: Closing;
}

function closing(dividendShare: number, dividend: number, exercise: Closing['exercise']): Closing | undefined {
  return dividendShare > 0 || dividend > 0 || exercise !== 'none' ? { dividendShare, dividend, exercise } : undefined;
}

/** The contract's life, cut at its events, at the dates of its curves, and at `stops`. */
export function periodsOf(contract: Contract, stops: readonly number[] = []): Period[] {
  const { type, style, strike, expiry, schedule } = contract;
  const events = new Map(schedule?.events.map((event) => [event.time, event]));
  const quoted = CURVE_NAMES.flatMap((name) => schedule?.[name]?.map(({ time }) => time) ?? []);
  const ends = [...new Set([...events.keys(), ...quoted, ...stops, expiry])].filter((end) => end > 0 && end <= expiry);

  const periods: Period[] = [];
  let before = { end: 0, interest: 0, yielded: 0, variance: 0 };
  for (const end of ends.sort((a, b) => a - b)) {
    const { dividendShare = 0, dividend = 0, earnings = 0, exercise = false } = events.get(end) ?? {};
    const after = exercise || end === expiry ? 'after' : 'none';
    // An American option is never worth less than its payoff, so a date adds a choice only where the payoff drops.
    const drops = style === 'american' && type === 'call' && (dividend > 0 || dividendShare > 0);
    const total = {
      end,
      interest: totalRate(contract, end),
      yielded: totalYield(contract, end),
      variance: totalVariance(contract, end),
    };
    periods.push({
      end,
      duration: end - before.end,
      interest: total.interest - before.interest,
      yielded: total.yielded - before.yielded,
      variance: Math.max(total.variance - before.variance, 0),
      closing: closing(dividendShare, dividend / strike, drops ? 'before' : earnings > 0 ? 'none' : after),
    });
    if (earnings > 0) {
      periods.push({
        end,
        duration: 0,
        interest: 0,
        yielded: 0,
        variance: earnings ** 2,
        closing: closing(0, 0, after),
      });
    }
    before = total;
  }
  return periods;
}

/** What holding the payoff in place of the option earns over a period, at a spot that is a share of the strike. */
export function carry(type: Contract['type'], { interest, yielded }: Period, spot: number): number {
  return type === 'put' ? interest - yielded * spot : yielded * spot - interest;
}
