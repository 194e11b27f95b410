import type { RefinementLevel } from '../converged/refinement/levels';
import { cellOf } from '../converged/mesh/nodes';

/** The premium's part of a Greek at x, by the profiles of one level or by those of the level before. */
export type PremiumReading = (profiles: 'profile' | 'before', x: number) => number;

/**
 * How far the two levels' readings differ at x. They can agree at one point by chance, so two more are compared,
 * further from the exercise region.
 */
export function disagreement(read: PremiumReading, { profile }: RefinementLevel, x: number): number {
  const { nodes } = profile.fine;
  const cell = cellOf(nodes, x);
  const step = (nodes[cell + 1] - nodes[cell]) * (profile.lower && x < profile.lower.logSpot ? -1 : 1);
  return Math.max(...[x, x + 1.5 * step, x + 3 * step].map((at) => Math.abs(read('profile', at) - read('before', at))));
}
