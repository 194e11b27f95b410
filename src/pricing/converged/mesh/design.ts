import { logDrift } from '../../model/contract';
import { smoothStep } from '../../numerics/smooth-step';
import { LOWEST_LOG_SPOT, type Region } from '../expiry-region';
import { JUMP_DEVIATIONS } from '../jumps/layout';
import { largestCarry, totalVariance, type PutMarket } from '../put-market';
import { kinkClusters } from './kinks';
import type { Cluster, MeshDesign } from './nodes';
import { reach } from './reach';

/** Finer detail than this in x is worth nothing in the price. */
const LEAST_WIDTH = 1e-8;
/**
 * The `nodes` of the three clusters: where the boundary ends, along its track, and over the premium as a whole. They
 * give about the least work for the promised error, over 280 random markets.
 */
const [END_NODES, TRACK_NODES, BULK_NODES] = [2, 2, 4];
/** A boundary layer thinner than this share of the premium's whole width holds too little of it to be resolved. */
const THINNEST_LAYER = 0.01;
/** Above this Péclet number of the jumps' drift, nodes are added as its cube root, up to the second figure. */
const [CROWDING_PECLET, GREATEST_PECLET] = [6, 100];
/** Once the boundary is known, the mesh goes this share of the spot's reach below it. All is exercised there. */
const DEPTH_BELOW_BOUNDARY = 0.25;
/** In r over the largest carry. Below this a second boundary is near, so the mesh thins less and less. */
const SINGLE_BOUNDARY_RATE = 0.5;

/** How far from a boundary its influence reaches, when the spot drifts away at `drift` and paths end at `killing`. */
function decayLength(variance: number, drift: number, killing: number): number {
  const root = Math.sqrt(drift * drift + 2 * variance * killing);
  return Math.max(drift > 0 ? variance / (root + drift) : (root - drift) / (2 * killing), LEAST_WIDTH);
}

/** One end of the exercise region, which moves from `start` at expiry to `end` at time 1. */
interface Track {
  readonly side: 1 | -1;
  readonly start: number;
  readonly end: number;
  /** Below 1, its nodes are thinned out. */
  readonly importance: number;
}

/** Nodes for one boundary, on a mesh that falls at `speed`. */
function boundaryClusters(market: PutMarket, { side, start, end, importance }: Track, speed: number): Cluster[] {
  const { rate, volatility, jumpIntensity, meanLogJump } = market;
  const variance = totalVariance(market);
  const drift = logDrift(market);
  const killing = 1 + Math.max(rate, 0);
  const bulk = Math.hypot(start - end, decayLength(variance, side * (drift + jumpIntensity * meanLogJump), killing));
  // Paths that have not jumped make a layer, which is thin when σ is small beside the drift.
  const layer = decayLength(volatility ** 2, Math.abs(drift - speed), killing + jumpIntensity);
  // However wide that is, the payoff itself bends over a distance of 1.
  const thinnest = 1 / Math.hypot(1 / Math.hypot(layer, THINNEST_LAYER * bulk), 1);
  // A drift that only makes up for many small jumps still has to be differenced accurately.
  const peclet = Math.min((Math.abs(jumpIntensity * meanLogJump) * bulk) / variance || 0, GREATEST_PECLET);
  const onMesh = start - speed;
  return [
    { centre: end, width: thinnest / importance, nodes: END_NODES },
    { centre: (onMesh + end) / 2, width: Math.hypot((onMesh - end) / 2, thinnest) / importance, nodes: TRACK_NODES },
    { centre: end, width: bulk / importance, nodes: BULK_NODES * Math.cbrt(1 + peclet / CROWDING_PECLET) },
  ];
}

/** How much the lower end of a region counts beside the upper: nothing, in the limit where the rate rises to 0. */
export function lowerImportance({ lower, upper }: Region): number {
  return Math.exp((lower - upper) / 2);
}

/**
 * A mesh that falls at `speed`, for an exercise region that shrinks from `atExpiry` to `today`. Without `today`, it
 * allows for the boundary to end anywhere.
 */
export function designMesh(market: PutMarket, atExpiry: Region, today: Region | null, speed: number): MeshDesign {
  const { jumpIntensity, meanLogJump, jumpVolatility } = market;
  const { lower, upper } = today ?? atExpiry;
  const twoEnds = atExpiry.lower > -Infinity;
  const tracks: Track[] = [{ side: 1, start: atExpiry.upper, end: upper, importance: 1 }];
  if (twoEnds) tracks.push({ side: -1, start: atExpiry.lower, end: lower, importance: lowerImportance(atExpiry) });
  const kinks = today ? kinkClusters(market) : [];
  const clusters = tracks.flatMap((track) => boundaryClusters(market, track, speed)).concat(kinks);

  const rise = reach(market, 'rise') + LEAST_WIDTH;
  const landing = jumpIntensity > 0 ? JUMP_DEVIATIONS * jumpVolatility - meanLogJump : 0;
  const lowest = twoEnds
    ? atExpiry.lower - rise
    : upper - Math.max(today ? DEPTH_BELOW_BOUNDARY * rise : rise, landing);
  // Below a single boundary, the nodes only carry the obstacle for jumps to land on, and few are needed.
  const single = smoothStep(market.rate / largestCarry(market), 0, SINGLE_BOUNDARY_RATE);
  const sparse = today ? single * (1 - smoothStep(kinks[0]?.nodes ?? 0, 0, 1)) : 0;
  return {
    anchor: upper,
    left: Math.min(Math.max(lowest - Math.max(speed, 0), 2 * LOWEST_LOG_SPOT), upper),
    right: atExpiry.upper + reach(market, 'fall') + Math.max(-speed, 0) + LEAST_WIDTH,
    clusters,
    sparse,
  };
}
