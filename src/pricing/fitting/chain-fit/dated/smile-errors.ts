/**
 * A smile's errors by Lewis's integral. With φ(u) = E[e^((½ + iu)·X)] for X = ln(S/F), and k = ln(K/F), an option is
 * worth Black's price less F·e^(k/2)/π · ∫ Re[e^(−iuk)·(φ − Black's φ)] / (u² + ¼) du. That is linear in φ, so the
 * error of a whole run of strikes is one row of weights times φ, and so is each of its derivatives.
 */
import { addNormal, characteristic, type Frequencies } from '../../../european/distribution/characteristic';
import { cumulant, type Move } from '../../../european/distribution/move';
import { meanJump } from '../../../model/contract';
import type { Jumps } from '../../../model/jumps';
import { normalDensity } from '../../../model/normal';
import { dot } from '../../../numerics/least-squares';
import { sum } from '../../../numerics/statistics';
import type { Work } from '../../../work';
import { priceOfVol, type ListedOption } from '../quotes/expiries';
import { largestJumps } from './priors';
import { centralVol, diffusionUnit, type Stretch } from './stretch';

/** Strikes are pooled into about this many runs, so a smile costs the same however many quotes it has. */
const RUNS = 24;
/** No model is right to within this share of the volatility, however many quotes agree. */
const MODEL_NOISE = 2e-4;
/** The trapezoid rule folds back what lies beyond a reach: so many deviations at the money, and two of the largest jumps. */
const [DEVIATIONS, JUMP_DEVIATIONS] = [8, 3.2];
/** The integral ends where the least diffusion has damped φ by this many deviations. */
const DAMPING = 4.3;
const MOST_FREQUENCIES = 1024;
const QUOTES_PER_PAUSE = 500;

/** The jump's E[e^((½ + iu)·Y)] is this normal law's characteristic function. */
const tiltedJump = ({ meanLogJump, jumpVolatility }: Jumps) => ({
  weight: Math.exp(meanLogJump / 2 + jumpVolatility ** 2 / 8),
  mean: meanLogJump + jumpVolatility ** 2 / 2,
  variance: jumpVolatility ** 2,
});

/** φ of the sum of independent moves. */
export function transformOf(moves: readonly Move[], frequencies: Frequencies): Float64Array {
  const variance = sum(moves.map((move) => move.variance));
  const jumps = moves
    .flatMap((move) => move.jumps)
    .filter(({ count }) => count > 0)
    .map((kind) => {
      const { weight, mean } = tiltedJump(kind);
      return { count: kind.count * weight, meanLogJump: mean, jumpVolatility: kind.jumpVolatility };
    });
  const values = characteristic(
    { drift: sum(moves.map(({ drift }) => drift)) + variance / 2, variance, jumps },
    frequencies,
  );
  const scale = Math.exp(sum(moves.map((move) => cumulant(move, 0.5))));
  for (let k = 0; k < values.length; k++) values[k] *= scale;
  return values;
}

/** The derivatives of ln φ in each of a stretch's parameters. */
export function exponentSlopes(stretch: Stretch, { jumps }: Move, { step, count }: Frequencies): Float64Array[] {
  const { deviation, gain } = stretch;
  const byVariance = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) byVariance[2 * k] = (-diffusionUnit(stretch) * ((k * step) ** 2 + 0.25)) / 2;
  const slopes = [byVariance];
  for (const kind of jumps) {
    const [jump, byShare, byMean, byDeviation] = [0, 1, 2, 3].map(() => new Float64Array(2 * count));
    addNormal(jump, step, tiltedJump(kind));
    const { meanLogJump: mean, jumpVolatility: spread } = kind;
    const [growth, square, scale] = [1 + meanJump(kind), mean ** 2 + spread ** 2, kind.count * deviation];
    for (let k = 0; k < 2 * count; k += 2) {
      // With p = ½ + iu, the exponent is count·(jump − 1 − p·E[J]), and the count is the share's variance over `square`.
      const u = (k / 2) * step;
      const [re, im] = [jump[k], jump[k + 1]];
      const eachRe = (re - 1 - (growth - 1) / 2) / square;
      const eachIm = (im - (growth - 1) * u) / square;
      const [onceRe, onceIm] = [re / 2 - u * im, im / 2 + u * re];
      byShare[k] = gain * eachRe;
      byShare[k + 1] = gain * eachIm;
      byMean[k] = scale * (onceRe - growth / 2 - 2 * mean * eachRe);
      byMean[k + 1] = scale * (onceIm - growth * u - 2 * mean * eachIm);
      byDeviation[k] = scale * spread * (onceRe / 2 - u * onceIm - growth / 2 - 2 * eachRe);
      byDeviation[k + 1] = scale * spread * (onceIm / 2 + u * onceRe - growth * u - 2 * eachIm);
    }
    slopes.push(byShare, byMean, byDeviation);
  }
  return slopes;
}

/** A run of strikes. Its mean error in volatility is `noise` times (weights · φ − target). */
export interface Run {
  readonly weights: Float64Array;
  readonly target: number;
  readonly noise: number;
}

export interface SmileErrors {
  readonly frequencies: Frequencies;
  readonly runs: readonly Run[];
}

/** Enough frequencies for the last of the stretches, whatever their parameters. */
function frequenciesFor(stretches: readonly Stretch[], width: number): Frequencies {
  const earnings = sum(stretches.map(({ knownEarnings, blankEarnings }) => knownEarnings + blankEarnings));
  const leastVariance = sum(
    stretches.map(({ floor, duration, knownEarnings }) => floor ** 2 * duration + knownEarnings),
  );
  const jumps = stretches.map(largestJumps).map(({ lowest, widest }) => JUMP_DEVIATIONS * widest - 2 * lowest);
  const reach = DEVIATIONS * Math.sqrt(stretches.at(-1)!.deviation ** 2 + earnings) + Math.max(...jumps);
  const step = (2 * Math.PI) / (width + reach);
  return { step, count: Math.min(Math.ceil(DAMPING / Math.sqrt(leastVariance) / step), MOST_FREQUENCIES) };
}

/** Prepares the smile at the end of `stretches`. An error is price over vega. */
export function* smileErrors(stretches: readonly Stretch[]): Work<SmileErrors> {
  const { smile, noise } = stretches.at(-1)!;
  const { expiry, options } = smile;
  const positions = options.map(({ strike }) => Math.log(strike / expiry.forward));
  const [lowest, highest] = [positions[0], positions.at(-1)!];
  const frequencies = frequenciesFor(stretches, Math.max(highest, 0) - Math.min(lowest, 0));
  const { step, count } = frequencies;
  const controlVol = centralVol(smile);
  const controlVariance = controlVol ** 2 * expiry.time;
  const control = transformOf([{ drift: -controlVariance / 2, variance: controlVariance, jumps: [] }], frequencies);
  const overControl = (option: ListedOption) =>
    (priceOfVol(expiry, option, option.vol) - priceOfVol(expiry, option, controlVol)) /
    (expiry.discount * expiry.forward);

  const runs: Run[] = [];
  for (let i = 0; i < options.length;) {
    const weights = new Float64Array(2 * count);
    let [precision, excess] = [0, 0];
    for (const end = positions[i] + (highest - lowest) / RUNS; positions[i] <= end; i++) {
      const deviation = options[i].vol * Math.sqrt(expiry.time);
      const vega = Math.sqrt(expiry.time) * normalDensity(deviation / 2 - positions[i] / deviation);
      const weight = 1 / (vega * noise[i] ** 2);
      addNormal(weights, step, { weight: -weight * Math.exp(positions[i] / 2), mean: positions[i], variance: 0 });
      excess += weight * overControl(options[i]);
      precision += noise[i] ** -2;
      if (i % QUOTES_PER_PAUSE === 0) yield;
    }
    const runNoise = Math.sqrt(1 / precision + (MODEL_NOISE * controlVol) ** 2);
    const scale = 1 / (precision * runNoise);
    for (let k = 0; k < 2 * count; k++)
      weights[k] *= (scale * (k < 2 ? step / 2 : step)) / (Math.PI * (((k >> 1) * step) ** 2 + 0.25));
    runs.push({ weights, target: scale * excess + dot(weights, control), noise: runNoise });
  }
  return { frequencies, runs };
}
