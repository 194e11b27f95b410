// With little diffusion, today's values have detail that every level can get wrong alike, which no comparison would show.
import { jumpCompensation } from '../../model/jumps';
import type { PutPeriod } from '../../payoff';
import type { Design } from './design';
import { periodOf } from './stages';

/** Diffusion smooths a ripple away once its variance is this share of the square of the ripple's length at level 0. */
const SMOOTHING_VARIANCE = 0.02;

/** How far the spot drifts in a period if it does not jump. */
export const driftOf = ({ interest, payout, jumps }: PutPeriod): number => interest - payout - jumpCompensation(jumps);

/** Where the spot drifts away from the exercise boundary, the value bends within this distance of it. */
export const layerWidth = (period: PutPeriod): number =>
  driftOf(period) > 0 ? period.variance / (2 * driftOf(period)) : Infinity;

export interface FineDetail {
  /** The width in ln S over which the value leaves the payoff. */
  readonly layer: number;
  /** Where the spot drifts towards the boundary, each time step leaves a kink. They are up to this many nodes apart. */
  readonly ripple: number;
}

export function fineDetail({ stages, twoSided }: Design, periods: readonly PutPeriod[]): FineDetail {
  const today = stages[stages.length - 1];
  let [variance, longest] = [0, 0];
  for (const { stage, steps } of [...stages].reverse()) {
    const period = periodOf(stage, periods);
    const perStep = steps && (twoSided ? Math.abs(driftOf(period)) : -driftOf(period)) / steps;
    if (perStep > longest && variance + period.variance / (4 * steps) < SMOOTHING_VARIANCE * perStep ** 2)
      longest = perStep;
    variance += period.variance;
  }
  return {
    layer: Math.min(layerWidth(periodOf(today.stage, periods)), Math.sqrt(variance)),
    ripple: longest / today.spacing,
  };
}
