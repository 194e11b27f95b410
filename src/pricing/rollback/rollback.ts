import type { Region } from '../exercise-region';
import { withWorkspace, type Workspace } from '../kernels/workspace';
import type { PutPeriod } from '../payoff';
import { pacer, type Work } from '../work';
import { spacingFor, type Design, type StageGrid } from './grid/design';
import { periodOf } from './grid/stages';
import { stencilOf, type Profile } from './profile';
import { largestSize, STAGE_COST } from './refinement/effort';
import { exactStep } from './steps/exact-step';
import { Memory, memoryNeeded, type Grid } from './steps/memory';
import { applyCondition, conditionAtZero } from './steps/step-condition';
import { OPERATIONS_PER_NODE, timeSteps, type Stepped } from './steps/time-steps';

/** Where the put was exercised in one stage. */
interface StageExercise extends Stepped {
  /** The stage's place in the design. */
  readonly index: number;
  readonly period: PutPeriod;
  /** At the condition that ends it. */
  readonly atEnd: Region | null;
}

type Observer = (exercise: StageExercise) => void;

/** The nodes are in step with `anchor`, so that where the spacing stays the same, values pass on as they are. */
function layGrid(memory: Memory, stageGrid: StageGrid, period: PutPeriod, level: number, anchor: number): Grid {
  const { stage, cells, size } = stageGrid;
  const spacing = spacingFor(stageGrid, period) / 2 ** level;
  const spots = memory.array('spots', cells * 2 ** level + 1);
  const ratio = Math.exp(spacing);
  let spot = Math.exp(anchor + spacing * Math.floor((stage.range.low - anchor) / spacing));
  for (let j = 0; j < spots.length; j++, spot *= ratio) spots[j] = spot;
  return { spots, spacing, size: size * 2 ** level };
}

function* throughStages(
  workspace: Workspace,
  design: Design,
  periods: readonly PutPeriod[],
  level: number,
  observe?: Observer,
): Work<Profile> {
  const memory = new Memory(workspace, largestSize(design, level));
  const due = pacer();
  let later: Profile | null = null;
  for (const [index, stageGrid] of design.stages.entries()) {
    const period = periodOf(stageGrid.stage, periods);
    const grid = layGrid(memory, stageGrid, period, level, later?.origin ?? 0);
    const nodes = grid.spots.length;
    const steps = stageGrid.steps * 2 ** level;
    const atEnd = applyCondition(memory, grid, later, period.condition, steps > 0);
    const rolled: Stepped =
      steps > 0
        ? yield* timeSteps(memory, period, grid, { steps, graded: stageGrid.stage.graded, twoSided: design.twoSided })
        : { drift: exactStep(memory, period, grid), region: null, lowestBoundary: NaN };
    observe?.({ ...rolled, index, period, atEnd });

    const heldAtZero: number = conditionAtZero(later?.atZero ?? 0, period.condition) * Math.exp(-period.interest);
    const { spots, laterSpots } = memory.at;
    workspace.kernels.combine(laterSpots, nodes, Math.exp(-rolled.drift), spots, 0, spots, 0);
    later = {
      spots: memory.array('laterSpots', nodes),
      values: memory.array('laterValues', nodes),
      origin: Math.log(grid.spots[0]) - rolled.drift,
      spacing: grid.spacing,
      stencil: stencilOf(grid.spacing),
      atZero: design.american ? Math.max(heldAtZero, 1) : heldAtZero,
      region: rolled.region,
    };
    if (due(OPERATIONS_PER_NODE * nodes * (steps + STAGE_COST))) yield;
  }
  return { ...later!, spots: later!.spots.slice(), values: later!.values.slice() };
}

/** Today's profile, by rolling the payoff back through the periods, in the design's stages at one level. */
export function rollBack(
  design: Design,
  periods: readonly PutPeriod[],
  level: number,
  observe?: Observer,
): Work<Profile> {
  const elements = memoryNeeded(largestSize(design, level));
  return withWorkspace(elements, (workspace) => throughStages(workspace, design, periods, level, observe));
}
