import { logDrift } from '../../model/contract';
import { normalDensity } from '../../model/normal';
import { visitPoisson } from '../../model/poisson';
import type { Cluster } from './nodes';
import type { PutMarket } from '../put-market';
import { smoothStep } from '../../numerics/smooth-step';

/** The depth of the ripple that a row of kinks makes, each of them bending the price by `probability`. */
const ripple = ({ meanLogJump }: PutMarket, probability: number) => (Math.abs(meanLogJump) * probability) / 12;

/** From 0 to 1: whether the kinks are distinct from each other, and narrow beside the distance that they travel. */
function sharpness(market: PutMarket): number {
  const { volatility, jumpIntensity, meanLogJump, jumpVolatility } = market;
  if (jumpIntensity === 0 || meanLogJump === 0) return 0;
  const blur = Math.sqrt(volatility ** 2 + jumpVolatility ** 2 * Math.max(jumpIntensity, 1));
  if (blur === 0) return 1;
  const distinct = 1 - smoothStep(blur / Math.abs(meanLogJump), 0.25, 0.45);
  return distinct * (1 - smoothStep(blur / Math.abs(logDrift(market)), 0.03, 0.07));
}

/**
 * With σ and δ both near 0, the price keeps a kink at every spot from which some number of jumps ends exactly at the
 * strike. The kinks travel with the drift, and any other mesh would smear them. This says how far the mesh should
 * follow them, from 0 to 1. It does not when they are too slight to matter or too many to afford.
 */
export function kinkTracking(market: PutMarket): number {
  const { jumpIntensity } = market;
  const depth = ripple(market, Math.min(jumpIntensity, 1 / Math.sqrt(2 * Math.PI * jumpIntensity)));
  return sharpness(market) * smoothStep(depth, 1e-6, 3e-6) * (1 - smoothStep(jumpIntensity, 100, 130));
}

/** The error at x from kinks that the mesh does not follow. Comparing levels misses it, as they all smear alike. */
export function smearingError(market: PutMarket): (x: number) => number {
  const smeared = market.jumpIntensity < 10 ? 0 : sharpness(market) - kinkTracking(market);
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
  const clusters = [{ centre: place(jumpIntensity), width: 2 * spread * gap, nodes: 5 * spread * share }];
  const total = visitPoisson(jumpIntensity, 1e-9, 1, () => {});
  visitPoisson(jumpIntensity, 1e-9, 1, (jumps, weight) => {
    const probability = weight / total;
    const nodes = share * smoothStep(probability * gap, 5e-4, 2e-3);
    const width = Math.hypot(volatility, Math.sqrt(jumps) * jumpVolatility, 4e-4 / probability);
    if (nodes > 0) clusters.push({ centre: place(jumps), width, nodes });
  });
  return clusters;
}
