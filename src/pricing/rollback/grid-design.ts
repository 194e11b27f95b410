import type { Contract } from '../model/contract';
import { jumpCompensation, jumpVariance } from '../model/jumps';
import { jumpCount } from './fourier';
import type { Period } from '../model/periods';
import type { Range } from './ranges';
import { stagesOf, type Stage } from './stages';

/** A stage with its grid at level 0. Each further level halves the spacing and doubles the steps. */
export interface StageGrid {
  readonly stage: Stage;
  /** Nodes lie at the multiples of `spacing` in ln(S/K), from `first` to `last` times it. */
  readonly spacing: number;
  readonly first: number;
  readonly last: number;
  /** 0 for an exact step. */
  readonly steps: number;
}

/** A design's size at level 0. A cell is the gap between two nodes. */
interface DesignSize {
  readonly mostCells: number;
  readonly cells: number;
  readonly cellSteps: number;
  /** The largest |ln(S/K)| of any node. */
  readonly extent: number;
}

/** How one band of spots is solved. */
export interface GridDesign {
  /** Only its type and style are read. */
  readonly contract: Contract;
  readonly served: Range;
  /** From expiry back to today. */
  readonly stages: readonly StageGrid[];
  /** Whether any stage takes time steps, whose error is of second order. */
  readonly stepped: boolean;
  /** Whether the exercise region may have two ends, which takes a negative yield. */
  readonly twoSided: boolean;
  /** Whether every stage has enough diffusion to round off a kink. Without it, levels converge more slowly. */
  readonly diffusive: boolean;
  readonly size: DesignSize;
}

// These are set so that the first level that can be judged is within about 3e-7 of the strike in ordinary markets.

/** The spacing is this times the root of ln S's width: the error goes as spacing² / width. Exact steps need fewer nodes. */
const [STEPPED_SPACING, EXACT_SPACING] = [0.055, 0.08];
/** The spacing is at most this share of the width over which a kink has spread by today. */
const KINK_SPACING = 0.7;
/** Polynomials in S interpolate badly between nodes much further apart in ln S. */
const MAX_SPACING = 0.2;
/** Time steps for the whole life. A stage takes the root of its share of them, since it starts from a kink. */
const [STEPS, LEAST_STEPS] = [18, 2];
/** Limits on the nodes at level 0: enough to interpolate in, and few enough that a kink which never spreads is cheap. */
const [LEAST_NODES, MOST_NODES] = [24, 2048];
/** Jumps are explicit in a time step, which is stable while fewer than this many are expected in it. */
const JUMPS_PER_STEP = 0.35;
/** A drift d in each step, and D in all, errs by about d²·D / width². This is the most for the root of that. */
const DRIFT_PER_STEP = 0.025;
/** Below this forward sigma, a stage counts as having no diffusion. */
export const LEAST_VOLATILITY = 0.02;

/** The width over which a kink has spread by today. Jumps help only once few paths are without one. */
function spread(periods: readonly Period[]): number {
  const jumps = periods.flatMap((period) => period.jumps);
  const count = jumpCount(jumps);
  const ofJumps = jumps.reduce((sum, kind) => sum + kind.count * kind.jumpVolatility ** 2, 0);
  return Math.sqrt(periods.reduce((sum, { variance }) => sum + variance, count > 4 ? ofJumps * (1 - 4 / count) : 0));
}

function hasKink({ condition, range }: Stage): boolean {
  return (
    !!condition &&
    (condition.exercise !== 'none' || condition.dividend > Math.exp(range.low) * (1 - condition.dividendShare))
  );
}

function sizeOf(stages: readonly StageGrid[]): DesignSize {
  const size = { mostCells: 0, cells: 0, cellSteps: 0, extent: 0 };
  for (const { first, last, spacing, steps } of stages) {
    size.mostCells = Math.max(size.mostCells, last - first);
    size.cells += last - first;
    size.cellSteps += (last - first) * steps;
    size.extent = Math.max(size.extent, -first * spacing, last * spacing);
  }
  return size;
}

export function designGrids(contract: Contract, periods: readonly Period[], served: Range): GridDesign {
  const stages = stagesOf(contract, periods, served);
  const stepped = stages.some((stage) => stage.stepped);
  const expiry = stages[0].end;
  let wanted = Math.min((stepped ? STEPPED_SPACING : EXACT_SPACING) * Math.sqrt(spread(stages)), MAX_SPACING);
  const width = Math.sqrt(stages.reduce((sum, stage) => sum + stage.variance + jumpVariance(stage.jumps), 0));
  const allDrift = stages.reduce((sum, stage) => sum + Math.abs(jumpCompensation(stage.jumps)), 0);

  const stageGrid = stages.map((stage, i) => {
    if (hasKink(stage)) wanted = Math.min(wanted, KINK_SPACING * spread(stages.slice(i)));
    const drift = stage.stepped ? jumpCompensation(stage.jumps) : 0;
    const forJumps = Math.max(
      jumpCount(stage.jumps) / JUMPS_PER_STEP,
      (Math.abs(drift) * Math.sqrt(allDrift)) / (DRIFT_PER_STEP * width) || 0,
    );
    const [low, high] = [stage.range.low - Math.max(drift, 0), stage.range.high - Math.min(drift, 0)];
    const spacing = Math.min(Math.max(wanted, (high - low) / MOST_NODES), (high - low) / LEAST_NODES);
    const forAccuracy = STEPS * Math.sqrt(stage.duration / expiry);
    const steps = stage.stepped ? Math.ceil(Math.max(forAccuracy, forJumps, LEAST_STEPS)) : 0;
    return { stage, spacing, first: Math.floor(low / spacing), last: Math.ceil(high / spacing), steps };
  });
  const twoSided = periods.some(({ payout }) => payout < 0);
  const diffusive = stages.every((stage) => stage.variance >= LEAST_VOLATILITY ** 2 * stage.duration);
  return { contract, served, stages: stageGrid, stepped, twoSided, diffusive, size: sizeOf(stageGrid) };
}
