import { jumpCompensation } from '../../model/jumps';
import type { PutPeriod } from '../../payoff';
import { frequencyGap, NEGLIGIBLE, setJumpExponent } from './fourier';
import type { Grid, Memory } from './memory';

/**
 * Rolls `values` back through a period in which nothing is exercised, into `laterValues`, by one convolution with the law
 * of the whole move. The drift moves the nodes instead, so that a kink which does not spread stays sharp. Returns the
 * drift: how much lower in ln S each node then is.
 */
export function exactStep(memory: Memory, { interest, payout, variance, jumps }: PutPeriod, grid: Grid): number {
  const compensation = jumpCompensation(jumps);
  // Whole nodes of the compensation go back into the move, which keeps it centred.
  const recentring = grid.spacing * Math.round(compensation / grid.spacing);
  const gap = frequencyGap(grid);
  const leastExponent = Math.log(NEGLIGIBLE);
  const addChange = memory.averaging(grid, Math.expm1(compensation - recentring), (spectrum) => {
    setJumpExponent(spectrum, grid, jumps);
    for (let at = 0; at < grid.size; at += 2) {
      const frequency = (gap * (at + 1)) / 2;
      const exponent = spectrum[at] - (variance * frequency * frequency) / 2;
      const modulus = exponent < leastExponent ? 0 : Math.exp(exponent);
      const phase = spectrum[at + 1] - frequency * (variance / 2 + recentring);
      spectrum[at] = (modulus && modulus * Math.cos(phase)) - 1;
      spectrum[at + 1] = modulus && modulus * Math.sin(phase);
    }
  });
  const { values, laterValues } = memory.at;
  const discount = Math.exp(-interest);
  memory.workspace.kernels.combine(laterValues, grid.spots.length, discount, values, 0, values, 0);
  addChange(laterValues, values, discount);
  return interest - payout - compensation + recentring;
}
