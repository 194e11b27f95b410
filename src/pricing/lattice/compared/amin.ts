import { MAX_STEPS } from '../../limits';
import { hasJumps, logDrift, type Contract } from '../../model/contract';
import { brownianMove } from '../lattice';
import { driftCause, jumpCause, tooFewSteps } from '../too-few-steps';
import { firstCell, forEachCell, lastCell } from './cell-masses';
import { emptyWeights, type Chain, type ChainBuilder } from './chain';

/** The chain for `steps` steps, or null if it has a negative probability. */
function attempt(contract: Contract, steps: number): Chain | null {
  const step = contract.expiry / steps;
  const move = brownianMove(contract, steps);
  const drift = logDrift(contract) * step;
  const jumpChance = hasJumps(contract) ? contract.jumpIntensity * step : 0;
  if (jumpChance >= 1) return null;

  const jump =
    jumpChance > 0
      ? { mean: (contract.meanLogJump - drift) / move, deviation: contract.jumpVolatility / move }
      : { mean: 0, deviation: 0 };
  const origin = -Math.min(firstCell(jump), -1);
  const weights = emptyWeights(origin + Math.max(lastCell(jump), 1) + 1, steps);
  let jumpGrowth = 0;
  forEachCell(jump, (cell, probability) => {
    const level = Math.abs(cell) === 1 ? 0 : cell;
    weights[origin + level] += jumpChance * probability;
    jumpGrowth += jumpChance * probability * Math.exp(level * move);
  });

  const localGrowth =
    (Math.exp((contract.rate - contract.dividendYield) * step - drift) - jumpGrowth) / (1 - jumpChance);
  const upProbability = (localGrowth - Math.exp(-move)) / (2 * Math.sinh(move));
  if (!(upProbability >= 0 && upProbability <= 1)) return null;
  weights[origin + 1] = (1 - jumpChance) * upProbability;
  weights[origin - 1] = (1 - jumpChance) * (1 - upProbability);
  return { spacing: move, lowestMove: drift - origin * move, weights, upProbability, warnings: [] };
}

function leastSteps(contract: Contract, tooFew: number): number {
  let enough = 2 * tooFew;
  for (; !attempt(contract, enough); enough *= 2) {
    if (enough > MAX_STEPS) return Infinity;
    tooFew = enough;
  }
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (attempt(contract, middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

/**
 * Amin: the grid is i·αΔt + k·σ√Δt. With probability λΔt the price jumps to level k, with the normal mass of that
 * level's cell, levels ±1 counting as 0. Otherwise it moves one level, with the odds that make it a martingale.
 */
export const aminChain: ChainBuilder = (contract, { steps }) => {
  const chain = attempt(contract, steps);
  if (chain) return chain;
  const cause = hasJumps(contract) ? jumpCause(contract.jumpIntensity) : driftCause(contract.volatility);
  throw tooFewSteps(steps, leastSteps(contract, steps), cause);
};
