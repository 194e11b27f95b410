// Where a time step's exercise region ends, as fractional nodes.

/** What holding is worth above the payoff, at a node. */
type TimeValue = (node: number) => number;

/**
 * Where the drift outweighs the diffusion, the sweep knows only between which nodes a boundary lies. This places it by
 * the time values `outwards` from it. With a `ripple` of 0, the spot drifts away from the boundary, and the value leaves
 * the payoff at an angle. Otherwise it leaves as a parabola, and each step has left a ripple of so many nodes in it.
 */
export function extrapolatedBoundary(timeValue: TimeValue, boundary: number, outwards: number, ripple: number): number {
  const free = outwards * (Math.floor(outwards * boundary) + 1);
  const at = (cells: number) => timeValue(free + outwards * cells);
  let distance: number;
  if (ripple > 0) {
    const cells = Math.ceil(2 * ripple) + 1;
    distance = (cells * Math.sqrt(at(cells))) / (Math.sqrt(at(2 * cells)) - Math.sqrt(at(cells))) - cells;
  } else {
    const bend = (at(2) - 2 * at(1) + at(0)) / 2;
    const slope = at(1) - at(0) - bend;
    const discriminant = slope * slope - 4 * bend * at(0);
    distance = discriminant > 0 ? (2 * at(0)) / (slope + Math.sqrt(discriminant)) : slope / (2 * bend);
  }
  return Number.isFinite(distance) ? free - outwards * Math.min(Math.max(distance, -ripple), 1 + ripple) : boundary;
}

/** The lower end of the run of exercised nodes that ends at `upper`. `swept` is the last boundary of the sweep downwards. */
export function lowerEnd(timeValue: TimeValue, upper: number, swept: number): number {
  let first = Math.floor(upper);
  while (timeValue(first - 1) <= 0) first--;
  return first === 0 ? -Infinity : Math.min(Math.abs(swept - first) <= 1 ? swept : first, upper);
}
