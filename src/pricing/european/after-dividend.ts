/**
 * Carries the law of ln S through a cash dividend and the move that follows it. The dividend takes x to ln(e^x − D), which
 * only stretches the law, so a smooth part stays as smooth. It is sampled, and moved on by its Fourier transform.
 */
import { bisect } from '../numerics/bisect';
import { fourierTransform, powerOfTwoFrom } from '../numerics/fft';
import { Refusal } from '../refusal';
import { pacer, type Work } from '../work';
import { characteristic, multiply } from './distribution/characteristic';
import { densityOf, distributionOf, distributionRange, tailOf, type Distribution } from './distribution/distribution';
import { NEGLIGIBLE, rangeOf, type Move, type Range } from './distribution/move';
import { DEVIATIONS, seriesOf, type Normal } from './distribution/series';
import { frequenciesOf, highestFrequency, type Spectrum } from './distribution/spectrum';
import { splitOf } from './distribution/split';

/** A normal part with a smaller deviation than this would take too many samples. */
const NARROW = 5e-4;
/** The bend that a dividend gives the law is itself a detail, whose frequencies are below this. */
const LEAST_FREQUENCY = 75;
/** The weight that is cut from each end of the law, so that its range does not grow with every dividend. */
const CUT = 10 * NEGLIGIBLE;
const [MOST_FREQUENCIES, MOST_NORMALS, MOST_OPERATIONS] = [2 ** 17, 200_000, 2e8];
/** A normal density takes about as long as this many multiply-adds. */
const DENSITY_OPERATIONS = 30;

const tooSharp = () =>
  new Refusal(
    'sigma is near 0, so the law of the spot is too sharp to be carried through its cash dividends. Use a larger sigma ' +
      'or delta, or give the dividends as dividend%.',
  );

/** The law of a move from a mixture of starting points, with no blur. */
export function movedFrom(start: readonly Normal[], move: Move): Distribution {
  if (start.length === 0) return { normals: [], spectra: [] };
  const split = splitOf(move);
  const { summed, rest } = split;
  const terms = seriesOf({ ...move, jumps: summed }).length;
  const frequencies = rest ? frequenciesOf(rest.range, rest.highest).count : 0;
  if (rest?.blur || start.length * (DENSITY_OPERATIONS * terms + frequencies) > MOST_OPERATIONS) throw tooSharp();
  const distribution = distributionOf(split, start);
  if (distribution.normals.length > MOST_NORMALS) throw tooSharp();
  return distribution;
}

/** A narrow part after the dividend, if it is still normal to within `tolerance` of probability. */
function stillNormal({ weight, mean, variance }: Normal, dividend: number, tolerance: number): Normal | undefined {
  const [deviation, spot] = [Math.sqrt(variance), Math.exp(mean)];
  const stretch = spot / (spot - dividend);
  // The bend moves its distribution function by at most max z²·φ(z) / 2 times this.
  const bend = weight * deviation * (stretch - 1);
  if (deviation >= NARROW || !(spot > dividend && 0.15 * bend <= tolerance)) return undefined;
  return { weight, mean: Math.log(spot - dividend), variance: variance * stretch ** 2 };
}

/** ln S before the dividend, given ln S after it. */
function beforeDividend(point: number, logDividend: number): number {
  return Math.max(point, logDividend) + Math.log1p(Math.exp(-Math.abs(point - logDividend)));
}

/** Where the spots that cover the dividend are after it. Undefined if too few do. */
function rangeAfter(before: Distribution, logDividend: number): Range | undefined {
  const [below, above] = [tailOf(before, 'below'), tailOf(before, 'above')];
  if (above(logDividend) <= 4 * CUT) return undefined;
  const uncovered = below(logDividend);
  const [bottom, top] = [logDividend + Math.log(Number.EPSILON), distributionRange(before).high];
  return {
    low: bisect((point) => below(beforeDividend(point, logDividend)) - uncovered < CUT, bottom, top, 40),
    high: bisect((point) => above(beforeDividend(point, logDividend)) < CUT, top, bottom, 40),
  };
}

/** Without the high frequencies that a move has smoothed away. */
function trimmed(values: Float64Array): Float64Array {
  let end = values.length;
  while (end > 2 && Math.abs(values[end - 2]) + Math.abs(values[end - 1]) < NEGLIGIBLE / 10) end -= 2;
  return values.slice(0, end);
}

function* sampledAfter(before: Distribution, logDividend: number, move: Move): Work<Spectrum[]> {
  const paid = rangeAfter(before, logDividend);
  if (!paid) return [];
  const reach = rangeOf(move);
  // The move's drift shifts the range and not the samples, which must lie in it both before and after.
  const low = paid.low + Math.min(reach.low - move.drift, 0);
  const high = paid.high + Math.max(reach.high - move.drift, 0);
  const narrowest = before.normals.reduce((least, { variance }) => Math.min(least, variance), Infinity);
  const highest = Math.max(DEVIATIONS / Math.sqrt(narrowest), LEAST_FREQUENCY, ...before.spectra.map(highestFrequency));
  const frequencies = frequenciesOf({ low, high }, highest);
  const points = powerOfTwoFrom(2 * frequencies.count);
  if (frequencies.count > MOST_FREQUENCIES || points * before.normals.length > MOST_OPERATIONS) throw tooSharp();

  const density = densityOf(before);
  const spacing = (high - low) / points;
  const samples = new Float64Array(2 * points);
  const isTime = pacer();
  for (let j = Math.ceil((paid.low - low) / spacing); j < points && low + j * spacing <= paid.high; j++) {
    const point = low + j * spacing;
    const from = beforeDividend(point, logDividend);
    // In reverse order, since a characteristic function turns the other way from the transform.
    samples[2 * ((points - j) % points)] = spacing * density(from) * Math.exp(point - from);
    if (isTime(DENSITY_OPERATIONS * (before.normals.length + 30))) yield;
  }
  const values = fourierTransform(samples, points).subarray(0, 2 * frequencies.count);
  yield;
  multiply(values, characteristic({ ...move, drift: 0 }, frequencies));
  return [{ low: low + move.drift, high: high + move.drift, values: trimmed(values) }];
}

/** The law after a dividend and a move, and the probability that this dividend takes the spot to 0. */
export function* afterDividend(
  before: Distribution,
  dividend: number,
  move: Move,
  tolerance: number,
): Work<{ distribution: Distribution; ruined: number }> {
  const logDividend = Math.log(dividend);
  const [narrow, wide]: Normal[][] = [[], []];
  let ruined = 0;
  for (const normal of before.normals) {
    const kept = stillNormal(normal, dividend, tolerance);
    if (kept) narrow.push(kept);
    else if (normal.variance === 0 || normal.mean + DEVIATIONS * Math.sqrt(normal.variance) < logDividend) {
      ruined += normal.weight;
    } else wide.push(normal);
  }
  const smooth = { normals: wide, spectra: before.spectra };
  ruined += tailOf(smooth, 'below')(logDividend);
  const { normals, spectra } = movedFrom(narrow, move);
  yield;
  const sampled = yield* sampledAfter(smooth, logDividend, move);
  return { distribution: { normals, spectra: [...spectra, ...sampled] }, ruined };
}
