// The tables of the kernel `addExpectedChange`. Complex numbers are pairs of a real and an imaginary part.
import type { Jumps } from '../../model/jumps';

/** A characteristic function smaller than this is taken as 0. */
export const NEGLIGIBLE = 1e-15;

/** A grid of `size` nodes, a power of two. It has size / 2 frequencies, the odd multiples of π / (size·spacing). */
export interface FourierGrid {
  readonly size: number;
  readonly spacing: number;
}

/** The gap between two frequencies. The lowest is half of it. */
export const frequencyGap = ({ size, spacing }: FourierGrid): number => (2 * Math.PI) / (size * spacing);

const reversals = new Map<number, Uint32Array>();

function bitReversal(points: number): Uint32Array {
  let order = reversals.get(points);
  if (!order) {
    reversals.set(points, (order = new Uint32Array(points)));
    for (let k = 1; k < points; k++) order[k] = (order[k >> 1] >> 1) | (k & 1 ? points >> 1 : 0);
  }
  return order;
}

let roots = new Float64Array(0);

/** The root w that splits each block of the transform. Block 1 is the whole, and block k splits into 2k and 2k + 1. */
export function splittingRoots(size: number): Float64Array {
  if (roots.length < size) {
    roots = new Float64Array(size);
    for (let blocks = 1; blocks < size / 2; blocks *= 2) {
      bitReversal(blocks).forEach((reversed, block) => {
        const angle = (Math.PI * (1 + 4 * reversed)) / (4 * blocks);
        roots[2 * (blocks + block)] = Math.cos(angle);
        roots[2 * (blocks + block) + 1] = Math.sin(angle);
      });
    }
  }
  return roots.subarray(0, size);
}

/** Sets `spectrum` to Σ count·(φ − 1) at each frequency, where φ is the characteristic function of one jump of a kind. */
export function setJumpExponent(spectrum: Float64Array, grid: FourierGrid, jumps: readonly Jumps[]): void {
  const gap = frequencyGap(grid);
  spectrum.fill(0);
  for (const { count, meanLogJump, jumpVolatility } of jumps) {
    // From one frequency to the next, φ turns by a fixed angle and shrinks by a factor that itself shrinks.
    const turnRe = Math.cos(gap * meanLogJump);
    const turnIm = Math.sin(gap * meanLogJump);
    const decay = Math.exp(-((gap * jumpVolatility) ** 2));
    let re = decay ** (1 / 8) * Math.cos((gap * meanLogJump) / 2);
    let im = decay ** (1 / 8) * Math.sin((gap * meanLogJump) / 2);
    for (let at = 0, shrink = decay; at < grid.size; at += 2, shrink *= decay) {
      spectrum[at] += count * (re - 1);
      spectrum[at + 1] += count * im;
      if (Math.abs(re) + Math.abs(im) < NEGLIGIBLE) re = im = shrink = 0;
      const turned = shrink * (re * turnRe - im * turnIm);
      im = shrink * (re * turnIm + im * turnRe);
      re = turned;
    }
  }
}

/**
 * Fills in the kernel's `multipliers` for a random move Z in ln S, and returns its `tilt`. `spectrum` has φ − 1 for the
 * move's characteristic function φ, and `growth` is E[e^Z] − 1. Sums of such moves will do too.
 *
 * A value does not die away at the ends of the grid, but its curvature in the spot does, so that is what is transformed.
 * With E the shift by one node and ρ = e^spacing, the curvature is (E − 1)(1 − ρ/E)·u, and φ − 1 is written
 * tilt·(E − 1) + H·(E − 1)(1 − ρ/E). The tilt makes H the transform of a kernel that reaches no further than the move.
 */
export function setMultipliers(
  multipliers: Float64Array,
  grid: FourierGrid,
  spectrum: Float64Array,
  growth: number,
): number {
  const points = grid.size / 2;
  const order = bitReversal(points);
  const ratio = Math.exp(grid.spacing);
  const tilt = growth / (ratio - 1);
  // The cosine and sine of half the angle by which E turns each frequency.
  const turnCos = Math.cos(Math.PI / grid.size);
  const turnSin = Math.sin(Math.PI / grid.size);
  let cos = Math.cos(Math.PI / (2 * grid.size));
  let sin = Math.sin(Math.PI / (2 * grid.size));
  for (let k = 0; k < points; k++) {
    const cotangent = cos / sin;
    const re = (spectrum[2 * k + 1] * cotangent - spectrum[2 * k]) / 2 - tilt;
    const im = -(spectrum[2 * k] * cotangent + spectrum[2 * k + 1]) / 2;
    const belowRe = 1 - ratio + 2 * ratio * sin * sin;
    const belowIm = 2 * ratio * sin * cos;
    const scale = 1 / (points * (belowRe * belowRe + belowIm * belowIm));
    // The transform holds every other frequency as its negative.
    const at = 2 * order[k & 1 ? points - ((k + 1) >> 1) : k >> 1];
    multipliers[at] = (re * belowRe + im * belowIm) * scale;
    multipliers[at + 1] = (im * belowRe - re * belowIm) * (k & 1 ? scale : -scale);
    const turned = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = turned;
  }
  return tilt;
}
