import { normalDensity, normalDistribution } from '../model/normal';

/** Below this half-width the exact moments would cancel, and their series is right to 1e-8 and quicker. */
const NARROW = 0.3;

/** Most wide cells have an end far out in a tail, and the distribution function is slow. */
const massBelow = (end: number) => (Math.abs(end) < 7 ? normalDistribution(end) : Number(end > 0));

/** Writes ∫ tᵏ·n(middle + t) over t from −half to half, for k from 0 to 3, where n is the standard normal density. */
export function writeNormalMoments(moments: Float64Array, middle: number, half: number): void {
  if (half < NARROW) {
    // Taylor's series of n about the middle has Hermite's polynomials for coefficients.
    const he2 = middle * middle - 1;
    const he3 = middle * (he2 - 2);
    const he4 = middle * he3 - 3 * he2;
    const he5 = middle * he4 - 4 * he3;
    const he6 = middle * he5 - 5 * he4;
    const square = half * half;
    const mass = 2 * half * normalDensity(middle);
    moments[0] = mass * (1 + square * (he2 * (1 / 6) + square * (he4 * (1 / 120) + square * he6 * (1 / 5040))));
    moments[1] = -mass * square * (middle * (1 / 3) + square * (he3 * (1 / 30) + square * he5 * (1 / 840)));
    moments[2] = mass * square * (1 / 3 + square * (he2 * (1 / 10) + square * he4 * (1 / 168)));
    moments[3] = -mass * square * square * (middle * (1 / 5) + square * he3 * (1 / 42));
    return;
  }
  const atStart = normalDensity(middle - half);
  const atEnd = normalDensity(middle + half);
  moments[0] = massBelow(middle + half) - massBelow(middle - half);
  moments[1] = atStart - atEnd - middle * moments[0];
  moments[2] = moments[0] - middle * moments[1] - half * (atStart + atEnd);
  moments[3] = 2 * moments[1] - middle * moments[2] + half * half * (atStart - atEnd);
}
