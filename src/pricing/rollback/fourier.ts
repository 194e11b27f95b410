import type { Jumps } from '../model/jumps';

/** A characteristic function smaller than e to this power is taken as 0. */
export const NEGLIGIBLE_EXPONENT = -32;

let roots = new Float64Array(0);
const reversals = new Map<number, Uint32Array>();

/** For each power of two n up to `size`, from position 2·n on: e^(−2πi·j/n) for j below n, as real and imaginary parts. */
export function rootsOfUnity(size: number): Float64Array {
  if (roots.length >= 4 * size) return roots;
  const grown = new Float64Array(4 * size);
  grown.set(roots);
  for (let n = Math.max(roots.length / 2, 1); n <= size; n *= 2) {
    for (let j = 0; j < n; j++) {
      grown[2 * (n + j)] = Math.cos((2 * Math.PI * j) / n);
      grown[2 * (n + j) + 1] = -Math.sin((2 * Math.PI * j) / n);
    }
  }
  return (roots = grown);
}

function bitReversal(points: number): Uint32Array {
  let order = reversals.get(points);
  if (!order) {
    reversals.set(points, (order = new Uint32Array(points)));
    for (let k = 1; k < points; k++) order[k] = (order[k >> 1] >> 1) | (k & 1 ? points >> 1 : 0);
  }
  return order;
}

/** A grid of `size` nodes, a power of two, whose frequency k is 2π·k / (size·spacing). */
export interface FourierGrid {
  readonly size: number;
  readonly spacing: number;
}

/** The characteristic function of one jump in ln S, of any of the kinds, at frequencies 0 to size / 2. */
export function jumpSpectrum(jumps: readonly Jumps[], { size, spacing }: FourierGrid): Float64Array {
  const spectrum = new Float64Array(size + 2);
  const total = jumpCount(jumps);
  for (const { count, meanLogJump, jumpVolatility } of jumps) {
    for (let k = 0; k <= size / 2; k++) {
      const frequency = (2 * Math.PI * k) / (size * spacing);
      const exponent = -((frequency * jumpVolatility) ** 2) / 2;
      if (exponent < NEGLIGIBLE_EXPONENT) break;
      const modulus = (count / total) * Math.exp(exponent);
      spectrum[2 * k] += modulus * Math.cos(frequency * meanLogJump);
      spectrum[2 * k + 1] += modulus * Math.sin(frequency * meanLogJump);
    }
  }
  return spectrum;
}

export const jumpCount = (jumps: readonly Jumps[]): number => jumps.reduce((sum, { count }) => sum + count, 0);
export const jumpMean = (jumps: readonly Jumps[]): number =>
  jumps.reduce((sum, kind) => sum + kind.count * kind.meanLogJump, 0);

/** A random move Z in ln S. */
export interface Move {
  /** Its characteristic function, laid out as `jumpSpectrum`'s. It is overwritten. */
  readonly spectrum: Float64Array;
  /** E[Z] */
  readonly mean: number;
  /** E[e^Z] − 1 */
  readonly growth: number;
}

/**
 * Fills in the `multipliers` with which the kernel `expectedChange` averages over a move, and returns its `tilt`.
 *
 * A value does not die away at the ends of the grid, but its curvature in the spot does, so that is what is transformed.
 * With E the shift by one node and ρ = e^spacing, the curvature is (E − 1)(1 − ρ/E)·u, and the move's characteristic
 * function φ is written 1 + tilt·(E − 1) + H·(E − 1)(1 − ρ/E). The tilt makes H the transform of a short kernel.
 */
export function setMultipliers(multipliers: Float64Array, { size, spacing }: FourierGrid, move: Move): number {
  const { spectrum, mean, growth } = move;
  const points = size / 2;
  const unit = rootsOfUnity(size);
  const ratio = Math.exp(spacing);
  const tilt = growth / (ratio - 1);

  spectrum[0] = (mean / spacing - tilt) / (1 - ratio);
  spectrum[1] = 0;
  for (let k = 1; k <= points; k++) {
    const cos = unit[2 * (size + k)];
    const sin = -unit[2 * (size + k) + 1];
    const cotangent = k === points ? 0 : (1 + cos) / sin;
    const re = (spectrum[2 * k + 1] * cotangent - (spectrum[2 * k] - 1)) / 2 - tilt;
    const im = -((spectrum[2 * k] - 1) * cotangent + spectrum[2 * k + 1]) / 2;
    const belowRe = 1 - ratio * cos;
    const belowIm = ratio * sin;
    const scale = 1 / (belowRe * belowRe + belowIm * belowIm);
    spectrum[2 * k] = (re * belowRe + im * belowIm) * scale;
    spectrum[2 * k + 1] = k === points ? 0 : (im * belowRe - re * belowIm) * scale;
  }

  // Real data is transformed in pairs, so each frequency takes something from its opposite.
  const order = bitReversal(points);
  for (let k = 0; k < points; k++) {
    const cos = unit[2 * (size + k)] / size;
    const sin = -unit[2 * (size + k) + 1] / size;
    const opposite = 2 * (points - k);
    const differenceRe = spectrum[2 * k] - spectrum[opposite];
    const differenceIm = spectrum[2 * k + 1] + spectrum[opposite + 1];
    const at = 4 * order[k];
    multipliers[at] = (spectrum[2 * k] + spectrum[opposite]) / size - differenceRe * sin;
    multipliers[at + 1] = (spectrum[2 * k + 1] - spectrum[opposite + 1]) / size - differenceIm * sin;
    multipliers[at + 2] = -differenceIm * cos;
    multipliers[at + 3] = differenceRe * cos;
  }
  return tilt;
}
