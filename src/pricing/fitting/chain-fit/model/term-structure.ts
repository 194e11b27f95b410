/** Splits each expiry's fitted variance between the diffusion and the earnings, and makes a schedule of the result. */
import { MAX_EARNINGS, type CurveQuote, type DatedEvent, type Schedule } from '../../../model/schedule';
import type { FitProblem, FitRow } from '../../fit-types';
import type { Expiry } from '../quotes/expiries';
import type { Carry } from '../forwards/forwards';
import { sum } from '../../../numerics/statistics';

type TimedRow = FitProblem['rows'][number];

export interface TermStructure {
  readonly sigmas: readonly (CurveQuote & { readonly when: number })[];
  /** The size of each blank earnings row that the expiries can tell. */
  readonly earnings: ReadonlyMap<TimedRow, number>;
}

export const blankEarnings = ({ rows }: FitProblem): TimedRow[] =>
  rows.filter(({ kind, value, time }) => kind === 'earnings' && value === undefined && time > 0);

export const knownEarningsVariance = ({ schedule }: FitProblem, until: number): number =>
  sum(schedule.events.map(({ time, earnings }) => (time <= until ? earnings ** 2 : 0)));

/**
 * The forward variance of the interval `at` that changes least from one interval to the next: on the line between the
 * nearest that are `known`. Undefined if none is.
 */
function smoothest(known: readonly (number | undefined)[], at: number): number | undefined {
  const places = [...known.keys()].filter((j) => known[j] !== undefined);
  const after = places.find((j) => j > at) ?? places.at(-1);
  const before = places.filter((j) => j < at).at(-1) ?? after;
  if (before === undefined || after === undefined) return undefined;
  const share = after === before ? 0 : (at - before) / (after - before);
  return (1 - share) * known[before]! + share * known[after]!;
}

/**
 * `variances` are the totals of diffusion and earnings at `expiries`. `sigma` is the one volatility of a flat fit, and
 * otherwise the least forward volatility.
 */
export function termStructure(
  problem: FitProblem,
  expiries: readonly Expiry[],
  variances: readonly number[],
  sigma: number,
): TermStructure {
  const blanks = blankEarnings(problem);
  const totals = expiries.map(({ time }, j) => variances[j] - knownEarningsVariance(problem, time));
  const intervals = expiries.map(({ time }, j) => {
    const start = j > 0 ? expiries[j - 1].time : 0;
    const rows = blanks.filter((row) => row.time > start && row.time <= time);
    return { length: time - start, gain: totals[j] - (j > 0 ? totals[j - 1] : 0), rows };
  });
  const known = intervals.map(({ length, gain, rows }) => (rows.length > 0 ? undefined : gain / length));

  const earnings = new Map<TimedRow, number>();
  let variance = 0;
  const sigmas = intervals.map(({ length, gain, rows }, j) => {
    const { when, time } = expiries[j];
    const forwardVariance = problem.flatSigma ? sigma ** 2 : rows.length > 0 ? smoothest(known, j) : undefined;
    const each = forwardVariance === undefined ? 0 : (gain - forwardVariance * length) / (rows.length || Infinity);
    const size = Math.min(Math.sqrt(Math.max(each, 0)), MAX_EARNINGS);
    if (forwardVariance !== undefined) for (const row of rows) earnings.set(row, size);
    variance += Math.max(gain - rows.length * size ** 2, sigma ** 2 * length);
    return { when, time, value: Math.min(problem.flatSigma ? sigma : Math.sqrt(variance / time), problem.maxSigma) };
  });
  return { sigmas, earnings };
}

/** The schedule that prices with the fit. */
export function fittedSchedule({ schedule }: FitProblem, carry: Carry, { sigmas, earnings }: TermStructure): Schedule {
  const events = new Map<number, DatedEvent>(schedule.events.map((event) => [event.time, event]));
  for (const [{ time }, size] of earnings) {
    const event = events.get(time) ?? { time, dividendShare: 0, dividend: 0, earnings: 0, exercise: false };
    events.set(time, { ...event, earnings: Math.hypot(event.earnings, size) });
  }
  const curve = (quotes: readonly CurveQuote[]) => quotes.map(({ time, value }) => ({ time, value }));
  return {
    events: [...events.values()].sort((one, other) => one.time - other.time),
    rate: schedule.rate,
    dividendYield: carry.yields ? curve(carry.yields) : schedule.dividendYield,
    volatility: curve(sigmas),
  };
}

/** The same as a table: the given rows that still hold, then the fitted ones. Earnings that could not be told are 0. */
export function fittedRows({ rows }: FitProblem, carry: Carry, { sigmas, earnings }: TermStructure): FitRow[] {
  const kept = rows
    .filter(({ kind }) => kind !== 'sigma' && !(kind === 'yield' && carry.yields))
    .map((row) => {
      const { when, kind } = row;
      const value = row.value ?? (kind === 'earnings' && row.time > 0 ? (earnings.get(row) ?? 0) : undefined);
      return value === undefined ? { when, kind } : { when, value, kind };
    });
  return [
    ...kept,
    ...sigmas.map(({ when, value }) => ({ when, value, kind: 'sigma' as const })),
    ...(carry.yields ?? []).map(({ when, value }) => ({ when, value, kind: 'yield' as const })),
  ];
}
