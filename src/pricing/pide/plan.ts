import { logDrift } from '../model/contract';
import type { Work } from '../work';
import { callEffort } from './european-call';
import { LOWEST_LOG_SPOT, type Region } from './expiry-region';
import { kinkiness } from './kinks';
import { march, type Solution } from './march';
import { cellCount, cellWidth, type MeshDesign } from './mesh';
import { designMesh, lowerImportance } from './mesh-design';
import type { PutMarket } from './put-market';
import { smoothStep } from './smooth-step';

/** How a market is discretised at level 0. Each level halves the cells and the time steps of the one before. */
export interface Plan {
  /** Where the nodes are at time 1. */
  readonly mesh: MeshDesign;
  /** How fast the mesh falls in x as the time to expiry grows. */
  readonly speed: number;
  readonly steps: number;
  /** The work at one node in one step, where a market without jumps takes 1. */
  readonly effort: number;
  /** No x above this is ever exercised. */
  readonly ceiling: number;
  /** Between the points at which the jump integral is taken. */
  readonly sampleSpacing: number;
  /** The share of the jump term's −λ·premium that is implicit. It steadies steps that hold many jumps. */
  readonly damping: number;
  /** See `differenceWeights`. */
  readonly upwinding: (x: number) => number;
}

/** The work of one level's solve: nodes times steps times the plan's effort. A million take about a fifth of a second. */
export function effortAt(plan: Plan, level: number): number {
  return cellCount(plan.mesh) * plan.steps * plan.effort * 4 ** level;
}

/** The exercise region at time 1, and how fast its upper end is falling then. */
interface Outlook extends Region {
  readonly fall: number;
}

/** Keeps the spots at the nodes from overflowing. */
const MAX_SPEED = 100;

/**
 * The mesh keeps pace with the boundary at the end, because a node that the boundary uncovers has a kink in its
 * history. Where the price has kinks of its own, it keeps pace with those.
 */
function meshSpeed(market: PutMarket, atExpiry: Region, { upper, fall }: Outlook): number {
  const following = Math.min(Math.max(fall, 0), atExpiry.upper - upper) * (1 - lowerImportance(atExpiry) ** 2);
  const speed = following + kinkiness(market) * (logDrift(market) - following);
  return Math.min(Math.max(speed, -MAX_SPEED), MAX_SPEED);
}

function planFor(market: PutMarket, atExpiry: Region, outlook: Outlook | null): Plan {
  const { rate, volatility, jumpIntensity, jumpVolatility } = market;
  const speed = outlook ? meshSpeed(market, atExpiry, outlook) : 0;
  const mesh = designMesh(market, atExpiry, outlook, speed);
  // On a mesh that follows the kinks, each jump moves the whole premium, so no step may hold many.
  const steps = 12 * Math.sqrt(1 + jumpIntensity / 10 + Math.min(rate, 0) ** 2) + 4 * jumpIntensity * kinkiness(market);
  const cell = cellWidth(mesh, mesh.anchor);
  const oneSided = smoothStep((Math.abs(logDrift(market) - speed) * cell) / volatility ** 2, 0.7, 3);
  const zone = outlook ? Math.hypot(atExpiry.upper - speed - mesh.anchor, 10 * cell) : Infinity;
  return {
    mesh,
    speed,
    steps,
    effort: 1 + callEffort(market),
    ceiling: atExpiry.upper,
    sampleSpacing: 0.8 * jumpVolatility,
    damping: smoothStep((2 * jumpIntensity) / steps, 0.7, 2.5),
    upwinding: (x) => oneSided / (1 + (Math.max(x - mesh.anchor, 0) / zone) ** 4),
  };
}

/** What a rough solution shows. If the region has closed, the point that comes nearest to being exercised stands in. */
function outlookOf({ nodes, timeValue, upper, lower, fall }: Solution, speed: number, atExpiry: Region): Outlook {
  const within = (x: number) => Math.min(Math.max(x, atExpiry.lower, 2 * LOWEST_LOG_SPOT), atExpiry.upper);
  if (upper) return { lower: within((lower ?? upper).logSpot), upper: within(upper.logSpot), fall: fall + speed };
  let least = 1;
  for (let i = 2; i < timeValue.length - 1; i++) if (timeValue[i] < timeValue[least]) least = i;
  const before = Math.max(timeValue[least - 1] - timeValue[least], 0);
  const after = Math.max(timeValue[least + 1] - timeValue[least], 0);
  const share = before / (before + after) || 0;
  const nearest = within((nodes[least - 1] + nodes[least] + share * (nodes[least + 1] - nodes[least - 1])) / 2);
  return { lower: nearest, upper: nearest, fall: 0 };
}

/**
 * Chooses the mesh and the time steps. A rough solve finds where the boundary ends up, so that the nodes can crowd
 * there, and is repeated while it was too coarse to tell. The figures follow the market continuously, which keeps
 * prices free of jumps.
 */
export function* planSolve(market: PutMarket, atExpiry: Region): Work<Plan> {
  let plan = planFor(market, atExpiry, null);
  let outlook: Outlook | null = null;
  for (let pass = 0, doubt = 1; pass < 3 && doubt > 0; pass++) {
    const seen = outlookOf(yield* march(market, plan, 0), plan.speed, atExpiry);
    const known: Outlook = outlook ?? seen;
    const mix = (key: keyof Outlook) => known[key] + doubt * (seen[key] - known[key]);
    outlook = { lower: mix('lower'), upper: mix('upper'), fall: mix('fall') };
    const cell = cellWidth(plan.mesh, outlook.upper);
    plan = planFor(market, atExpiry, outlook);
    doubt *= smoothStep(cell / cellWidth(plan.mesh, outlook.upper), 4, 8);
  }
  return plan;
}
