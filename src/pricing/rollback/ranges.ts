import { jumpCompensation } from '../model/jumps';
import type { Period } from '../model/periods';

/** Spots, as ln(S/K). */
export interface Range {
  readonly low: number;
  readonly high: number;
}

/** A grid ends where Chernoff's bound on the chance of getting there is this. The true chance is ten times smaller. */
const TAIL = 3e-6;
/** The exponents tried in that bound, from a spot that ranges over hundreds of log units to one that hardly moves. */
const EXPONENTS = Array.from({ length: 48 }, (_, i) => 2 ** (i / 3 - 4));
/** Where a dividend may take the whole spot, the grid goes down to this share of the strike. Below, a line will do. */
const LOG_LEAST_SPOT = Math.log(2e-5);

/** How far ln S can get from its forward, down (`side` −1) or up (1), by the end of each period. */
function reaches(periods: readonly Period[], side: number): number[] {
  const cumulants = EXPONENTS.map(() => -Math.log(TAIL));
  return periods.map(({ variance, jumps }) => {
    const compensation = jumpCompensation(jumps);
    let reach = Infinity;
    EXPONENTS.forEach((size, i) => {
      let cumulant = (variance * size * (size - side)) / 2 - side * size * compensation;
      for (const { count, meanLogJump, jumpVolatility } of jumps)
        cumulant += count * Math.expm1(side * size * meanLogJump + (size * jumpVolatility) ** 2 / 2);
      cumulants[i] += Math.max(cumulant, 0);
      reach = Math.min(reach, cumulants[i] / size);
    });
    return reach;
  });
}

/** Where spots that start in `served` can be at the end of each period, before its dividend. */
export function reachableRanges(periods: readonly Period[], served: Range): Range[] {
  const [reachDown, reachUp] = [reaches(periods, -1), reaches(periods, 1)];
  let { low, high } = served;
  let [down, up] = [0, 0];
  return periods.map((period, i) => {
    const [nextDown, nextUp] = [reachDown[i], reachUp[i]];
    low += period.interest - period.payout - (nextDown - down);
    // A range narrower than the spot's reach would wrap round in the Fourier transform.
    high = Math.max(high + period.interest - period.payout + (nextUp - up), low + nextDown + nextUp);
    [down, up] = [nextDown, nextUp];
    const range = { low, high };
    const { dividendShare = 0, dividend = 0 } = period.condition ?? {};
    if (dividendShare > 0 || dividend > 0) {
      const paid = (x: number) => Math.log(Math.max(Math.exp(x) * (1 - dividendShare) - dividend, 0));
      low = Math.max(paid(low), Math.min(low, LOG_LEAST_SPOT));
      high = Math.max(paid(high), low);
    }
    return range;
  });
}

/** The spots near the strike that share a solve reach this share as far as the spot itself can, within limits. */
const [SERVED_SHARE, LEAST_SERVED, MOST_SERVED] = [0.35, 0.01, 1.5];
const WIDEST_BAND = 3;

/** Half the width of the band of spots round the strike. */
export function centralHalfWidth(periods: readonly Period[]): number {
  const reach = Math.max(...[-1, 1].map((side) => reaches(periods, side).at(-1)!));
  return Math.min(Math.max(SERVED_SHARE * reach, LEAST_SERVED), MOST_SERVED);
}

/**
 * The band that holds a spot. All the spots of a band share one solve. Bands widen away from the strike, so that few are
 * ever needed, and the usual one does not pay for the others.
 */
export function bandOf(halfWidth: number, x: number): Range & { readonly index: number } {
  let [index, inner, outer] = [0, -halfWidth, halfWidth];
  while (Math.abs(x) > outer) [index, inner, outer] = [index + 1, outer, outer + Math.min(3 * outer, WIDEST_BAND)];
  return x >= 0 || index === 0 ? { index, low: inner, high: outer } : { index: -index, low: -outer, high: -inner };
}
