import { logDrift } from '../../model/contract';
import { LOWEST_LOG_SPOT, type Region } from '../expiry-region';
import { JUMP_DEVIATIONS } from '../jumps/layout';
import { kinkClusters } from './kinks';
import type { Cluster, MeshDesign } from './nodes';
import { largestCarry, type PutMarket } from '../put-market';
import { reach } from './reach';
import { smoothStep } from '../../numerics/smooth-step';

/** Finer detail than this in x is worth nothing in the price. */
const LEAST_WIDTH = 1e-8;

/** How far from a boundary its influence reaches, when the spot drifts away at `drift` and paths end at `killing`. */
function decayLength(variance: number, drift: number, killing: number): number {
  const root = Math.sqrt(drift * drift + 2 * variance * killing);
  return Math.max(drift > 0 ? variance / (root + drift) : (root - drift) / (2 * killing), LEAST_WIDTH);
}

/**
 * Nodes for the boundary on `side` of the exercise region, which moves from `start` to `end`, on a mesh that falls at
 * `speed`: at its end, along its track, and over the premium as a whole. An `importance` below 1 thins them out.
 */
function boundaryClusters(
  market: PutMarket,
  side: 1 | -1,
  start: number,
  end: number,
  speed: number,
  importance: number,
): Cluster[] {
  const { rate, volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const variance = volatility ** 2 + jumpIntensity * (meanLogJump ** 2 + jumpVolatility ** 2);
  const drift = logDrift(market);
  const killing = 1 + Math.max(rate, 0);
  const travel = Math.abs(start - end);
  const bulk = Math.hypot(travel, decayLength(variance, side * (drift + jumpIntensity * meanLogJump), killing));
  // Paths that have not jumped make a layer, which is thin when σ is small beside the drift.
  const layer = decayLength(volatility ** 2, Math.abs(drift - speed), killing + jumpIntensity);
  // However wide that is, the payoff itself bends over a distance of 1.
  const thinnest = 1 / Math.hypot(1 / Math.hypot(layer, 0.01 * bulk), 1);
  // A drift that only makes up for many small jumps still has to be differenced accurately.
  const crowding = Math.cbrt(1 + Math.min((Math.abs(jumpIntensity * meanLogJump) * bulk) / variance || 0, 100) / 6);
  const onMesh = start - speed;
  return [
    { centre: end, width: thinnest / importance, nodes: 1.5 },
    { centre: (onMesh + end) / 2, width: Math.hypot((onMesh - end) / 2, thinnest) / importance, nodes: 1.3 },
    { centre: end, width: (1.7 * bulk) / importance, nodes: 5 * crowding },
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
  const kinks = today ? kinkClusters(market) : [];
  const clusters = [
    ...boundaryClusters(market, 1, atExpiry.upper, upper, speed, 1),
    ...(twoEnds ? boundaryClusters(market, -1, atExpiry.lower, lower, speed, lowerImportance(atExpiry)) : []),
    ...kinks,
  ];
  const rise = reach(market, 'rise') + LEAST_WIDTH;
  const landing = jumpIntensity > 0 ? JUMP_DEVIATIONS * jumpVolatility - meanLogJump : 0;
  const lowest = twoEnds ? atExpiry.lower - rise : upper - Math.max(today ? rise / 4 : rise, landing);
  // Below a single boundary, the nodes only carry the obstacle for jumps to land on, and few are needed. That saving
  // is given up gradually as the rate nears 0, where a second boundary appears.
  const single = smoothStep(market.rate / largestCarry(market), 0, 0.5);
  const sparse = today ? single * (1 - smoothStep(kinks[0]?.nodes ?? 0, 0, 1)) : 0;
  return {
    anchor: upper,
    left: Math.min(Math.max(lowest - Math.max(speed, 0), 2 * LOWEST_LOG_SPOT), upper),
    right: atExpiry.upper + reach(market, 'fall') + Math.max(-speed, 0) + LEAST_WIDTH,
    clusters,
    sparse,
  };
}
