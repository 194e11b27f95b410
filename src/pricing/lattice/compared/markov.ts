import gammaln from '@stdlib/math-base-special-gammaln';
import { hasJumps, logDrift } from '../../model/contract';
import { brownianMove } from '../lattice';
import { firstCell, forEachCell, lastCell, type Normal } from './cell-masses';
import { emptyWeights, type ChainBuilder } from './chain';

/** Rounding to cells adds width²/12 to a step's variance: with this many cells to σ√Δt, 0.5% of the diffusion's. */
const CELLS_PER_MOVE = 4;

/** Counts of jumps in one step are dropped once they are this unlikely over all the steps together. */
const NEGLIGIBLE = 1e-9;

/** Simonato: a Markov chain whose transitions are the cell masses of a step's Poisson mixture of normals. */
export const markovChain: ChainBuilder = (contract, { steps }) => {
  const { volatility, meanLogJump, jumpVolatility } = contract;
  const step = contract.expiry / steps;
  const spacing = brownianMove(contract, steps) / CELLS_PER_MOVE;
  const expected = hasJumps(contract) ? contract.jumpIntensity * step : 0;

  const mixture: (Normal & { chance: number })[] = [];
  for (let jumps = 0; ; jumps++) {
    const chance = Math.exp((jumps > 0 ? jumps * Math.log(expected) : 0) - expected - gammaln(jumps + 1));
    if (chance * steps >= NEGLIGIBLE) {
      mixture.push({
        chance,
        mean: (logDrift(contract) * step + jumps * meanLogJump) / spacing,
        deviation: Math.sqrt(volatility ** 2 * step + jumps * jumpVolatility ** 2) / spacing,
      });
    } else if (jumps > expected) break;
  }

  const first = Math.min(...mixture.map(firstCell));
  const weights = emptyWeights(Math.max(...mixture.map(lastCell)) - first + 1, steps);
  for (const normal of mixture) forEachCell(normal, (cell, mass) => (weights[cell - first] += normal.chance * mass));
  return { spacing, lowestMove: first * spacing, weights, warnings: [] };
};
