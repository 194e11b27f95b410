import { jumpCompensation } from '../model/jumps';
import type { Grid } from './step-condition';
import { jumpCount, jumpMean, jumpSpectrum, NEGLIGIBLE_EXPONENT } from './fourier';
import { transformSize, type Memory } from './memory';
import { type Stage } from './stages';

/**
 * Rolls the grid's values back through a stage in which nothing is exercised, into `laterValues`, by one convolution with
 * the law of the whole move. The drift moves the nodes instead, so that a kink which does not spread stays sharp.
 * Returns the drift: how much lower in ln S each node then is.
 */
export function exactStep(memory: Memory, stage: Stage, { spots, spacing }: Grid): number {
  const { interest, payout, variance } = stage;
  const jumps = jumpCount(stage.jumps);
  const compensation = jumpCompensation(stage.jumps);
  // Whole nodes of the compensation go back into the move, which keeps it centred.
  const recentring = spacing * Math.round(compensation / spacing);
  const grid = { size: transformSize(spots.length), spacing };

  const spectrum = jumpSpectrum(stage.jumps, grid);
  for (let k = 0; k <= grid.size / 2; k++) {
    const frequency = (2 * Math.PI * k) / (grid.size * spacing);
    const damping = (-variance * frequency * frequency) / 2;
    if (damping < NEGLIGIBLE_EXPONENT) {
      spectrum.fill(0, 2 * k);
      break;
    }
    const modulus = Math.exp(damping + jumps * (spectrum[2 * k] - 1));
    const phase = jumps * spectrum[2 * k + 1] - frequency * (variance / 2 + recentring);
    spectrum[2 * k] = modulus * Math.cos(phase);
    spectrum[2 * k + 1] = modulus * Math.sin(phase);
  }
  const mean = jumpMean(stage.jumps) - variance / 2 - recentring;
  const { values, change, laterValues } = memory.at;
  memory.averaging(grid, spots.length, { spectrum, mean, growth: Math.expm1(compensation - recentring) })(
    values,
    change,
  );
  const discount = Math.exp(-interest);
  memory.workspace.kernels.weightedSum(laterValues, spots.length, 0, values, discount, change, discount);
  return interest - payout - compensation + recentring;
}
