import { withWorkspace, type Workspace } from '../../kernels/workspace';
import type { Work } from '../../work';
import { jumpLayout } from '../jumps/layout';
import { jumpHeapSize, writeJumpMatrices } from '../jumps/matrices';
import { buildMesh } from '../mesh/nodes';
import type { Discretisation } from './discretisation';
import type { PutMarket } from '../put-market';
import { stepHeapSize } from './step-arrays';
import { Stepper, type Edge } from './stepper';
import { timeSteps } from './time-steps';

/** The early-exercise premium at time 1, on one level's mesh. */
export interface Solution {
  readonly nodes: Float64Array;
  readonly premium: Float64Array;
  /** The premium less the obstacle, up to a few nodes above the exercise region. */
  readonly timeValue: Float64Array;
  /** Null if no node is exercised. */
  readonly upper: Edge | null;
  /** Null too if the region has no lower end. */
  readonly lower: Edge | null;
  /** How fast the upper boundary was falling towards the end, against the mesh. */
  readonly fall: number;
}

/** A millisecond or two of work. */
const EFFORT_PER_PAUSE = 50_000;
/** Beyond this level, building the mesh takes long enough to pause after it. */
const LAST_QUICK_MESH = 3;
/** The boundary's speed is measured over this many of level 0's steps. */
const STEPS_TIMED = 3;

interface Level {
  readonly market: PutMarket;
  readonly discretisation: Discretisation;
  readonly refinement: number;
  readonly nodes: Float64Array;
  readonly layout: ReturnType<typeof jumpLayout>;
  /** The start of the heap is the jump matrices'. */
  readonly reserved: number;
}

function* stepThrough(workspace: Workspace, level: Level): Work<Solution> {
  const { market, discretisation, refinement, nodes, layout, reserved } = level;
  const steps = timeSteps(discretisation.steps * refinement);
  const mark = steps[steps.length - 1 - STEPS_TIMED * refinement];
  const stepsPerPause = Math.ceil(EFFORT_PER_PAUSE / (nodes.length * discretisation.effort));
  const jumps = layout && (yield* writeJumpMatrices(workspace, market, nodes, layout));
  const stepper = new Stepper(workspace, reserved, market, discretisation, nodes, jumps);
  let marked: Edge | null = null;
  for (let i = 0; i < steps.length; i++) {
    stepper.advance(steps[i]);
    if (steps[i] === mark) marked = stepper.upper;
    if ((i + 1) % stepsPerPause === 0) yield;
  }
  const { upper, lower } = stepper;
  const fall = marked && upper ? (marked.logSpot - upper.logSpot) / (1 - mark.time) : 0;
  return { nodes, premium: stepper.premium(), timeValue: stepper.timeValue(), upper, lower, fall };
}

/** Solves a market at one level of a discretisation. */
export function* march(market: PutMarket, discretisation: Discretisation, level: number): Work<Solution> {
  const refinement = 2 ** level;
  const nodes = buildMesh(discretisation.mesh, refinement);
  if (level > LAST_QUICK_MESH) yield;
  // The interpolation between samples is of order 8, so this shrinks its error as fast as the rest.
  const layout = jumpLayout(market, nodes, discretisation.sampleSpacing / refinement ** (1 / 4));
  const reserved = layout ? jumpHeapSize(layout) : 0;
  const own = { market, discretisation, refinement, nodes, layout, reserved };
  return yield* withWorkspace(reserved + stepHeapSize(nodes), (workspace) => stepThrough(workspace, own));
}
