import { readValue, type Profile } from '../profile';
import type { Solve } from './solves';

/** An error counts at the next node of the coarsest grid as this share of itself, which bridges its zeros. */
const ENVELOPE_DECAY = 0.8;

/** The best figure from two consecutive levels. Exact steps converge too fast to gain from Richardson's extrapolation. */
export function extrapolated({ design }: Solve, coarse: number, fine: number): number {
  return design.stepped ? fine + (fine - coarse) / 3 : fine;
}

/** The best of what `read` gives at a spot from the profiles up to a level, and how much that level changed it. */
export function readLevel(solve: Solve, level: number, spot: number, read: (profile: Profile, spot: number) => number) {
  const { profiles } = solve;
  const middle = read(profiles[level - 1], spot);
  const value = extrapolated(solve, middle, read(profiles[level], spot));
  return { value, change: value - extrapolated(solve, read(profiles[level - 2], spot), middle) };
}

function errorEnvelope(solve: Solve, level: number): Float64Array {
  const { spots, origin, spacing } = solve.profiles[level - 2];
  const { halfWidth } = solve.design;
  const errors = new Float64Array(spots.length);
  for (let j = 0, carried = 0; j < spots.length; j++) {
    const inBand = Math.abs(origin + j * spacing) < halfWidth + spacing;
    const change = inBand ? readLevel(solve, level, spots[j], readValue).change : 0;
    errors[j] = carried = Math.max(Math.abs(change), ENVELOPE_DECAY * carried);
  }
  for (let j = spots.length - 2; j >= 0; j--) errors[j] = Math.max(errors[j], ENVELOPE_DECAY * errors[j + 1]);
  return errors;
}

/** The largest error of the value near a spot. The difference at the spot itself can vanish by chance. */
export function errorNear(solve: Solve, level: number, spot: number): number {
  const errors = (solve.errors[level] ??= errorEnvelope(solve, level));
  const { origin, spacing } = solve.profiles[level - 2];
  const position = (Math.log(spot) - origin) / spacing;
  const node = Math.min(Math.max(position, 0), errors.length - 1);
  if (node !== position) return errors[node] * ENVELOPE_DECAY ** Math.abs(position - node);
  const share = node % 1;
  return (1 - share) * errors[Math.floor(node)] + share * errors[Math.ceil(node)];
}
