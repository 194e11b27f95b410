import { buildLattice, reachOf, weightWarnings } from '../lattice';
import { emptyWeights, type ChainBuilder } from './chain';

/**
 * Dai et al.: the jumps of Hilliard and Schwartz, dissolved into the diffusion's grid. The branch without a jump stays
 * binomial. Each jump goes to the three nearest nodes, keeping the mean and the variance of its step.
 */
export const daiChain: ChainBuilder = (contract, settings) => {
  const lattice = buildLattice(contract, settings);
  const { move, upProbability, jumpSpacing } = lattice;
  const reach = reachOf(lattice);
  const spacing = 2 * move;
  // Positions count nodes from the plain down move, which is `origin` places into the weights.
  const origin = reach === 0 ? 0 : Math.ceil((reach * jumpSpacing) / spacing) + 1;
  const weights = emptyWeights(2 * origin + 2, settings.steps);

  lattice.weights.forEach((weight, i) => {
    if (i === reach) {
      weights[origin] += weight * (1 - upProbability);
      weights[origin + 1] += weight * upProbability;
      return;
    }
    const mean = origin + upProbability + ((i - reach) * jumpSpacing) / spacing;
    const nearest = Math.round(mean);
    const offset = mean - nearest;
    // The step's variance is move², a quarter of spacing².
    const secondMoment = offset ** 2 + 1 / 4;
    weights[nearest - 1] += (weight * (secondMoment - offset)) / 2;
    weights[nearest] += weight * (1 - secondMoment);
    weights[nearest + 1] += (weight * (secondMoment + offset)) / 2;
  });

  return {
    spacing,
    lowestMove: -move - origin * spacing,
    weights,
    upProbability,
    jumpSpacing: reach > 0 ? jumpSpacing : undefined,
    warnings: weightWarnings(lattice),
  };
};
