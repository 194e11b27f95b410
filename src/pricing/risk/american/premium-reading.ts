import { cellOf } from '../../converged/mesh/nodes';
import type { RefinementLevel } from '../../converged/refinement/levels';
import { extrapolate } from '../../converged/refinement/profile';
import { putUnit, type Contract } from '../../model/contract';

/**
 * The premium's part of a Greek at x, in the units of a contract's spot and strike, by the profile of one refinement
 * level or by that of the level before.
 */
export type PremiumReading = (contract: Contract, profile: 'profile' | 'before', x: number) => number;

/** Two levels can agree at one point by chance, so they are also compared this many cells further from the boundary. */
const COMPARED_CELLS = [0, 1.5, 3];

/** The premium's part of delta or gamma. A put's premium is K·f(ln S/K) and a call's is S·f(ln K/S). */
export function spotSlope(name: 'delta' | 'gamma', solved: RefinementLevel): PremiumReading {
  return (contract, profile, x) => {
    const { type, spot } = contract;
    const share = putUnit(contract) / spot;
    const { value, slope, curvature } = extrapolate(solved[profile], 'premium', x);
    if (name === 'gamma') return (share * (curvature - slope)) / spot;
    return type === 'put' ? share * slope : value - slope;
  };
}

/** How far the two levels' readings differ at and near x. */
export function disagreement(
  read: PremiumReading,
  contract: Contract,
  { profile }: RefinementLevel,
  x: number,
): number {
  const { nodes } = profile.fine;
  const cell = cellOf(nodes, x);
  const step = (nodes[cell + 1] - nodes[cell]) * (profile.lower && x < profile.lower.logSpot ? -1 : 1);
  let most = 0;
  for (const cells of COMPARED_CELLS) {
    const at = x + cells * step;
    most = Math.max(most, Math.abs(read(contract, 'profile', at) - read(contract, 'before', at)));
  }
  return most;
}
