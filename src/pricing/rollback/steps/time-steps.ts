import type { Region } from '../../exercise-region';
import { jumpCompensation } from '../../model/jumps';
import type { PutPeriod } from '../../payoff';
import { pacer, type Work } from '../../work';
import { extrapolatedBoundary, lowerEnd } from './boundary';
import { setJumpExponent } from './fourier';
import type { Grid, Memory } from './memory';

/** About how many multiply-adds one node costs in one step. */
export const OPERATIONS_PER_NODE = 20;
/** Added to every value, so that none decays into the denormal numbers, which are slow. */
const TINY = 1e-100;

export interface Stepped {
  /** How much lower in ln S each node is at the period's start than at its end. */
  readonly drift: number;
  /** At the period's start. */
  readonly region: Region | null;
  /** The least upper boundary of any step, as the ln S that its node has at the period's end. NaN if a step had none. */
  readonly lowestBoundary: number;
}

interface Stepping {
  readonly steps: number;
  readonly graded: boolean;
  readonly twoSided: boolean;
}

/** The share of a period that has been rolled back. */
function elapsed(step: number, { steps, graded }: Stepping): number {
  return graded ? (step / steps) * Math.sqrt(step / steps) : step / steps;
}

/**
 * Rolls `values` back through a period in which exercise may pay at any moment, into `laterValues`. Steps are
 * second-order backward differences, implicit in the diffusion and the exercise, with the jumps extrapolated. The nodes
 * follow the drift and values are left undiscounted until the end, so only diffusion and jumps have any error.
 */
export function* timeSteps(memory: Memory, period: PutPeriod, grid: Grid, stepping: Stepping): Work<Stepped> {
  const { steps, twoSided } = stepping;
  const { heap, kernels } = memory.workspace;
  const { known, laterSpots, laterValues } = memory.at;
  let { values, previous } = memory.at;
  const { interest, payout, variance, jumps } = period;
  const { spots, spacing } = grid;
  const nodes = spots.length;
  const origin = Math.log(spots[0]);
  const compensation = jumpCompensation(jumps);
  const addJumps =
    jumps.length > 0 && memory.averaging(grid, compensation, (spectrum) => setJumpExponent(spectrum, grid, jumps));
  // Smooth pasting shapes the value only as far as diffusion outweighs the drift.
  const pasting = variance > 0 ? 1 / (1 + (((interest - payout - compensation) * spacing) / variance) ** 2) : 0;
  const skew = Math.exp(spacing / 2);
  if (twoSided) memory.array('laterSpots', nodes).set(spots.slice().reverse());

  // What the stepped jumps have made of a value equal to the spot. Nodes follow this, and not the exact figure that it
  // approximates, so that the forward has no error at all.
  let growth = 1;
  let previousGrowth = 1;
  let [cash, asset, upper, lower, lowest] = [0, 0, NaN, NaN, Infinity];
  const due = pacer();
  for (let step = 1, lastLength = Infinity; step <= steps; step++) {
    const time = elapsed(step, stepping);
    const length = time - elapsed(step - 1, stepping);
    const ratio = length / lastLength;
    const history = (ratio * ratio) / (1 + 2 * ratio);
    const weight = (length * (1 + ratio)) / (1 + 2 * ratio);
    const older = step > 1 ? previous : values;
    kernels.combine(known, nodes, 1 + history, values, -history, older, TINY);
    if (addJumps) {
      kernels.combine(previous, nodes, 1 + ratio, values, -ratio, older, 0);
      addJumps(known, previous, weight);
    }
    const rise = growth - previousGrowth;
    previousGrowth = growth;
    growth += history * rise + compensation * weight * (growth + ratio * rise);
    cash = Math.exp(interest * time);
    asset = growth * Math.exp(payout * time);

    const diffusion = (variance * weight) / (2 * spacing * spacing);
    const up = diffusion / skew;
    const down = diffusion * skew;
    const inMoney = Math.min(Math.max(Math.ceil((Math.log(cash / asset) - origin) / spacing), 0), nodes);
    upper = kernels.exerciseSweep(previous, known, memory.at.spots, nodes, inMoney, up, down, cash, asset, pasting);
    lowest = Math.min(lowest, upper);
    if (twoSided) {
      // Each sweep is right on its own side of the region, and too low on the other.
      memory.array('known', nodes).reverse();
      lower =
        nodes - 1 - kernels.exerciseSweep(laterValues, known, laterSpots, nodes, nodes, down, up, cash, asset, pasting);
      for (let j = previous, k = laterValues + nodes - 1; k >= laterValues; j++, k--)
        if (heap[k] > heap[j]) heap[j] = heap[k];
    }
    const newest = previous;
    previous = values;
    values = newest;
    lastLength = length;
    if (due(OPERATIONS_PER_NODE * nodes)) yield;
  }
  kernels.combine(laterValues, nodes, Math.exp(-interest), values, 0, values, 0);

  const drift = interest - payout - Math.log(growth);
  const lowestBoundary = origin + spacing * lowest;
  if (Number.isNaN(upper)) return { drift, region: null, lowestBoundary };
  const timeValue = (node: number) => heap[values + node] - (cash - asset * spots[node]);
  const cellsPerStep = (drift * (1 - elapsed(steps - 1, stepping))) / spacing;
  const logSpotOf = (boundary: number, outwards: number) => {
    const ripple = Math.max(-outwards * cellsPerStep, 0);
    const node = pasting < 1 / 2 ? extrapolatedBoundary(timeValue, boundary, outwards, ripple) : boundary;
    return origin - drift + spacing * node;
  };
  const below = twoSided ? logSpotOf(lowerEnd(timeValue, upper, lower), -1) : -Infinity;
  return { drift, region: { lower: below, upper: logSpotOf(upper, 1) }, lowestBoundary };
}
