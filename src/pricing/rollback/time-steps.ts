import { jumpCompensation } from '../model/jumps';
import { jumpCount } from './fourier';
import { pacer, type Work } from '../work';
import type { Region } from '../converged/expiry-region';
import type { Grid } from './step-condition';
import { transformSize, type Memory } from './memory';
import type { GridDesign } from './grid-design';
import { type Stage } from './stages';

/** About how many multiply-adds one node costs in one step. */
export const OPERATIONS_PER_NODE = 30;

/** The share of a stage that has been rolled back. Steps start short, since the boundary moves fastest then. */
function elapsed(step: number, steps: number): number {
  return (step / steps) * Math.sqrt(step / steps);
}

/** The exercised nodes next to the boundary `near`, which is towards the money, with `far` as their other end. */
function exercisedRun(isExercised: (node: number) => boolean, outwards: number, near: number, far: number): number {
  let end = outwards > 0 ? Math.floor(near) : Math.ceil(near);
  while (isExercised(end - outwards)) end -= outwards;
  return Math.abs(far - end) <= 1 ? far : end;
}

/**
 * Rolls the grid's values back through a stage in which exercise may pay at any moment, into `laterValues`. Steps are
 * second-order backward differences, implicit in the diffusion and the exercise, with the jumps extrapolated. The nodes
 * follow the drift and values are left undiscounted until the end, so only diffusion and jumps have any error.
 */
export function* timeSteps(
  memory: Memory,
  { contract, twoSided }: GridDesign,
  stage: Stage,
  { spots, spacing }: Grid,
  steps: number,
): Work<{ drift: number; region: Region | null }> {
  const { heap, kernels } = memory.workspace;
  const { known, laterValues } = memory.at;
  let { values, previous, change, previousChange } = memory.at;
  const nodes = spots.length;
  const side = contract.type === 'call' ? 1 : -1;
  const carried = stage.interest - stage.payout;
  const compensation = jumpCompensation(stage.jumps);
  const jumps = jumpCount(stage.jumps);
  const grid = { size: transformSize(nodes), spacing };
  const averageJump = jumps > 0 && memory.averaging(grid, nodes, memory.jump(stage.jumps, grid));
  // Smooth pasting shapes the value only as far as diffusion outweighs the drift.
  const pasting = stage.variance > 0 ? 1 / (1 + (((carried - compensation) * spacing) / stage.variance) ** 2) : 0;
  const skew = Math.exp(spacing / 2);

  let [cash, asset, diffusion, near, far] = [0, 0, 0, NaN, NaN];
  const sweep = (out: number, direction: number) => {
    const [ahead, behind] = direction > 0 ? [diffusion / skew, diffusion * skew] : [diffusion * skew, diffusion / skew];
    return kernels.exerciseSweep(out, known, memory.at.spots, nodes, direction, ahead, behind, cash, asset, pasting);
  };
  // What the stepped jumps have made of a value equal to the spot. Nodes follow this, and not the exact figure that it
  // approximates, so that the forward has no error at all.
  let [growth, previousGrowth] = [1, 1];
  const due = pacer();
  for (let step = 1, lastLength = Infinity; step <= steps; step++) {
    const time = elapsed(step, steps);
    const length = time - elapsed(step - 1, steps);
    const ratio = length / lastLength;
    const memoryWeight = ratio ** 2 / (1 + 2 * ratio);
    const weight = (length * (1 + ratio)) / (1 + 2 * ratio);
    kernels.weightedSum(known, nodes, 0, values, 1 + memoryWeight, step > 1 ? previous : values, -memoryWeight);
    if (averageJump) {
      averageJump(values, change);
      const earlier = step > 1 ? previousChange : change;
      kernels.weightedSum(known, nodes, 1, change, jumps * weight * (1 + ratio), earlier, -jumps * weight * ratio);
    }
    const extrapolatedGrowth = (1 + ratio) * growth - ratio * previousGrowth;
    const gained = memoryWeight * (growth - previousGrowth) + compensation * weight * extrapolatedGrowth;
    [growth, previousGrowth] = [growth + gained, growth];
    cash = -side * Math.exp(stage.interest * time);
    asset = -cash * growth * Math.exp(-carried * time);
    diffusion = (stage.variance * weight) / (2 * spacing ** 2);
    near = sweep(previous, -side);
    if (twoSided) {
      // Each sweep is right on its own side of the region, and too low on the other.
      far = sweep(laterValues, side);
      for (let j = 0; j < nodes; j++) heap[previous + j] = Math.max(heap[previous + j], heap[laterValues + j]);
    }
    [values, previous, change, previousChange, lastLength] = [previous, values, previousChange, change, length];
    if (due(OPERATIONS_PER_NODE * nodes)) yield;
  }
  kernels.weightedSum(laterValues, nodes, 0, values, Math.exp(-stage.interest), values, 0);
  const drift = carried - Math.log(growth);
  if (Number.isNaN(near)) return { drift, region: null };

  const isExercised = (node: number) => heap[values + node] <= cash + asset * spots[node];
  const end = twoSided ? exercisedRun(isExercised, -side, near, far) : side * Infinity;
  const [lower, upper] = [near, end].sort((a, b) => a - b).map((node) => Math.log(spots[0]) + node * spacing - drift);
  return { drift, region: { lower, upper } };
}
