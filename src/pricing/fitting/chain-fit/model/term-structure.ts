/** Splits each expiry's fitted variance between the diffusion and the earnings. */
import { MAX_EARNINGS, type CurveQuote } from '../../../model/schedule';
import type { FitProblem } from '../../fit-types';
import type { Expiry } from '../quotes/expiries';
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
 * `variances` are the totals of diffusion and earnings at `expiries`. `floors` are the least forward volatility that
 * leads up to each, or with a flat fit its one sigma.
 */
export function termStructure(
  problem: FitProblem,
  expiries: readonly Expiry[],
  variances: readonly number[],
  floors: readonly number[],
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
    const sigma = floors[j];
    const forwardVariance = problem.flatSigma ? sigma ** 2 : rows.length > 0 ? smoothest(known, j) : undefined;
    const each =
      forwardVariance === undefined
        ? 0
        : (gain - Math.max(forwardVariance, sigma ** 2) * length) / (rows.length || Infinity);
    const size = Math.min(Math.sqrt(Math.max(each, 0)), MAX_EARNINGS);
    if (forwardVariance !== undefined) for (const row of rows) earnings.set(row, size);
    variance += Math.max(gain - rows.length * size ** 2, sigma ** 2 * length);
    return { when, time, value: Math.min(problem.flatSigma ? sigma : Math.sqrt(variance / time), problem.maxSigma) };
  });
  return { sigmas, earnings };
}
