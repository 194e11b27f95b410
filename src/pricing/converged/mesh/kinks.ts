// With σ and δ both near 0, the price keeps a kink at every spot from which some number of jumps ends exactly at the
// strike. The kinks travel with the drift, and a mesh that did not travel with them would smear them. Each limit here is
// a band, across which the mesh changes gradually, so that prices have no jump.
import { logDrift } from '../../model/contract';
import { normalDensity } from '../../model/normal';
import { visitPoisson } from '../../model/poisson';
import { smoothStep } from '../../numerics/smooth-step';
import type { PutMarket } from '../put-market';
import type { Cluster } from './nodes';

/** A kink's width over the gap between two. Across this band they merge, as the ripple that they make dies out. */
const MERGING_BAND = [0.25, 0.45] as const;
/** A kink's width over the distance that it travels. Across this band an ordinary mesh becomes able to carry it. */
const TRAVEL_BAND = [0.03, 0.07] as const;
/** The ripple's depth. Below this band it is well within the promised error. */
const DEPTH_BAND = [1e-6, 3e-6] as const;
/** Expected jumps. Beyond this band the kinks are too many to afford. */
const AFFORDABLE_BAND = [100, 130] as const;
/** With fewer expected jumps than this, a kink that is not followed shows in the difference between levels. */
const HIDDEN_FROM_JUMPS = 10;
/** The `nodes` of the cluster that spans all the kinks, for each standard deviation of the count of jumps. */
const NODES_PER_DEVIATION = 5;
/** A kink's probability times the gap. Across this band it earns a cluster of its own. */
const OWN_CLUSTER_BAND = [5e-4, 2e-3] as const;
/** That cluster's least width, times the kink's probability: the error at a kink is in proportion to that product. */
const LEAST_WEIGHTED_WIDTH = 4e-4;
const NEGLIGIBLE_WEIGHT = 1e-9;

/** The depth of the ripple that a row of kinks makes, each of them bending the price by `probability`. */
const ripple = ({ meanLogJump }: PutMarket, probability: number) => (Math.abs(meanLogJump) * probability) / 12;

/** From 0 to 1: whether the kinks are distinct from each other, and narrow beside the distance that they travel. */
function sharpness(market: PutMarket): number {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  if (jumpIntensity === 0 || meanLogJump === 0) return 0;
  const width = Math.sqrt(volatility ** 2 + jumpVolatility ** 2 * Math.max(jumpIntensity, 1));
  if (width === 0) return 1;
  const distinct = 1 - smoothStep(width / Math.abs(meanLogJump), ...MERGING_BAND);
  return distinct * (1 - smoothStep(width / Math.abs(logDrift(market)), ...TRAVEL_BAND));
}

/** How far the mesh should follow the kinks, from 0 to 1. It does not when they are too slight or too many. */
export function kinkTracking(market: PutMarket): number {
  const { jumpIntensity } = market;
  const depth = ripple(market, Math.min(jumpIntensity, 1 / Math.sqrt(2 * Math.PI * jumpIntensity)));
  return sharpness(market) * smoothStep(depth, ...DEPTH_BAND) * (1 - smoothStep(jumpIntensity, ...AFFORDABLE_BAND));
}

/** The error at x from kinks that the mesh does not follow. Comparing levels misses it, as they all smear alike. */
export function smearingError(market: PutMarket): (x: number) => number {
  const smeared = market.jumpIntensity < HIDDEN_FROM_JUMPS ? 0 : sharpness(market) - kinkTracking(market);
  if (smeared === 0) return () => 0;
  const deviation = Math.sqrt(market.jumpIntensity);
  const drift = logDrift(market);
  return (x) => {
    const jumps = -(x + drift) / market.meanLogJump;
    return smeared * ripple(market, normalDensity((jumps - market.jumpIntensity) / deviation) / deviation);
  };
}

/** Where the kinks are at time 1: enough nodes to tell them all apart, and more at the sharpest. */
export function kinkClusters(market: PutMarket): Cluster[] {
  const share = kinkTracking(market);
  if (share === 0) return [];
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  const gap = Math.abs(meanLogJump);
  const place = (jumps: number) => -logDrift(market) - jumps * meanLogJump;
  const spread = 1 + Math.sqrt(jumpIntensity);
  const clusters = [
    { centre: place(jumpIntensity), width: 2 * spread * gap, nodes: NODES_PER_DEVIATION * spread * share },
  ];
  const total = visitPoisson(jumpIntensity, NEGLIGIBLE_WEIGHT, 1, () => {});
  visitPoisson(jumpIntensity, NEGLIGIBLE_WEIGHT, 1, (jumps, weight) => {
    const probability = weight / total;
    const nodes = share * smoothStep(probability * gap, ...OWN_CLUSTER_BAND);
    const width = Math.hypot(volatility, Math.sqrt(jumps) * jumpVolatility, LEAST_WEIGHTED_WIDTH / probability);
    if (nodes > 0) clusters.push({ centre: place(jumps), width, nodes });
  });
  return clusters;
}
