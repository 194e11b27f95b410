/**
 * Characteristic functions E[e^(iu·X)], at the frequencies u = 0, step, 2·step and so on. Each is an array of pairs of a
 * real and an imaginary part.
 */
import type { Move } from './move';
import type { Normal } from './series';

export interface Frequencies {
  readonly step: number;
  readonly count: number;
}

/** Anything smaller than e to this power is taken as 0. */
const NEGLIGIBLE_EXPONENT = -45;
/** A recurrence starts afresh after this many steps, before its rounding has grown. */
const RUN = 64;

/** Adds a normal law's function to `sum`. Each value is the last times a ratio, which shrinks by a constant factor. */
export function addNormal(sum: Float64Array, step: number, { weight, mean, variance }: Normal): void {
  const decay = (variance * step * step) / 2;
  const count = Math.min(sum.length / 2, Math.ceil(Math.sqrt(-NEGLIGIBLE_EXPONENT / decay)));
  const [cos, sin, shrink] = [Math.cos(step * mean), Math.sin(step * mean), Math.exp(-2 * decay)];
  for (let first = 0; first < count; first += RUN) {
    let size = weight * Math.exp(-decay * first * first);
    let ratio = Math.exp(-decay * (2 * first + 1));
    let re = Math.cos(first * step * mean);
    let im = Math.sin(first * step * mean);
    for (let k = first, end = Math.min(first + RUN, count); k < end; k++) {
      sum[2 * k] += size * re;
      sum[2 * k + 1] += size * im;
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
      size *= ratio;
      ratio *= shrink;
    }
  }
}

export function mixtureCharacteristic(normals: readonly Normal[], { step, count }: Frequencies): Float64Array {
  const values = new Float64Array(2 * count);
  for (const normal of normals) addNormal(values, step, normal);
  return values;
}

/** By Lévy and Khintchine's formula, its logarithm is iu·drift − variance·u²/2 + Σ count·(one jump's function − 1). */
export function characteristic({ drift, variance, jumps }: Move, { step, count }: Frequencies): Float64Array {
  const values = new Float64Array(2 * count);
  let expected = 0;
  for (const kind of jumps) {
    addNormal(values, step, { weight: kind.count, mean: kind.meanLogJump, variance: kind.jumpVolatility ** 2 });
    expected += kind.count;
  }
  for (let k = 0; k < count; k++) {
    const frequency = k * step;
    const exponent = values[2 * k] - expected - (variance * frequency * frequency) / 2;
    const phase = values[2 * k + 1] + frequency * drift;
    const size = exponent > NEGLIGIBLE_EXPONENT ? Math.exp(exponent) : 0;
    values[2 * k] = size && size * Math.cos(phase);
    values[2 * k + 1] = size && size * Math.sin(phase);
  }
  return values;
}

/** Makes `values` the function of a sum of independent moves, by multiplying it by the other's. */
export function multiply(values: Float64Array, other: Float64Array): void {
  for (let k = 0; k < values.length; k += 2) {
    const re = values[k] * other[k] - values[k + 1] * other[k + 1];
    values[k + 1] = values[k] * other[k + 1] + values[k + 1] * other[k];
    values[k] = re;
  }
}
