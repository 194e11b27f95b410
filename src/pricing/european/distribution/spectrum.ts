/**
 * Fourier inversion. Over a range that holds all of a law, its density is a Fourier series whose coefficients are its
 * characteristic function. Probabilities and payoffs are integrals of that series, taken term by term, as in Fang and
 * Oosterlee's COS method.
 */
import { trigonometricSum } from '../../numerics/trigonometric-sum';
import type { Frequencies } from './characteristic';
import type { Range } from './move';
import type { Side } from './series';

/** A smooth part of the law of X. `values` is the characteristic function of X − low, at `frequenciesOf` its range. */
export interface Spectrum extends Range {
  readonly values: Float64Array;
}

export function frequenciesOf({ low, high }: Range, highest: number): Frequencies {
  const step = (2 * Math.PI) / (high - low);
  return { step, count: Math.ceil(highest / step) + 1 };
}

export const highestFrequency = ({ low, high, values }: Spectrum): number => (Math.PI * values.length) / (high - low);

/** The density's series at a distance from `low`, with each term divided by real − iu·imaginary. */
function dividedSeries({ low, high, values }: Spectrum, real: number, imaginary: number): (distance: number) => number {
  const length = high - low;
  const terms = new Float64Array(values.length);
  if (real !== 0) terms[0] = values[0] / (length * real);
  for (let k = 2; k < values.length; k += 2) {
    const turn = (imaginary * Math.PI * k) / length;
    const scale = 2 / (length * (real * real + turn * turn));
    terms[k] = scale * (values[k] * real - values[k + 1] * turn);
    terms[k + 1] = scale * (values[k] * turn + values[k + 1] * real);
  }
  const sum = trigonometricSum(terms);
  return (distance) => sum(distance / length);
}

export function spectrumDensity(spectrum: Spectrum): (point: number) => number {
  const { low, high } = spectrum;
  const series = dividedSeries(spectrum, 1, 0);
  return (point) => (point > low && point < high ? Math.max(series(point - low), 0) : 0);
}

/** The part of a `whole` that is on one side of a point. Rounding may have taken `below` just outside its range. */
function onSide(side: Side, below: number, whole: number): number {
  const within = Math.min(Math.max(below, 0), whole);
  return side === 'below' ? within : whole - within;
}

/** The weight on one side of a point. */
export function spectrumTail(spectrum: Spectrum, side: Side): (point: number) => number {
  const { low, high, values } = spectrum;
  const whole = Math.max(values[0], 0);
  const series = dividedSeries(spectrum, 0, 1);
  const start = series(0);
  const within = (distance: number) => (whole * distance) / (high - low) + series(distance) - start;
  return (point) => onSide(side, point <= low ? 0 : point >= high ? whole : within(point - low), whole);
}

/**
 * E[e^(X − growth)] on one side of a point, given the `whole` of it. Only the part below is integrated. It is bounded, so
 * a tail that is too thin to be in the range cannot matter to it, however large its jumps.
 */
export function spectrumAssetTail(spectrum: Spectrum, side: Side, growth: number, whole: number) {
  const { low, high } = spectrum;
  const series = dividedSeries(spectrum, 1, 1);
  const start = series(0) * Math.exp(low - growth);
  const within = (point: number) => series(point - low) * Math.exp(point - growth) - start;
  return (point: number): number => onSide(side, point <= low ? 0 : within(Math.min(point, high)), whole);
}
