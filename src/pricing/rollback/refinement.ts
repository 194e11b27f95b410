import { richardson } from '../converged/refinement/profile';
import type { GridDesign } from './grid-design';
import { readValue, type Profile } from './profile';
import type { Solve } from './solves';

/** An error counts at the next node of the coarsest grid as this share of itself, which bridges its zeros. */
const ENVELOPE_DECAY = 0.8;

/** The best figure from two consecutive levels. Exact steps converge too fast to gain from Richardson's extrapolation. */
export function extrapolated(design: GridDesign, coarse: number, fine: number): number {
  return design.stepped ? richardson(coarse, fine) : fine;
}

/** The best of what `read` gives from the profiles up to a level, and how much that level changed it. */
export function readLevel({ design, profiles }: Solve, level: number, read: (profile: Profile) => number) {
  const middle = read(profiles[level - 1]);
  const value = extrapolated(design, middle, read(profiles[level]));
  return { value, change: value - extrapolated(design, read(profiles[level - 2]), middle) };
}

function errorEnvelope(solve: Solve, level: number): Float64Array {
  const { spots, spacing } = solve.profiles[level - 2];
  const { low, high } = solve.design.served;
  const errors = new Float64Array(spots.length);
  const nodeAt = (x: number) => (x - Math.log(spots[0])) / spacing;
  const first = Math.max(Math.floor(nodeAt(low)), 0);
  const last = Math.min(Math.ceil(nodeAt(high)), spots.length - 1);
  for (let j = first, carried = 0; j <= last; j++) {
    const { change } = readLevel(solve, level, (profile) => readValue(profile, spots[j]));
    errors[j] = carried = Math.max(Math.abs(change), ENVELOPE_DECAY * carried);
  }
  for (let j = last - 1; j >= first; j--) errors[j] = Math.max(errors[j], ENVELOPE_DECAY * errors[j + 1]);
  return errors;
}

/** The largest error of the value near a spot. The difference at the spot itself can vanish by chance. */
export function errorNear(solve: Solve, level: number, spot: number): number {
  const errors = (solve.errors[level] ??= errorEnvelope(solve, level));
  const { spots, spacing } = solve.profiles[level - 2];
  const position = Math.min(Math.max(Math.log(spot / spots[0]) / spacing, 0), spots.length - 1);
  const [below, share] = [Math.floor(position), position % 1];
  return (1 - share) * errors[below] + share * errors[Math.ceil(position)];
}
