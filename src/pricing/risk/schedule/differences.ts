import { hasJumps, type Contract } from '../../model/contract';
import { bearsShift, totalVariance } from '../../model/curves';
import type { MeanConvention } from '../../model/mean-convention';
import { bumped } from '../bump';
import type { MarketGreek } from '../greek-names';

type Bumped = Exclude<MarketGreek, 'theta'>;

/** One price in a finite difference. */
export interface Term {
  readonly contract: Contract;
  readonly weight: number;
}

/** A bump moves the law of ln S by about this share of its width: far above the solves' noise, yet nearly linear. */
const BUMP_SHARE = 0.01;
/** The early exercise premium bends on the scale of the rates themselves. */
const MAX_RATE_BUMP = 5e-4;
/** For a spot that hardly moves. */
const LEAST_WIDTH = 0.005;

function bumpSize(name: Bumped, contract: Contract): number {
  const { expiry, jumpIntensity, meanLogJump, jumpVolatility } = contract;
  const width = Math.max(Math.sqrt(totalVariance(contract, expiry)), LEAST_WIDTH);
  const jumpSize = Math.max(Math.hypot(meanLogJump, jumpVolatility), LEAST_WIDTH);
  if (name === 'vega') return (BUMP_SHARE * width) / Math.sqrt(expiry);
  if (name === 'rho' || name === 'divrho') return Math.min((BUMP_SHARE * width) / expiry, MAX_RATE_BUMP);
  if (name === 'jumprate') return BUMP_SHARE * Math.max(jumpIntensity, Math.min(width / jumpSize / expiry, 1));
  // A change in the jumps' size also changes the drift that pays for them.
  return BUMP_SHARE * Math.min(jumpSize, 1, Math.max(width / (jumpIntensity * expiry), jumpSize / 10));
}

function isValid({ volatility, jumpIntensity, jumpVolatility, meanLogJump, schedule }: Contract): boolean {
  if (!(jumpIntensity >= 0 && jumpVolatility >= 0 && Number.isFinite(meanLogJump))) return false;
  return schedule?.volatility ? bearsShift(schedule.volatility, volatility) : volatility >= 0;
}

/** The second-order difference for a Greek: central, or from above where its input cannot go lower. */
export function differenceFor(name: Bumped, contract: Contract, convention: MeanConvention): Term[] {
  if ((name === 'jumpmean' || name === 'jumpvol') && !hasJumps(contract)) return [];
  const size = bumpSize(name, contract);
  const term = (bumps: number, weight: number) => ({
    contract: bumps === 0 ? contract : bumped(contract, name, bumps * size, convention),
    weight: weight / size,
  });
  const below = term(-1, -1 / 2);
  return isValid(below.contract) ? [below, term(1, 1 / 2)] : [term(0, -3 / 2), term(1, 2), term(2, -1 / 2)];
}
