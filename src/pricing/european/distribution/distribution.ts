import { inAssetMeasure, jumpCount } from '../../model/jumps';
import { characteristic, mixtureCharacteristic, multiply } from './characteristic';
import { cumulant, type Move, type Range } from './move';
import { DEVIATIONS, mixtureDensity, mixtureRange, mixtureTail, seriesOf, sumOf, weightOf } from './series';
import type { Normal, Side } from './series';
import { frequenciesOf, spectrumAssetTail, spectrumDensity, spectrumTail, type Spectrum } from './spectrum';
import type { Rest, Split } from './split';

/** A law of ln S, or a part of one: the sum of a mixture of normal laws and of smooth parts. */
export interface Distribution {
  readonly normals: readonly Normal[];
  readonly spectra: readonly Spectrum[];
}

type Curve = (point: number) => number;

/** The paths of `move` with no jump of the kinds `absent`, from a mixture of starting points or else from 0. */
function pathsWithout(absent: Move['jumps'] | undefined, move: Move, start?: readonly Normal[]): Normal[] {
  const series = seriesOf(move);
  const share = absent ? Math.exp(-jumpCount(absent)) : 1;
  const paths = absent ? series.map((normal) => ({ ...normal, weight: share * normal.weight })) : series;
  return start ? sumOf(start, paths) : paths;
}

/** All the paths, less those that the series has. */
function restSpectrum({ move, summed }: Split, rest: Rest, start?: readonly Normal[]): Spectrum {
  const from = start ? mixtureRange(start) : { low: 0, high: 0 };
  const margin = DEVIATIONS * rest.blur;
  const range = { low: rest.range.low + from.low - margin, high: rest.range.high + from.high + margin };
  const frequencies = frequenciesOf(range, rest.highest);
  const blurred = { drift: move.drift - range.low - rest.blur ** 2 / 2, variance: move.variance + rest.blur ** 2 };
  const values = characteristic({ ...blurred, jumps: move.jumps }, frequencies);
  const inSeries = characteristic({ ...blurred, jumps: summed }, frequencies);
  const share = Math.exp(-jumpCount(rest.jumps));
  for (let k = 0; k < values.length; k++) values[k] -= share * inSeries[k];
  if (start) multiply(values, mixtureCharacteristic(start, frequencies));
  return { low: range.low, high: range.high, values };
}

/** The law of a move, from a mixture of starting points or else from 0. */
export function distributionOf(split: Split, start?: readonly Normal[]): Distribution {
  const { move, summed, rest } = split;
  if (start?.length === 0) return { normals: [], spectra: [] };
  return {
    normals: pathsWithout(rest?.jumps, { drift: move.drift, variance: move.variance, jumps: summed }, start),
    spectra: rest ? [restSpectrum(split, rest, start)] : [],
  };
}

function plus(one: Curve, other: Curve): Curve {
  return (point) => one(point) + other(point);
}

/** The probability on one side of a point. An atom exactly there counts as half. */
export function tailOf({ normals, spectra }: Distribution, side: Side): Curve {
  return spectra.map((spectrum) => spectrumTail(spectrum, side)).reduce(plus, mixtureTail(normals, side));
}

export function densityOf({ normals, spectra }: Distribution): Curve {
  return spectra.map(spectrumDensity).reduce(plus, mixtureDensity(normals));
}

export function distributionRange({ normals, spectra }: Distribution, deviations?: number): Range {
  const ranges = [mixtureRange(normals, deviations), ...spectra];
  return { low: Math.min(...ranges.map(({ low }) => low)), high: Math.max(...ranges.map(({ high }) => high)) };
}

/**
 * `tailOf` the `distribution` of a split from `start`, with the asset as numeraire. Its series is summed afresh, round
 * the number of jumps that is likeliest in that measure, so large jumps cannot overflow.
 */
export function assetTailOf(split: Split, distribution: Distribution, side: Side, start?: readonly Normal[]): Curve {
  const { move, summed, rest } = split;
  const from = start?.map(({ weight, mean, variance }) => ({
    weight: weight * Math.exp(mean + variance / 2),
    mean: mean + variance,
    variance,
  }));
  const absent = rest && inAssetMeasure(rest.jumps);
  const tilted = { drift: move.drift + move.variance, variance: move.variance, jumps: inAssetMeasure(summed) };
  const bySeries = mixtureTail(pathsWithout(absent, tilted, from), side);
  if (!absent) return bySeries;
  const whole = -Math.expm1(-jumpCount(absent)) * (from ? weightOf(from) : 1);
  return distribution.spectra
    .map((part) => spectrumAssetTail(part, side, cumulant(move, 1), whole))
    .reduce(plus, bySeries);
}
