import type { Contract } from '../../model/contract';
import { totalRate, totalVariance, totalYield } from '../../model/curves';
import { jumpCompensation, jumpsBetween, jumpVariance, type Jumps } from '../../model/jumps';

/** A random change in ln S: a normal one with the mean `drift`, and independent kinds of jump. */
export interface Move {
  readonly drift: number;
  readonly variance: number;
  readonly jumps: readonly Jumps[];
}

/** All that the spot's law depends on, but for today's spot. */
export type Dynamics = Omit<Contract, 'spot' | 'strike' | 'style' | 'type'>;

/** An interval of log spots. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

/** The probability that a Fourier integral leaves out, in the tails or in the fine detail. */
export const NEGLIGIBLE = 1e-12;
/** It keeps rounding from closing the range of a move that is all but certain. */
const MARGIN = 1e-9;

/** The spot's life until expiry: a first move, and then each cash dividend with the move that follows it. */
export function movesOf(dynamics: Dynamics): { readonly dividend: number; readonly move: Move }[] {
  const moves = [];
  let [start, dividend, logKept, earnings] = [0, 0, 0, 0];
  const since = (total: typeof totalRate, end: number) => total(dynamics, end) - total(dynamics, start);
  const moveUntil = (end: number): Move => {
    const jumps = jumpsBetween(dynamics, start, end);
    const variance = Math.max(since(totalVariance, end), 0) + earnings;
    const growth = since(totalRate, end) - since(totalYield, end) + logKept;
    return { drift: growth - jumpCompensation(jumps) - variance / 2, variance, jumps };
  };
  for (const event of dynamics.schedule?.events ?? []) {
    if (event.time > dynamics.expiry) break;
    logKept += Math.log1p(-event.dividendShare);
    if (event.dividend > 0) {
      moves.push({ dividend, move: moveUntil(event.time) });
      [start, dividend, logKept, earnings] = [event.time, event.dividend, 0, 0];
    }
    earnings += event.earnings ** 2;
  }
  moves.push({ dividend, move: moveUntil(dynamics.expiry) });
  return moves;
}

export const varianceOf = ({ variance, jumps }: Move): number => variance + jumpVariance(jumps);

/** The usual size of the largest kind of jump. */
export const largestJump = ({ jumps }: Move): number =>
  jumps.reduce((most, kind) => Math.max(most, Math.abs(kind.meanLogJump) + kind.jumpVolatility), 0);

/** ln E[e^(tilt·X)] of the move X. */
export function cumulant({ drift, variance, jumps }: Move, tilt: number): number {
  let sum = tilt * (drift + (tilt * variance) / 2);
  for (const { count, meanLogJump, jumpVolatility } of jumps) {
    sum += count * Math.expm1(tilt * (meanLogJump + (tilt * jumpVolatility ** 2) / 2));
  }
  return sum;
}

/** Where the move ends but for a negligible probability, by Chernoff's bound: P(X > x) ≤ E[e^(tilt·(X − x))]. */
export function rangeOf(move: Move): Range {
  const variance = varianceOf(move);
  if (variance === 0) return { low: move.drift - MARGIN, high: move.drift + MARGIN };
  const decay = -Math.log(NEGLIGIBLE);
  // The best tilt is that of a normal move, or less where a large jump would dominate.
  const steepest = Math.min(Math.sqrt((2 * decay) / variance), 16 / largestJump(move));
  const reach = (side: 1 | -1) => {
    for (let tilt = steepest, least = Infinity; ; tilt *= 0.7) {
      const bound = (cumulant(move, side * tilt) + decay) / tilt;
      if (least < Infinity && !(bound < least)) return least;
      least = bound;
    }
  };
  return { low: -reach(-1) - MARGIN, high: reach(1) + MARGIN };
}
