import { logDrift } from '../../model/contract';
import type { Work } from '../../work';
import { callEffort } from '../stepping/european-call';
import { LOWEST_LOG_SPOT, type Region } from '../expiry-region';
import { kinkTracking } from '../mesh/kinks';
import { march, type Solution } from '../stepping/march';
import type { Discretisation } from '../stepping/discretisation';
import { cellCount, cellWidth } from '../mesh/nodes';
import { designMesh, lowerImportance } from '../mesh/design';
import { largestCarry, totalVariance, type PutMarket } from '../put-market';
import { smoothStep } from '../../numerics/smooth-step';

/** The exercise region at time 1, and how fast its upper end is falling then. */
interface BoundaryEstimate extends Region {
  readonly fall: number;
}

/** Keeps the spots at the nodes from overflowing. */
const MAX_SPEED = 100;
/** Time steps at level 0 where the premium is small and jumps are rare. */
const LEAST_STEPS = 12;
/** The jump term is explicit, so beyond this many expected jumps the steps grow as their square root. */
const FEW_JUMPS = 15;
/** Jumps that all go one way act as a drift, which the steps must follow, so each counts as up to this many more. */
const ONE_WAY_JUMPS = 1.5;
/**
 * Errors are in proportion to the premium, whose size is about the carry times the deviation of x. A large one gets up
 * to this share more steps, and one of `MIDDLING_PREMIUM` half of that, which costs far less than a further level.
 */
const [EXTRA_STEPS, MIDDLING_PREMIUM] = [0.75, 0.01];
/** On a mesh that follows the kinks, each jump moves the whole premium, so no step may hold many. */
const STEPS_PER_TRACKED_JUMP = 4;
/** In jumps to the longest step. Across this band the jump term's −λ·premium turns implicit, to keep the steps stable. */
const IMPLICIT_BAND = [0.7, 2.5] as const;
/** In the cell's Péclet number. Central differences oscillate above 1, so across this band they turn one-sided. */
const UPWIND_BAND = [0.7, 3] as const;
/** They stay so along the boundary's track, and for at least this many cells above it. */
const UPWIND_CELLS = 10;
/** In δ. Interpolating between samples this far apart adds no visible error; at 1 it does. */
const SAMPLE_SPACING = 0.8;
/** A rough solve is repeated, up to this often, if its cell at the boundary was 4 to 8 times too wide. */
const MAX_ROUGH_SOLVES = 3;
const TOO_COARSE_BAND = [4, 8] as const;

/**
 * The mesh keeps pace with the boundary at the end, because a node that the boundary uncovers has a kink in its
 * history. Where the price has kinks of its own, it keeps pace with those.
 */
function meshSpeed(market: PutMarket, atExpiry: Region, { upper, fall }: BoundaryEstimate): number {
  const following = Math.min(Math.max(fall, 0), atExpiry.upper - upper) * (1 - lowerImportance(atExpiry) ** 2);
  const speed = following + kinkTracking(market) * (logDrift(market) - following);
  return Math.min(Math.max(speed, -MAX_SPEED), MAX_SPEED);
}

/** A negative rate makes values grow, which takes steps too. A rough solve only looks for the boundary. */
function stepCount(market: PutMarket, rough: boolean): number {
  const { rate, jumpIntensity, meanLogJump } = market;
  const variance = totalVariance(market);
  const jumps = jumpIntensity + ONE_WAY_JUMPS * ((jumpIntensity * meanLogJump) ** 2 / variance || 0);
  const premium = rough ? 0 : largestCarry(market) * Math.sqrt(variance);
  const forSize = 1 + (EXTRA_STEPS * premium) / (premium + MIDDLING_PREMIUM);
  const forKinks = STEPS_PER_TRACKED_JUMP * jumpIntensity * kinkTracking(market);
  return LEAST_STEPS * forSize * Math.sqrt(1 + jumps / FEW_JUMPS + Math.min(rate, 0) ** 2) + forKinks;
}

function discretisationFor(market: PutMarket, atExpiry: Region, estimate: BoundaryEstimate | null): Discretisation {
  const { volatility, jumpIntensity, jumpVolatility } = market;
  const speed = estimate ? meshSpeed(market, atExpiry, estimate) : 0;
  const mesh = designMesh(market, atExpiry, estimate, speed);
  const steps = stepCount(market, !estimate);
  const cell = cellWidth(mesh, mesh.anchor);
  const oneSided = smoothStep((Math.abs(logDrift(market) - speed) * cell) / volatility ** 2, ...UPWIND_BAND);
  const zone = estimate ? Math.hypot(atExpiry.upper - speed - mesh.anchor, UPWIND_CELLS * cell) : Infinity;
  return {
    mesh,
    cells: cellCount(mesh),
    speed,
    steps,
    effort: 1 + callEffort(market),
    ceiling: atExpiry.upper,
    sampleSpacing: SAMPLE_SPACING * jumpVolatility,
    implicitShare: smoothStep((2 * jumpIntensity) / steps, ...IMPLICIT_BAND),
    upwinding: { share: oneSided, from: mesh.anchor, zone },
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
  for (let pass = 0, relaxation = 1; pass < MAX_ROUGH_SOLVES && relaxation > 0; pass++) {
    const seen = estimateBoundary(yield* march(market, discretisation, 0), discretisation.speed, atExpiry);
    const known: BoundaryEstimate = estimate ?? seen;
    const mix = (key: keyof BoundaryEstimate) => known[key] + relaxation * (seen[key] - known[key]);
    estimate = { lower: mix('lower'), upper: mix('upper'), fall: mix('fall') };
    const cell = cellWidth(discretisation.mesh, estimate.upper);
    discretisation = discretisationFor(market, atExpiry, estimate);
    relaxation *= smoothStep(cell / cellWidth(discretisation.mesh, estimate.upper), ...TOO_COARSE_BAND);
  }
  return discretisation;
}
