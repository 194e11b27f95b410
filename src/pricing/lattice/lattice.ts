import { logDrift, type Contract } from '../model/contract';
import type { Valuation } from '../valuation';
import { jumpRates } from './jump-weights';
import type { Walk } from './cut/spot-range';
import { cumulant } from './random-walk';
import type { LatticeSettings } from './settings';
import { driftCause, jumpCause, tooFewSteps } from './too-few-steps';

/**
 * The bivariate lattice of Hilliard and Schwartz. Node (i, j, l) lies after i steps, j of them up, at jump level l;
 * its log return is (2j−i)·move + l·jumpSpacing.
 */
export interface Lattice {
  /** n */
  readonly steps: number;
  /** σ√Δt */
  readonly move: number;
  /** p */
  readonly upProbability: number;
  /** h */
  readonly jumpSpacing: number;
  /** q_l for l = −N…N. Without jumps N is 0. */
  readonly weights: readonly number[];
  /** What one step discounts by. */
  readonly discount: number;
}

/** A method's price, before it is checked against the no-arbitrage bounds. */
export interface LatticeResult {
  readonly valuation: Valuation;
  /** ln(E[S_T]/S) on the lattice, which in the model is (r−q)·T. */
  readonly logForwardGrowth: number;
}

/** Keeps rounding from turning a whole number of steps into the next one. */
const ROUNDING = 1e-12;

/** σ√Δt */
export const brownianMove = ({ volatility, expiry }: Contract, steps: number): number =>
  volatility * Math.sqrt(expiry / steps);

export function buildLattice(contract: Contract, { steps, reach, spacing }: LatticeSettings): Lattice {
  const { expiry, volatility } = contract;
  const step = expiry / steps;
  const drift = logDrift(contract);
  const jumps = jumpRates(contract, reach, spacing);
  const middle = jumps.rates.length >> 1;

  const forDrift = drift === 0 ? 0 : expiry * (drift / volatility) ** 2;
  const forJumps = -jumps.rates[middle] * expiry;
  const least = Math.ceil(Math.max(forDrift, forJumps) * (1 - ROUNDING));
  if (!(steps >= least)) {
    throw tooFewSteps(steps, least, forDrift > forJumps ? driftCause(volatility) : jumpCause(contract.jumpIntensity));
  }

  return {
    steps,
    move: brownianMove(contract, steps),
    upProbability: (1 + Math.sign(drift) * Math.min(Math.sqrt(forDrift / steps), 1)) / 2,
    jumpSpacing: jumps.spacing,
    weights: jumps.rates.map((rate, i) => (i === middle ? Math.max(1 + rate * step, 0) : rate * step)),
    discount: Math.exp(-contract.rate * step),
  };
}

/** N */
export const reachOf = ({ weights }: Lattice): number => weights.length >> 1;

/** N·n, the farthest level that any path reaches. */
export const farthestLevel = (lattice: Lattice): number => reachOf(lattice) * lattice.steps;

export const hasNegativeWeights = ({ weights }: Lattice): boolean => weights.some((weight) => weight < 0);

/** E[e^X] over one Brownian step. The paper's first proposition bounds it by e^{αΔt}, which is too small. */
export function brownianGrowth({ move, upProbability }: Lattice): number {
  return upProbability * Math.exp(move) + (1 - upProbability) * Math.exp(-move);
}

/** E[e^Y] over one jump step. */
export function jumpGrowth(lattice: Lattice): number {
  const reach = reachOf(lattice);
  return lattice.weights.reduce((total, weight, i) => total + weight * Math.exp((i - reach) * lattice.jumpSpacing), 0);
}

export function walkOf(lattice: Lattice): Walk {
  const { steps, move, upProbability, jumpSpacing, weights, discount } = lattice;
  const lowestMove = -move - reachOf(lattice) * jumpSpacing;
  const logGain = (power: number) =>
    Math.log(discount) +
    power * lowestMove +
    cumulant([1 - upProbability, upProbability], 2 * power * move) +
    cumulant(weights, power * jumpSpacing);
  return { steps, hasNegativeWeights: hasNegativeWeights(lattice), logGain };
}

export function weightWarnings(lattice: Lattice): string[] {
  if (!hasNegativeWeights(lattice)) return [];
  return ['Some jump weights are negative, so the lattice is not a true distribution and its price can be biased.'];
}
