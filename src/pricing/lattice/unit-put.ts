import type { Contract } from '../model/contract';
import { PAYOFFS, putLogSpot } from '../payoff';
import { brownianGrowth, reachOf, type Lattice } from './lattice';
import type { Cut } from './settings';

/**
 * A put with strike 1. Every lattice prices only this: a put is one in units of its strike, and a call is one in
 * units of each node's spot, with the moves reversed. So values stay near [0, 1] however far the lattice reaches, and
 * a bound proved for the put holds for the call.
 */
export interface UnitPut {
  /** The price is `scale` times the unit put's. */
  readonly scale: number;
  /** The log of the unit put's spot. */
  readonly logSpot: number;
  readonly american: boolean;
  /** The distance between neighbouring nodes, to round off the payoff's kink over; 0 leaves the kink. */
  readonly smoothing: number;
}

export function unitPut(contract: Contract, smoothing: number): UnitPut {
  return {
    scale: PAYOFFS[contract.type].unit(contract.spot, contract.strike),
    logSpot: putLogSpot(contract),
    american: contract.style === 'american',
    smoothing,
  };
}

/** The lattice on which a call is a unit put: each branch is weighted by its return, then reversed. */
export function mirrorLattice(lattice: Lattice): Lattice {
  const growth = brownianGrowth(lattice);
  const reach = reachOf(lattice);
  return {
    ...lattice,
    upProbability: ((1 - lattice.upProbability) * Math.exp(-lattice.move)) / growth,
    weights: lattice.weights.map((weight, i) => weight * Math.exp((i - reach) * lattice.jumpSpacing)).reverse(),
    discount: lattice.discount * growth,
  };
}

export const mirrorCut = ({ upper, lower }: Cut): Cut => ({ upper: lower, lower: upper });

/** Half of the largest exponent of a double, so that a product of two such exponentials stays finite. */
const GREATEST_EXPONENT = 350;

export const boundedExp = (exponent: number): number =>
  Math.exp(Math.min(Math.max(exponent, -GREATEST_EXPONENT), GREATEST_EXPONENT));

/**
 * What to add to the payoff at a node `logSpot` from the strike, so that the price no longer depends on where the
 * strike falls between two nodes. That dependence is the lattice's sawtooth, which differencing would magnify. The
 * cubic is the kink smoothed by a hat function, less the kink; the linear term takes back the value that this adds.
 */
export function kinkCorrection({ smoothing }: UnitPut, logSpot: number): number {
  if (Math.abs(logSpot) >= smoothing) return 0;
  const nearness = 1 - Math.abs(logSpot) / smoothing;
  return smoothing * (nearness ** 3 / 6 - nearness / 12);
}

/** Far out of the money, values decay from this and not from 0, since denormal numbers are slow. */
export const LEAST_VALUE = 1e-200;

export const exerciseValue = (logSpot: number): number => (logSpot < 0 ? 1 - Math.exp(logSpot) : LEAST_VALUE);
