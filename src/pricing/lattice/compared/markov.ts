import { hasJumps, logDrift } from '../../model/contract';
import { visitPoisson } from '../../model/poisson';
import { brownianMove } from '../lattice';
import { jumpCause, tooFewSteps } from '../too-few-steps';
import { firstCell, forEachCell, lastCell } from './cell-masses';
import { emptyWeights, type ChainBuilder } from './chain';

/** At least this many cells span σ√Δt, and σ√T. */
const [CELLS_PER_MOVE, CELLS_PER_LIFE] = [2, 40];

/** The mixture has a normal for each likely count of jumps, and is built without a pause. */
const MAX_JUMPS_PER_STEP = 10;

/** Moves of one step are dropped once they are this unlikely over all the steps together. */
const NEGLIGIBLE = 1e-9;

/**
 * Simonato: a Markov chain whose transitions are the cell masses of a step's Poisson mixture of normals. Rounding to
 * cells adds a twelfth of a cell squared to the variance, so that much is taken off first (Sheppard's correction). That
 * gives the prices of a much finer chain.
 */
export const markovChain: ChainBuilder = (contract, { steps }) => {
  const { volatility, meanLogJump, jumpVolatility } = contract;
  const step = contract.expiry / steps;
  const spacing = Math.min(brownianMove(contract, steps) / CELLS_PER_MOVE, brownianMove(contract, 1) / CELLS_PER_LIFE);
  const expected = hasJumps(contract) ? contract.jumpIntensity * step : 0;
  const least = Math.ceil((expected * steps) / MAX_JUMPS_PER_STEP - 1e-9);
  if (steps < least) throw tooFewSteps(steps, least, jumpCause(contract.jumpIntensity));

  const counts: { jumps: number; weight: number }[] = [];
  const total = visitPoisson(expected, 1e-18, (jumps, weight) => counts.push({ jumps, weight }));
  const mixture = counts
    .map(({ jumps, weight }) => ({
      chance: weight / total,
      mean: (logDrift(contract) * step + jumps * meanLogJump) / spacing,
      deviation: Math.sqrt((volatility ** 2 * step + jumps * jumpVolatility ** 2) / spacing ** 2 - 1 / 12),
    }))
    .filter(({ chance }) => chance * steps >= NEGLIGIBLE);

  const first = Math.min(...mixture.map(firstCell));
  const weights = emptyWeights(Math.max(...mixture.map(lastCell)) - first + 1, steps);
  for (const normal of mixture) forEachCell(normal, (cell, mass) => (weights[cell - first] += normal.chance * mass));
  // Rare counts of jumps have long, empty tails, which every state would pay for.
  const tailLength = (cells: number[]) => {
    let mass = 0;
    return cells.findIndex((weight) => (mass += weight) * steps >= NEGLIGIBLE);
  };
  const [low, high] = [tailLength(weights), tailLength([...weights].reverse())];
  return {
    spacing,
    lowestMove: (first + low) * spacing,
    weights: weights.slice(low, weights.length - high),
    warnings: [],
  };
};
