/** The search for the likeliest law, which needs no guess: it climbs from rare jumps and from frequent ones. */
import type { Work } from '../work';
import { LawSpace, type Terms } from './law-space';
import { logLikelihood, type ReturnLaw, type Sample } from './likelihood';
import { maximise, type Effort, type Maximum } from './maximise';
import { normalSpread, ordinarySpread, type Spread } from './spread';

/** A law that is likelier than any near it. */
export interface Peak extends Maximum {
  readonly space: LawSpace;
}

export const lawOf = ({ space, point }: Peak): ReturnLaw => space.lawAt(point);

interface RoughPeak extends Peak {
  /** Whether it was climbed from jumps that all fall, or all rise. */
  readonly oneSided: boolean;
  /** What its jumps add to the log-likelihood. */
  readonly gain: number;
}

/** The expected jumps in a period that the search starts from, besides one in the whole history. */
const STARTING_JUMPS = [0.01, 0.06, 0.3, 1.5];
/** The climbs are made on returns that are pooled, in this many bins to an ordinary deviation, and in fewer far out. */
const BINS_PER_DEVIATION = 25;
/** A rough climb gives up on the almost level ridges that normal returns have. */
const ROUGH: Effort = { damping: 0.1, iterations: 40, leastGain: 2e-3 };
const EXACT: Effort = { damping: 1e-4, iterations: 20, leastGain: 1e-8 };

/** A few hundred returns that stand for all, so that a climb takes no longer for a long history than for a short one. */
function pooled(logReturns: readonly number[], { centre, deviation }: Spread): Sample {
  const bins = new Map<number, { total: number; count: number }>();
  for (const logReturn of logReturns) {
    const place = Math.round(BINS_PER_DEVIATION * Math.asinh((logReturn - centre) / deviation));
    const { total, count } = bins.get(place) ?? { total: 0, count: 0 };
    bins.set(place, { total: total + logReturn, count: count + 1 });
  }
  const pools = [...bins.values()];
  return { logReturns: pools.map(({ total, count }) => total / count), counts: pools.map(({ count }) => count) };
}

/** A law that takes the farthest returns for the jumps. `falls` is the share of those that are taken from the lowest. */
function startWith(expectedJumps: number, falls: number, sorted: Float64Array, spread: Spread): ReturnLaw {
  const jumped = -Math.expm1(-expectedJumps) * sorted.length;
  const lowest = sorted.subarray(0, Math.ceil(falls * jumped));
  const highest = sorted.subarray(sorted.length - Math.ceil((1 - falls) * jumped));
  const { centre, deviation } = normalSpread([...lowest, ...highest]);
  const jumpsInEach = Math.max(expectedJumps, 1);
  return {
    drift: spread.centre,
    variance: spread.deviation ** 2 / (1 + expectedJumps),
    expectedJumps,
    meanLogJump: (centre - spread.centre) / jumpsInEach,
    jumpVariance: deviation ** 2 / jumpsInEach,
  };
}

/** The peaks that the starts lead to, the highest first. Their heights are those of the pooled returns. */
export function* roughPeaks(logReturns: readonly number[], terms: Terms, normal: Peak): Work<RoughPeak[]> {
  const spread = ordinarySpread(logReturns);
  const space = new LawSpace(terms, logReturns, spread);
  yield;
  const sample = pooled(logReturns, spread);
  const withoutJumps = yield* logLikelihood(lawOf(normal), sample);
  yield;
  const sorted = new Float64Array(logReturns).sort();
  const peaks: RoughPeak[] = [];
  for (const expectedJumps of [1 / sorted.length, ...STARTING_JUMPS]) {
    for (const falls of expectedJumps > 1 ? [1 / 2] : [1 / 2, 1, 0]) {
      const start = space.pointAt(startWith(expectedJumps, falls, sorted, spread));
      const top = yield* maximise(space.likelihoodOf(sample), start, ROUGH);
      peaks.push({ ...top, space, oneSided: falls !== 1 / 2, gain: top.value - withoutJumps.value });
    }
  }
  return peaks.sort((one, other) => other.value - one.value);
}

/** The peak of the returns themselves that is near a rough one. */
export function* exactPeak(logReturns: readonly number[], { space, point }: Peak): Work<Peak> {
  return { space, ...(yield* maximise(space.likelihoodOf({ logReturns }), point, EXACT)) };
}

/** The likeliest law without jumps. */
export function* normalPeak(logReturns: readonly number[], terms: Terms): Work<Peak> {
  const spread = normalSpread(logReturns);
  const space = new LawSpace({ ...terms, fixed: { ...terms.fixed, lambda: 0 } }, logReturns, spread);
  // The coordinates are measured from that very law.
  const point = [0, 0];
  return { space, point, ...(yield* space.likelihoodOf({ logReturns }).at(point)) };
}

/** Whether a climb was on its way up the spike at a sigma of 0. */
export const isSpike = ({ space, point }: Peak): boolean => space.boundedAt(point).includes('variance');
