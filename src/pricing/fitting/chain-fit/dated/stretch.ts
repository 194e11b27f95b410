/**
 * The time from one expiry to the next, and what its parameters mean. Smiles of all expiries look alike when they are
 * measured in their own deviations at the money. So sizes of jumps are in that unit, and variances are shares of what the
 * stretch adds at the money. Parameters that stay the same then keep the shape of the smile.
 */
import type { Move } from '../../../european/distribution/move';
import { jumpCompensation, type Jumps } from '../../../model/jumps';
import type { Point } from '../../../numerics/least-squares';
import { median, sum } from '../../../numerics/statistics';
import type { FitProblem } from '../../fit-types';
import { knownEarningsVariance, termStructure } from '../model/term-structure';
import type { Smile } from '../quotes/expiries';
import { noiseOf } from './noise';

export interface Stretch {
  readonly smile: Smile;
  /** The deviation of each of the smile's volatilities. */
  readonly noise: readonly number[];
  /** From 0 for a smile that its quotes fix exactly, to 1 for one that is thin or noisy. */
  readonly vagueness: number;
  readonly duration: number;
  /** σ·√T at the money at its end, without earnings. */
  readonly deviation: number;
  /** What it adds to the square of that. */
  readonly gain: number;
  /** The variance of its earnings that the user gave, and a first idea of those that are to be fitted. */
  readonly knownEarnings: number;
  readonly blankEarnings: number;
  /** The least volatility of its diffusion. */
  readonly floor: number;
}

/** A stretch's parameters are the diffusion's share, and then this many for each kind of jump: share, mean and deviation. */
export const PER_KIND = 3;

/**
 * The diffusion keeps this share of the volatility, and this volatility if that is under half. Less would leave spikes
 * in the spot's law, which make deltas unsteady and American prices slow.
 */
const [LEAST_DIFFUSION, LEAST_VOLATILITY] = [0.25, 0.03];
/** It keeps up to this share more where a stretch makes most of a vague smile, whose noise would otherwise move the spikes. */
const VAGUE_DIFFUSION = 0.7;
/** A smile is wholly vague if its quotes together fix its volatility no better than to this share. */
const VAGUE = 0.012;
/** Quotes may leave a short stretch no variance. Its unit is still this share of the average for its time. */
const LEAST_GAIN = 0.2;
/** Quotes within this many deviations of the money count most towards its volatility. */
const CENTRE = 0.25;

/** The volatility at the forward, by a line through the quotes that leans on those nearest it. */
export function centralVol({ expiry, options }: Smile): number {
  const width = CENTRE * median(options.map(({ vol }) => vol)) * Math.sqrt(expiry.time);
  const distances = options.map(({ strike }) => Math.log(strike / expiry.forward) / width);
  const weights = distances.map((distance) => (1 + distance ** 2) ** -3);
  const mean = (of: (i: number) => number) => sum(weights.map((weight, i) => weight * of(i))) / sum(weights);
  const [centre, level] = [mean((i) => distances[i]), mean((i) => Math.log(options[i].vol))];
  const covariance = mean((i) => (distances[i] - centre) * (Math.log(options[i].vol) - level));
  // Quotes that are bunched far from the money say little of the slope that leads to it.
  const slope = covariance / (mean((i) => (distances[i] - centre) ** 2) + (centre / 2) ** 2) || 0;
  return Math.exp(level - slope * centre);
}

export function stretchesOf(problem: FitProblem, smiles: readonly Smile[]): Stretch[] {
  const noises = noiseOf(smiles);
  const expiries = smiles.map(({ expiry }) => expiry);
  const vols = smiles.map(centralVol);
  const totals = expiries.map(({ time }, j) => vols[j] ** 2 * time);
  const { sigmas, earnings } = termStructure(
    problem,
    expiries,
    totals,
    vols.map((vol) => LEAST_GAIN * vol),
  );
  return smiles.map((smile, j) => {
    const [{ time: start = 0, value: before = 0 } = {}, { time: end, value: vol }] = [sigmas[j - 1], sigmas[j]];
    const duration = end - start;
    const gain = Math.max(vol ** 2 * end - before ** 2 * start, LEAST_GAIN * vol ** 2 * duration);
    const forwardVol = Math.sqrt(gain / duration);
    const noise = noises[j];
    const vagueness = Math.min(1 / Math.sqrt(sum(noise.map((own) => (vols[j] / own) ** 2))) / VAGUE, 1);
    const diffusion = LEAST_DIFFUSION + VAGUE_DIFFUSION * vagueness ** 2 * Math.min(gain / (vol ** 2 * end), 1);
    return {
      smile,
      noise,
      vagueness,
      duration,
      deviation: vol * Math.sqrt(end),
      gain,
      knownEarnings: knownEarningsVariance(problem, end) - knownEarningsVariance(problem, start),
      blankEarnings: sum([...earnings].map(([{ time }, size]) => (time > start && time <= end ? size ** 2 : 0))),
      floor: Math.max(diffusion * forwardVol, Math.min(LEAST_VOLATILITY, forwardVol / 2)),
    };
  });
}

/** The variance that a diffusion's share of 1 stands for. It includes the earnings that are to be fitted. */
export const diffusionUnit = ({ gain, blankEarnings }: Stretch): number => gain + blankEarnings;

/** The stretch's change in ln(S/F). A kind with no share is in it with a count of 0. */
export function moveOf(stretch: Stretch, point: Point): Move {
  const { deviation, gain, knownEarnings } = stretch;
  const jumps: Jumps[] = [];
  for (let k = 1; k < point.length; k += PER_KIND) {
    const [meanLogJump, jumpVolatility] = [point[k + 1] * deviation, point[k + 2] * deviation];
    jumps.push({ count: (point[k] * gain) / (meanLogJump ** 2 + jumpVolatility ** 2), meanLogJump, jumpVolatility });
  }
  const variance = point[0] * diffusionUnit(stretch) + knownEarnings;
  return { drift: -variance / 2 - jumpCompensation(jumps), variance, jumps };
}
