import type { Contract } from '../../model/contract';
import { checkOperations } from '../../limits';
import type { Walk } from '../cut/spot-range';
import { absoluteSum, band, cumulant, type Band } from '../random-walk';
import type { LatticeSettings } from '../settings';

/**
 * A lattice of one dimension on an even grid of log prices: every step moves the log price by
 * lowestMove + k·spacing with weight weights[k]. The methods that the paper compares with are all of this kind.
 */
export interface Chain {
  readonly spacing: number;
  readonly lowestMove: number;
  readonly weights: readonly number[];
  /** The figures that the method has in common with the paper's lattice. */
  readonly upProbability?: number;
  readonly jumpSpacing?: number;
  readonly warnings: readonly string[];
}

export type ChainBuilder = (contract: Contract, settings: LatticeSettings) => Chain;

/** The unit put's value on a chain, and the states that it took. */
export interface ChainValue {
  readonly value: number;
  readonly nodes: number;
}

/** What the states that are not kept may cost, as a share of the unit put's strike. */
export const NEGLIGIBLE = 1e-8;

/** `discount` is that of one step. */
export function keptStates({ weights }: Chain, steps: number, discount: number): Band {
  const logGain = Math.max(steps * Math.log(discount * absoluteSum(weights)), 0);
  return band(weights, steps, logGain - Math.log(NEGLIGIBLE));
}

export function walkOf({ spacing, lowestMove, weights }: Chain, steps: number, discount: number): Walk {
  const logGain = (power: number) => Math.log(discount) + power * lowestMove + cumulant(weights, power * spacing);
  return { steps, hasNegativeWeights: weights.some((weight) => weight < 0), logGain };
}

/** A normal distribution has 2e-9 of its mass farther than this many deviations from its mean. */
export const DEVIATIONS = 6;

/** Zero weights for `count` branches. A grid much finer than the jumps is refused before it is allocated. */
export function emptyWeights(count: number, steps: number): number[] {
  checkOperations(count * count * steps, steps);
  return new Array<number>(count).fill(0);
}

/** The log of what one step multiplies the spot by, on average. */
export function logGrowth({ spacing, lowestMove, weights }: Chain): number {
  return Math.log(weights.reduce((total, weight, k) => total + weight * Math.exp(lowestMove + k * spacing), 0));
}

/** The chain on which a call is a unit put: each branch is weighted by its return, then reversed. */
export function mirrorChain(chain: Chain): Chain {
  const { spacing, lowestMove, weights } = chain;
  return {
    ...chain,
    lowestMove: -(lowestMove + (weights.length - 1) * spacing),
    weights: weights.map((weight, k) => weight * Math.exp(lowestMove + k * spacing)).reverse(),
  };
}
