import { logDrift } from '../../model/contract';
import type { Work } from '../../work';
import { callEffort } from '../stepping/european-call';
import { LOWEST_LOG_SPOT, type Region } from '../expiry-region';
import { kinkTracking } from '../mesh/kinks';
import { march, type Solution } from '../stepping/march';
import type { Discretisation } from '../stepping/discretisation';
import { cellWidth } from '../mesh/nodes';
import { designMesh, lowerImportance } from '../mesh/design';
import type { PutMarket } from '../put-market';
import { smoothStep } from '../../numerics/smooth-step';

/** The exercise region at time 1, and how fast its upper end is falling then. */
interface BoundaryEstimate extends Region {
  readonly fall: number;
}

/** Keeps the spots at the nodes from overflowing. */
const MAX_SPEED = 100;

/**
 * The mesh keeps pace with the boundary at the end, because a node that the boundary uncovers has a kink in its
 * history. Where the price has kinks of its own, it keeps pace with those.
 */
function meshSpeed(market: PutMarket, atExpiry: Region, { upper, fall }: BoundaryEstimate): number {
  const following = Math.min(Math.max(fall, 0), atExpiry.upper - upper) * (1 - lowerImportance(atExpiry) ** 2);
  const speed = following + kinkTracking(market) * (logDrift(market) - following);
  return Math.min(Math.max(speed, -MAX_SPEED), MAX_SPEED);
}

function discretisationFor(market: PutMarket, atExpiry: Region, estimate: BoundaryEstimate | null): Discretisation {
  const { rate, volatility, jumpIntensity, jumpVolatility } = market;
  const speed = estimate ? meshSpeed(market, atExpiry, estimate) : 0;
  const mesh = designMesh(market, atExpiry, estimate, speed);
  // On a mesh that follows the kinks, each jump moves the whole premium, so no step may hold many.
  const steps =
    12 * Math.sqrt(1 + jumpIntensity / 10 + Math.min(rate, 0) ** 2) + 4 * jumpIntensity * kinkTracking(market);
  const cell = cellWidth(mesh, mesh.anchor);
  const oneSided = smoothStep((Math.abs(logDrift(market) - speed) * cell) / volatility ** 2, 0.7, 3);
  const zone = estimate ? Math.hypot(atExpiry.upper - speed - mesh.anchor, 10 * cell) : Infinity;
  return {
    mesh,
    speed,
    steps,
    effort: 1 + callEffort(market),
    ceiling: atExpiry.upper,
    sampleSpacing: 0.8 * jumpVolatility,
    implicitShare: smoothStep((2 * jumpIntensity) / steps, 0.7, 2.5),
    upwinding: (x) => oneSided / (1 + (Math.max(x - mesh.anchor, 0) / zone) ** 4),
  };
}

/** What a rough solution shows. If the region has closed, the point that comes nearest to being exercised stands in. */
function estimateBoundary(
  { nodes, timeValue, upper, lower, fall }: Solution,
  speed: number,
  atExpiry: Region,
): BoundaryEstimate {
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
export function* chooseDiscretisation(market: PutMarket, atExpiry: Region): Work<Discretisation> {
  let discretisation = discretisationFor(market, atExpiry, null);
  let estimate: BoundaryEstimate | null = null;
  for (let pass = 0, relaxation = 1; pass < 3 && relaxation > 0; pass++) {
    const seen = estimateBoundary(yield* march(market, discretisation, 0), discretisation.speed, atExpiry);
    const known: BoundaryEstimate = estimate ?? seen;
    const mix = (key: keyof BoundaryEstimate) => known[key] + relaxation * (seen[key] - known[key]);
    estimate = { lower: mix('lower'), upper: mix('upper'), fall: mix('fall') };
    const cell = cellWidth(discretisation.mesh, estimate.upper);
    discretisation = discretisationFor(market, atExpiry, estimate);
    relaxation *= smoothStep(cell / cellWidth(discretisation.mesh, estimate.upper), 4, 8);
  }
  return discretisation;
}
