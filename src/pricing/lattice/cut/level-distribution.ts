import { checkOperations } from '../../limits';
import { hasJumps, type Contract } from '../../model/contract';
import type { Work } from '../../work';
import { forwardPass, levelCount } from '../forward-pass';
import { requestedCut } from '../hilliard-schwartz';
import { buildLattice, farthestLevel } from '../lattice';
import { defaultSettings, type LatticeSettings } from '../settings';

/** The weight of each jump level at expiry on the uncut lattice, from `lowest` up, a little beyond the cut. */
export interface LevelDistribution {
  readonly lowest: number;
  readonly weights: readonly number[];
}

/** Q_N around the cut, or null if the method or the market has no jump levels. */
export function* levelDistribution(contract: Contract, settings: LatticeSettings): Work<LevelDistribution | null> {
  const { method, steps } = settings;
  if ((method !== 'hs' && method !== 'hscut') || !hasJumps(contract) || contract.expiry === 0) return null;
  const lattice = buildLattice(contract, settings);
  // The usual cut says where the weight lies; a cut in use can be wider or narrower.
  const usual = yield* requestedCut(contract, lattice, defaultSettings(steps));
  const used = method === 'hs' ? usual : yield* requestedCut(contract, lattice, settings);
  const beyond = (side: 'upper' | 'lower', share: number) =>
    Math.min(Math.ceil(Math.max(usual[side], used[side]) * share) + 3, farthestLevel(lattice));

  const computed = { upper: beyond('upper', 2), lower: beyond('lower', 2) };
  checkOperations(levelCount(computed) * steps * lattice.weights.length, steps);
  const { ending } = yield* forwardPass(lattice.weights, steps, computed);
  const [lower, upper] = [beyond('lower', 1.2), beyond('upper', 1.2)];
  return { lowest: -lower, weights: Array.from(ending.subarray(computed.lower - lower, computed.lower + upper + 1)) };
}
