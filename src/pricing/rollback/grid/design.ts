import { powerOfTwoFrom } from '../../numerics/fft';
import type { PutPeriod } from '../../payoff';
import type { Plan, StagePlan } from './plan';
import type { Stage } from './stages';

/** A stage's grid at level 0. Each further level halves the spacing and doubles the rest. */
export interface StageGrid {
  readonly stage: Stage;
  readonly spacing: number;
  /** Unless this is 0, a jump that varies by less than a cell spans so many. It takes a kink to a node, without ringing. */
  readonly cellsPerJump: number;
  /** A cell is the gap between two nodes. */
  readonly cells: number;
  /** Of the transform. */
  readonly size: number;
  /** 0 for an exact step. */
  readonly steps: number;
}

/** A plan, with a grid for each stage. */
export type Design = Omit<Plan, 'stages'> & { readonly stages: readonly StageGrid[] };

/** Limits on the cells at level 0: enough to interpolate in, and few enough that a kink which never spreads is cheap. */
const [LEAST_CELLS, MOST_CELLS] = [24, 2000];
/** No bump changes a jump's size by this share. */
const BUMPED_JUMP = 0.01;

export const finestSpacing = ({ range, reach }: StagePlan): number => (range.high - range.low + reach) / MOST_CELLS;

function gridOf(stage: StagePlan, coarseness: number): StageGrid {
  const { range, reach, jumps, stepped, accurateSteps, stableSteps } = stage;
  const width = range.high - range.low;
  let spacing = Math.max(Math.min(coarseness * stage.spacing, width / LEAST_CELLS), coarseness * finestSpacing(stage));
  const fixed = jumps.find(
    ({ meanLogJump, jumpVolatility }) =>
      jumpVolatility < Math.min(spacing, Math.abs(meanLogJump) / 2) && Math.abs(meanLogJump) > spacing / 2,
  );
  const fixedJump = Math.abs(fixed?.meanLogJump ?? 0);
  const cellsPerJump = Math.ceil(fixedJump / spacing);
  if (fixed) spacing = fixedJump / cellsPerJump;
  const cells = Math.max(Math.ceil(width / spacing) + 1, LEAST_CELLS);
  const size = powerOfTwoFrom(cells + 1 + reach / spacing);
  const steps = stepped ? Math.ceil(Math.max(accurateSteps / coarseness, stableSteps)) : 0;
  return { stage, spacing, cellsPerJump, cells, size, steps };
}

/** The plan's grids, or those that are `coarseness` times as coarse. */
export function layOut(plan: Plan, coarseness = 1): Design {
  return { ...plan, stages: plan.stages.map((stage) => gridOf(stage, coarseness)) };
}

/** A stage's spacing at level 0. It follows a fixed jump when that is bumped. */
export function spacingFor({ spacing, cellsPerJump }: StageGrid, { jumps }: PutPeriod): number {
  const spacings = jumps.map(({ meanLogJump }) => Math.abs(meanLogJump) / cellsPerJump);
  return spacings.find((own) => Math.abs(own / spacing - 1) < BUMPED_JUMP) ?? spacing;
}
