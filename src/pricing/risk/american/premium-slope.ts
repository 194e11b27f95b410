import { meanJump, putUnit, type Contract } from '../../model/contract';
import type { MeanConvention } from '../../model/mean-convention';
import { solveLevel, type RefinementLevel } from '../../converged/refinement/levels';
import { extrapolate } from '../../converged/refinement/profile';
import { largestCarry, putMarket } from '../../converged/put-market';
import type { Work } from '../../work';
import { bumped } from '../bump';
import type { MarketGreek } from '../greek-names';
import type { PremiumReading } from './premium-reading';

/** A bump, as a share of the range over which its input matters. */
const BUMP = 3e-4;
/** That range is at least this much of ln S, so that a bump from 0 still moves the premium by more than its rounding. */
const LEAST_RANGE = 1e-3;
/** For δ it is also at least this share of the jump's size, since the price depends on δ² and is flat at 0. */
const LEAST_JUMP_SHARE = 0.1;

/** The bump for a Greek's input, and how far that input can fall. */
function bumpOf(name: MarketGreek, contract: Contract, convention: MeanConvention): { size: number; room: number } {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility, expiry } = contract;
  const rateScale = Math.min(largestCarry(putMarket(contract)), 1) / expiry;
  const growth = 1 + meanJump(contract);
  const jumpScale = Math.min(Math.hypot(meanLogJump, jumpVolatility, LEAST_RANGE), 1);
  switch (name) {
    case 'theta':
      return { size: BUMP * expiry, room: expiry };
    case 'vega':
      return { size: BUMP * Math.max(volatility, LEAST_RANGE / Math.sqrt(expiry)), room: volatility };
    case 'rho':
    case 'divrho':
      return { size: BUMP * rateScale, room: Infinity };
    case 'jumprate':
      return { size: BUMP * Math.max(jumpIntensity, rateScale / Math.max(growth, 1)), room: jumpIntensity };
    case 'jumpmean':
      return { size: BUMP * jumpScale * (convention === 'percent' ? growth : 1), room: Infinity };
    case 'jumpvol':
      return { size: BUMP * Math.max(jumpVolatility, LEAST_JUMP_SHARE * jumpScale), room: jumpVolatility };
  }
}

/** Second-order differences, as pairs of a number of bumps and its weight. */
const CENTRAL = [
  [-1, -0.5],
  [1, 0.5],
];
const FORWARD = [
  [0, -1.5],
  [1, 2],
  [2, -0.5],
];

/**
 * The derivative of the early-exercise premium in a Greek's input, for a spot that is not exercised. All the bumped
 * markets are solved on one mesh, so its error cancels, and each premium is continued smoothly past its own boundary,
 * so a bump that moves the boundary across the spot does no harm. The solves serve every spot.
 */
export function* premiumSlope(
  name: MarketGreek,
  contract: Contract,
  convention: MeanConvention,
  level: number,
): Work<PremiumReading> {
  const { size, room } = bumpOf(name, contract, convention);
  const marketAt = (bumps: number) => putMarket(bumps ? bumped(contract, name, bumps * size, convention) : contract);
  const central = room > size;
  // At λ = 0 the market's own mesh leaves no room for jumps.
  const meshOf = marketAt(central ? 0 : 2);
  const scale = (name === 'theta' ? -1 : 1) / size;
  const terms: { solved: RefinementLevel; weight: number }[] = [];
  for (const [bumps, weight] of central ? CENTRAL : FORWARD) {
    const solved = yield* solveLevel(marketAt(bumps), level, meshOf);
    if (solved) terms.push({ solved, weight });
  }
  return (own, profile, x) =>
    scale *
    putUnit(own) *
    terms.reduce((sum, { solved, weight }) => sum + weight * extrapolate(solved[profile], 'premium', x).value, 0);
}
