// The one rule for the input behind a Greek: what moves, by how much, and which prices make the difference.
import { hasJumps, type Contract } from '../model/contract';
import { bearsShift, totalVariance } from '../model/curves';
import { jumpCount, jumpsBetween, jumpVariance, kindsBetween, mapJumps } from '../model/jumps';
import { fromMeanLogJump, toMeanLogJump, type MeanConvention } from '../model/mean-convention';
import type { Derivative, MarketGreek } from './greek-names';

/** A difference of second order, as numbers of bumps with their weights. Their sum is divided by the bump. */
export type Difference = readonly (readonly [bumps: number, weight: number])[];

// prettier-ignore
export const [CENTRAL, FROM_ABOVE, FROM_BELOW]: readonly Difference[] = [
  [[-1, -1 / 2], [1, 1 / 2]],
  [[0, -3 / 2], [1, 2], [2, -1 / 2]],
  [[0, 3 / 2], [-1, -2], [-2, 1 / 2]],
];

/** Inputs that can be 0 have sizes of their own: that of sigma and the rates, and that of lambda. */
const [NOMINAL_RATE, NOMINAL_INTENSITY] = [0.05, 0.1];
/** A smaller sigma is bumped like this one, or the change in the price would be lost in rounding. */
const LEAST_VOLATILITY = 1e-3;
/** The size of a jump, as gamma and delta are bumped by it: where there are none, and at most. */
const [NOMINAL_JUMP, GREATEST_JUMP] = [0.01, 0.25];

/** The size of a Greek's input. Each method bumps it by a share of this, as small as that method's noise allows. */
export function inputSize(name: MarketGreek, contract: Contract): number {
  const { expiry } = contract;
  const jumps = jumpsBetween(contract, 0, expiry);
  const count = jumpCount(jumps);
  const jumpSize = count > 0 ? Math.min(Math.sqrt(jumpVariance(jumps) / count), GREATEST_JUMP) : NOMINAL_JUMP;
  switch (name) {
    case 'theta':
      return expiry;
    case 'vega': {
      const volatility = Math.sqrt(totalVariance(contract, expiry) / expiry);
      return volatility > 0 ? Math.max(volatility, LEAST_VOLATILITY) : NOMINAL_RATE;
    }
    case 'rho':
    case 'divrho':
      return NOMINAL_RATE / Math.max(Math.sqrt(expiry), 1);
    case 'jumprate':
      return Math.max(count / expiry, NOMINAL_INTENSITY / Math.max(expiry, 1));
    case 'jumpmean':
      return jumpSize * jumps.reduce((least, kind) => Math.min(least, Math.exp(kind.meanLogJump)), 1);
    case 'jumpvol':
      return jumpSize;
  }
}

/**
 * The contract with `amount` added to the cell argument behind a Greek: T for theta (so theta is minus the slope),
 * `gamma` as `convention` reads it for jumpmean, and δ with that argument fixed for jumpvol. Curves and all kinds of jump
 * move alike, and the yield of a futures price moves with r.
 */
export function bumped(contract: Contract, name: MarketGreek, amount: number, convention: MeanConvention): Contract {
  const resized = (inGamma: number, inDelta: number) =>
    mapJumps(contract, (kind) => {
      const gamma = fromMeanLogJump(convention, kind.meanLogJump, kind.jumpVolatility) + inGamma;
      const jumpVolatility = kind.jumpVolatility + inDelta;
      return { ...kind, jumpVolatility, meanLogJump: toMeanLogJump(convention, gamma, jumpVolatility) };
    });
  if (amount === 0) return contract;
  switch (name) {
    case 'theta':
      return { ...contract, expiry: contract.expiry + amount };
    case 'vega':
      return { ...contract, volatility: contract.volatility + amount };
    case 'rho':
      return {
        ...contract,
        rate: contract.rate + amount,
        dividendYield: contract.dividendYield + (contract.futures ? amount : 0),
      };
    case 'divrho':
      return { ...contract, dividendYield: contract.dividendYield + amount };
    case 'jumprate':
      return mapJumps(contract, (kind) => ({ ...kind, jumpIntensity: kind.jumpIntensity + amount }));
    case 'jumpmean':
      return resized(amount, 0);
    case 'jumpvol':
      return resized(0, amount);
  }
}

/** Whether a bump has left every input in its range. */
export function isInRange(contract: Contract): boolean {
  const { volatility, expiry, schedule } = contract;
  return (
    (schedule?.volatility ? bearsShift(schedule.volatility, volatility) : volatility >= 0) &&
    kindsBetween(contract, 0, expiry).every(
      ({ kind }) => kind.jumpIntensity >= 0 && kind.jumpVolatility >= 0 && Number.isFinite(kind.meanLogJump),
    )
  );
}

/** The size of jumps that never come changes nothing. */
export function hasNoEffect(name: Derivative, contract: Contract): boolean {
  return (
    (name === 'jumpmean' || name === 'jumpvol') &&
    !kindsBetween(contract, 0, contract.expiry).some(({ kind }) => hasJumps(kind))
  );
}
