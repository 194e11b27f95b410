import { cumulant, type Move, type Range } from '../../european/distribution/move';
import { jumpCompensation } from '../../model/jumps';
import { spotAfter, strikeAfter, type PutPeriod } from '../../payoff';

/** A grid ends where Chernoff's bound on the chance of getting there is this. The true chance is ten times smaller. */
const TAIL = 3e-6;
/** The same for the chance that the put ends in the money. It then pays a small part of its strike, so this can be larger. */
const WORTHLESS_TAIL = 3e-5;
/** The exponents tried in that bound, from a spot that ranges over hundreds of log units to one that hardly moves. */
const EXPONENTS = Float64Array.from({ length: 48 }, (_, i) => 2 ** (i / 3 - 4));
/** Where a dividend may take the whole asset, the grid follows S down to this share of the strike. Below, a line will do. */
const LOG_LEAST_SPOT = Math.log(2e-5);
/** A put is within its spot of a line, so nothing matters that is this far in ln S below the spots to be priced. */
const LINEAR_DEPTH = 14;

/** The move of ln(S/F) over a period, where F is the forward. */
const moveFromForward = ({ variance, jumps }: PutPeriod): Move => ({
  drift: -variance / 2 - jumpCompensation(jumps),
  variance,
  jumps,
});

/**
 * For periods from expiry back to today, how much an error in each counts today, from 0 to 1. The put is curved only
 * within about √S of a line, and the discounted mean of √S dwindles once the spot ranges widely.
 */
export function influences(periods: readonly PutPeriod[]): number[] {
  const weights: number[] = [];
  for (let i = periods.length - 1, exponent = 0; i >= 0; i--) {
    const period = periods[i];
    weights.push(Math.exp(Math.min(exponent, 0)));
    exponent += cumulant(moveFromForward(period), 1 / 2) - (period.interest + period.payout) / 2;
  }
  return weights.reverse();
}

/** How far ln S can get from its forward, down (`side` −1) or up (1), within the first period, the first two, and so on. */
export function reaches(periods: readonly PutPeriod[], side: number, tail = TAIL): number[] {
  const cumulants = new Array<number>(EXPONENTS.length).fill(-Math.log(tail));
  return periods.map((period) => {
    const move = moveFromForward(period);
    let reach = Infinity;
    for (let i = 0; i < EXPONENTS.length && cumulants[i] < Infinity; i++) {
      // A negative rate magnifies whatever is left out.
      cumulants[i] += Math.max(cumulant(move, side * EXPONENTS[i]), 0) + Math.max(-period.interest, 0);
      reach = Math.min(reach, cumulants[i] / EXPONENTS[i]);
    }
    return reach;
  });
}

/** The further of the two reaches over all the periods. */
const widestReach = (periods: readonly PutPeriod[]): number =>
  Math.max(reaches(periods, -1).at(-1)!, reaches(periods, 1).at(-1)!);

/** How far a single jump of the period can go, down (`side` −1) or up (1). */
export function jumpReach({ jumps }: PutPeriod, side: number): number {
  return jumps.reduce((reach, { count, meanLogJump, jumpVolatility }) => {
    const deviations = Math.sqrt(2 * Math.max(Math.log(count / TAIL), 0));
    return Math.max(reach, side * meanLogJump + deviations * jumpVolatility);
  }, 0);
}

/** The log spots that the put can reach, from within `halfWidth` of its strike, by the end of each period, before its dividend. */
export function reachableRanges(periods: readonly PutPeriod[], halfWidth: number): Range[] {
  const [down, up] = [reaches(periods, -1), reaches(periods, 1)];
  const floor = periods.reduce((x, { payout }) => x + Math.min(payout, 0), -halfWidth - LINEAR_DEPTH);
  let [low, high] = [-halfWidth, halfWidth];
  return periods.map(({ interest, payout, condition }, i) => {
    low += interest - payout - (down[i] - (down[i - 1] ?? 0));
    high += interest - payout + (up[i] - (up[i - 1] ?? 0));
    const range = { low: Math.max(low, floor), high };
    if (condition) {
      const paid = (x: number) =>
        Math.log(spotAfter(condition, Math.exp(x)) / strikeAfter(condition, Math.exp(x))) || 0;
      low = Math.min(Math.max(paid(range.low), Math.min(low, LOG_LEAST_SPOT)), Math.max(low, -LOG_LEAST_SPOT));
      high = Math.max(Math.min(paid(high), Math.max(high, -LOG_LEAST_SPOT)), low);
    }
    return range;
  });
}

/**
 * For periods from expiry back to today, the log spot at each one's end above which the put is worthless throughout it:
 * the spot cannot fall from there to the strike in the time that is left.
 */
export function worthlessAbove(periods: readonly PutPeriod[]): number[] {
  const down = reaches(periods, -1, WORTHLESS_TAIL);
  // How far the forward can fall before the put is exercised.
  let fall = 0;
  return periods.map(({ interest, payout, condition }, i) => {
    if (condition) fall += Math.log((1 + condition.spotPaid) / condition.spotKept);
    const atEnd = Math.max(fall, interest - payout);
    fall = atEnd - (interest - payout);
    return down[i] + atEnd;
  });
}

/** With dates before expiry, the spots that share a solve reach this share as far as the spot itself can, within limits. */
const [BAND_SHARE, NARROWEST_BAND, WIDEST_BAND] = [0.35, 0.01, 1.5];
/** Without, the grid ends at the exercise boundary whatever the band, so spots from K/150 to 150·K share one. */
const WHOLE_BAND = 5;
/** Beyond this |ln(S/K)| the value is linear in the spot, to rounding. */
const FURTHEST = 30;

/** Half the width in ln S of the band of spots round the strike that share a solve. */
export function firstBand(periods: readonly PutPeriod[]): number {
  const dated = periods.some(({ condition }, i) => condition && (i < periods.length - 1 || condition.spotPaid > 0));
  return dated ? Math.min(Math.max(BAND_SHARE * widestReach(periods), NARROWEST_BAND), WIDEST_BAND) : WHOLE_BAND;
}

/** The half width of the first band that holds a spot. Each is three times the last, so that few are ever needed. */
export function bandOf(first: number, spot: number): number {
  const distance = Math.min(Math.abs(Math.log(spot)), FURTHEST);
  let halfWidth = first;
  while (halfWidth < distance) halfWidth *= 3;
  return Math.min(halfWidth, FURTHEST);
}
