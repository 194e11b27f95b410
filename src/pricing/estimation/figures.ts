/** A law in the terms that the user reads, by the year, with standard errors. */
import { fromMeanLogJump } from '../model/mean-convention';
import type { Work } from '../work';
import type { LawField, Terms } from './law-space';
import type { ReturnLaw } from './likelihood';
import { againstInverse, curvature } from './maximise';
import type { Peak } from './search';
import { ESTIMATED_FIGURES, type Estimate, type EstimatedFigure } from './types';

type Figures = Record<EstimatedFigure, number>;

/** The field of the law that each parameter stands for. */
const FIELDS: Partial<Record<EstimatedFigure, LawField>> = {
  sigma: 'variance',
  lambda: 'expectedJumps',
  gamma: 'meanLogJump',
  delta: 'jumpVariance',
};

export function figuresOf(law: ReturnLaw, { periods, fixed, convention }: Terms): Figures {
  const { drift, variance, expectedJumps, meanLogJump, jumpVariance } = law;
  const delta = fixed.delta ?? Math.sqrt(jumpVariance);
  return {
    sigma: Math.sqrt(periods * variance),
    lambda: fixed.lambda ?? periods * expectedJumps,
    gamma: fixed.gamma ?? (expectedJumps > 0 ? fromMeanLogJump(convention, meanLogJump, delta) : 0),
    delta,
    expectedReturn: periods * (drift + variance / 2 + expectedJumps * Math.expm1(meanLogJump + jumpVariance / 2)),
    totalVolatility: Math.sqrt(periods * (variance + expectedJumps * (meanLogJump ** 2 + jumpVariance))),
  };
}

/**
 * By the inverse of the observed information, which the delta method carries to each figure. A field that is on a bound
 * is taken as known.
 */
export function* standardErrors(peak: Peak, logReturns: readonly number[]): Work<Estimate['standardErrors']> {
  const { space, point } = peak;
  const bounded = space.boundedAt(point);
  const inside = space.free.filter((field) => !bounded.includes(field));
  const axes = inside.map((field) => space.free.indexOf(field));
  const information = yield* curvature(space.likelihoodOf({ logReturns }), peak, axes);
  const errors: Estimate['standardErrors'] = {};
  for (const name of ESTIMATED_FIGURES) {
    const field = FIELDS[name];
    if (field && !inside.includes(field)) continue;
    const slopes = space.slopes(point, (law) => figuresOf(law, space.terms)[name]);
    const along = axes.map((axis) => slopes[axis]);
    const variance = againstInverse(information, along).form;
    // The peak is flat in some direction, and the inverse is noise.
    if (!(variance > 0 && variance < Infinity)) return {};
    errors[name] = Math.sqrt(variance);
  }
  return errors;
}
