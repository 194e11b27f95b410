import type { Contract } from '../../model/contract';
import type { Work } from '../../work';
import { brownianGrowth, farthestLevel, reachOf, type Lattice } from '../lattice';
import { memo } from '../memo';
import { convolutionPower, type Distribution } from '../convolution-power';
import { barrier, cumulant } from '../random-walk';
import type { Cut } from '../settings';

const rememberedDistribution = memo<Distribution>(({ weights }) => weights.byteLength);
const rememberedLevel = memo<number>(() => 0);

/**
 * Coming down, the first level i at which Σ_{k≥i} e^{growth·k}·Q̃(k) reaches e^{logThreshold}. Q̃ is the paper's
 * enlarged probability, for which q_l and q_{−l} are both the larger of the two, in absolute value.
 *
 * The paper computes all of Q̃, in O(n²). Here the step is tilted so that the walk ends near the level sought. Then a
 * narrow window holds all that matters, and nothing underflows however small the threshold.
 */
function* findTailLevel(lattice: Lattice, growth: number, logThreshold: number): Work<number> {
  const { steps, weights } = lattice;
  const reach = reachOf(lattice);
  const enlarged = weights.map(
    (weight, i) => Math.max(Math.abs(weight), Math.abs(weights[2 * reach - i])) * Math.exp(growth * (i - reach)),
  );
  const { tilt } = barrier(enlarged, 1, -logThreshold, steps);
  const logTotal = cumulant(enlarged, tilt);
  const tilted = enlarged.map((weight, i) => Math.exp(Math.log(weight) + tilt * i - logTotal));
  const end = yield* rememberedDistribution([steps, ...tilted], () => convolutionPower(tilted, steps));

  // Positions count from the lowest level. `tail` is the sum from `position` up, over e^{n·logTotal − tilt·position}.
  const decay = Math.exp(-tilt);
  let position = end.lowest + end.weights.length - 1;
  for (let tail = 0; position >= end.lowest; position--) {
    tail = tail * decay + end.weights[position - end.lowest];
    if (Math.log(tail) + steps * logTotal - tilt * position >= logThreshold) break;
  }
  return Math.min(Math.max(position - farthestLevel(lattice), 1), farthestLevel(lattice));
}

function tailLevel(lattice: Lattice, growth: number, logThreshold: number): Work<number> {
  const inputs = [lattice.steps, growth, logThreshold, ...lattice.weights];
  return rememberedLevel(inputs, () => findTailLevel(lattice, growth, logThreshold));
}

/**
 * k̄ and l̄ by the numeric rule of the paper's Tables section. Two things differ from the printed rule for calls: the
 * Brownian factor is its true value, and the inequality for l̄ is turned round.
 */
export function* numericCut(contract: Contract, lattice: Lattice, tolerance: number): Work<Cut> {
  const reach = reachOf(lattice);
  const logHalfBudget = Math.log(tolerance / 2) + contract.rate * contract.expiry;
  if (contract.type === 'put') {
    const level = yield* tailLevel(lattice, 0, logHalfBudget - Math.log(contract.strike * (reach + 1)));
    return { upper: level, lower: level };
  }
  const logEta = logHalfBudget - Math.log(contract.spot) - lattice.steps * Math.log(brownianGrowth(lattice));
  const upper = yield* tailLevel(lattice, lattice.jumpSpacing, logEta - Math.log(reach + 1));
  const height = lattice.jumpSpacing * upper;
  const lower = yield* tailLevel(lattice, 0, logEta - height - Math.log(reach + Math.exp(-height)));
  return { upper, lower };
}
