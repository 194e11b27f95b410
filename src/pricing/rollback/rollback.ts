import { withWorkspace } from '../kernels/workspace';
import { pacer, type Work } from '../work';
import type { Region } from '../converged/expiry-region';
import { applyCondition, type Grid } from './step-condition';
import { mostNodesAt, STAGE_COST } from './effort';
import { exactStep } from './exact-step';
import { Memory, memoryNeeded } from './memory';
import type { GridDesign, StageGrid } from './grid-design';
import type { Profile } from './profile';
import type { Stage } from './stages';
import { OPERATIONS_PER_NODE, timeSteps } from './time-steps';

/** Is told where the option is exercised at a stage's condition, and at its start. */
export type ExerciseObserver = (stage: Stage, atEnd: Region | null, atStart: Region | null) => void;

function layGrid(memory: Memory, stageGrid: StageGrid, level: number): Grid {
  const nodes = (stageGrid.last - stageGrid.first) * 2 ** level + 1;
  const spacing = stageGrid.spacing / 2 ** level;
  const spots = memory.array('spots', nodes);
  const ratio = Math.exp(spacing);
  for (let j = 0, spot = Math.exp(stageGrid.first * stageGrid.spacing); j < nodes; j++, spot *= ratio) spots[j] = spot;
  return { spots, spacing, values: memory.array('values', nodes), scratch: memory.array('known', nodes) };
}

/** Today's profile, by rolling the payoff back through every stage of the design at one level. */
export function rollBack(design: GridDesign, level: number, observe?: ExerciseObserver): Work<Profile> {
  const { contract } = design;
  const side = contract.type === 'call' ? 1 : -1;
  const mostNodes = mostNodesAt(design, level);
  return withWorkspace(memoryNeeded(mostNodes), function* (workspace) {
    const memory = new Memory(workspace, mostNodes);
    const due = pacer();
    let later: Profile | null = null;
    let atZero = 0;
    for (const stageGrid of design.stages) {
      const { stage } = stageGrid;
      const grid = layGrid(memory, stageGrid, level);
      const nodes = grid.spots.length;
      const steps = stageGrid.steps * 2 ** level;
      const atEnd = applyCondition(grid, later, side, stage.condition);
      const { drift, region } = stage.stepped
        ? yield* timeSteps(memory, design, stage, grid, steps)
        : { drift: exactStep(memory, stage, grid), region: null };
      observe?.(stage, atEnd, region);

      if (stage.condition && stage.condition.exercise !== 'none') atZero = Math.max(atZero, -side);
      atZero *= Math.exp(-stage.interest);
      if (contract.style === 'american') atZero = Math.max(atZero, -side);
      const { spots, laterSpots } = memory.at;
      workspace.kernels.weightedSum(laterSpots, nodes, 0, spots, Math.exp(-drift), spots, 0);
      const values = memory.array('laterValues', nodes);
      later = { spots: memory.array('laterSpots', nodes), values, spacing: grid.spacing, atZero, region };
      if (due(OPERATIONS_PER_NODE * nodes * (steps + STAGE_COST))) yield;
    }
    return { ...later!, spots: later!.spots.slice(), values: later!.values.slice() };
  });
}
