/** Weights in a row: for the nodes from two below to two above. */
export const STENCIL = 5;

/** How far the drift's differences go towards one-sided ones: by `share` up to x = `from`, fading over `zone` above. */
export interface Upwinding {
  readonly share: number;
  readonly from: number;
  readonly zone: number;
}

function upwindShare({ share, from, zone }: Upwinding, x: number): number {
  const distance = Math.max(x - from, 0) / zone;
  return share / (1 + distance * distance * distance * distance);
}

/**
 * Writes diffusion·∂² + drift·∂ as differences, into zeros from `at` on. The drift's are of third order, and lean towards
 * the side that the spot drifts to. They would still oscillate beside a kink that no diffusion rounds off, so there they
 * look to that side alone. That holds down to σ = 0.
 */
export function writeDifferences(
  heap: Float64Array,
  at: number,
  nodes: Float64Array,
  diffusion: number,
  drift: number,
  upwinding: Upwinding,
): void {
  const speed = Math.abs(drift);
  const side = drift < 0 ? -1 : 1;
  for (let i = 1; i < nodes.length - 1; i++) {
    const ahead = Math.abs(nodes[i + side] - nodes[i]);
    const behind = Math.abs(nodes[i] - nodes[i - side]);
    const span = ahead + behind;
    const beyond = i + 2 * side;
    const further = beyond < 0 || beyond >= nodes.length ? Infinity : Math.abs(nodes[beyond] - nodes[i + side]);
    const central = speed * (1 - behind / (span + further)) * (1 - upwindShare(upwinding, nodes[i]));
    const oneSided = speed - central;

    const back = (2 * diffusion - central * ahead) / (behind * span);
    const next = (2 * diffusion + central * behind) / (ahead * span) + oneSided * (1 / ahead + 1 / further);
    const far = (-oneSided * ahead) / (further * (ahead + further));
    const centre = at + STENCIL * i + 2;
    heap[centre - side] = back;
    heap[centre] = -(back + next + far);
    heap[centre + side] = next;
    heap[centre + 2 * side] = far;
  }
}
