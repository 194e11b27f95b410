/** A place where nodes crowd: evenly within `width` of `centre`, and beyond it ever more sparsely. */
export interface Cluster {
  readonly centre: number;
  readonly width: number;
  /** Nodes, at refinement 1, for each factor of e in the distance from the centre. */
  readonly nodes: number;
}

/** Where the nodes go. They move continuously with every figure here, except that one may come or go at each end. */
export interface MeshDesign {
  /** Always a node. */
  readonly anchor: number;
  readonly left: number;
  readonly right: number;
  readonly clusters: readonly Cluster[];
  /** From 0 to 1: how far the clusters give way, below the anchor, to one that matches them there and thins quickly. */
  readonly sparse: number;
}

/** Cells beyond each end of the design, so that stencils always fit. */
const SPARE_CELLS = 1;
/** The `nodes` of the cluster that thins quickly. Fewer would show in the jump integral. */
const SPARSE_NODES = 2;
/** A Newton step from this near, in cells at refinement 1, ends within about a ten-millionth of a cell. */
const NEWTON_TOLERANCE = 5e-4;
const MAX_NEWTON_STEPS = 100;

/** The mesh is even in this coordinate: Σ nodes·asinh((x − centre)/width). Math.asinh takes several times as long. */
function position(clusters: readonly Cluster[], x: number): number {
  let sum = 0;
  for (let i = 0; i < clusters.length; i++) {
    const { centre, width, nodes } = clusters[i];
    const distance = Math.abs(x - centre) / width;
    sum += (x < centre ? -nodes : nodes) * Math.log(distance + Math.sqrt(1 + distance * distance));
  }
  return sum;
}

/** The slope of `position`. */
function density(clusters: readonly Cluster[], x: number): number {
  let sum = 0;
  for (let i = 0; i < clusters.length; i++) {
    const { centre, width, nodes } = clusters[i];
    sum += nodes / Math.sqrt(width * width + (x - centre) * (x - centre));
  }
  return sum;
}

/** The x at `target`, by Newton's method from `start`, kept between `below` and `above`. */
function locate(clusters: readonly Cluster[], target: number, start: number, below: number, above: number): number {
  let x = start;
  for (let i = 0; i < MAX_NEWTON_STEPS; i++) {
    const miss = position(clusters, x) - target;
    const next = x - miss / density(clusters, x);
    if (Math.abs(miss) < NEWTON_TOLERANCE) return next;
    if (miss > 0) above = x;
    else below = x;
    x = next > below && next < above ? next : (below + above) / 2;
  }
  return x;
}

function clustersBelow({ anchor, clusters, sparse }: MeshDesign): Cluster[] {
  const thin = { centre: anchor, width: SPARSE_NODES / density(clusters, anchor), nodes: sparse * SPARSE_NODES };
  const faded = clusters.map(({ centre, width, nodes }) => ({ centre, width, nodes: (1 - sparse) * nodes }));
  return [thin, ...faded].filter(({ nodes }) => nodes > 0);
}

/** The clusters on one side of the anchor, the anchor's position among them, and the cells there at refinement 1. */
function half(design: MeshDesign, side: 1 | -1) {
  const clusters = side > 0 ? design.clusters : clustersBelow(design);
  const origin = position(clusters, design.anchor);
  const cells = Math.ceil(Math.abs(position(clusters, side < 0 ? design.left : design.right) - origin)) + SPARE_CELLS;
  return { side, clusters, origin, cells };
}

/** The width of a cell at x, at refinement 1. */
export function cellWidth({ clusters }: MeshDesign, x: number): number {
  return 1 / density(clusters, x);
}

/** Cells at refinement 1. */
export function cellCount(design: MeshDesign): number {
  return half(design, -1).cells + half(design, 1).cells;
}

/** The nodes, ascending. Doubling `refinement` keeps every node and puts a new one in each cell. */
export function buildMesh(design: MeshDesign, refinement: number): Float64Array {
  const halves = [half(design, -1), half(design, 1)];
  const middle = halves[0].cells * refinement;
  const nodes = new Float64Array(middle + halves[1].cells * refinement + 1);
  nodes[middle] = design.anchor;
  for (const { side, clusters, origin, cells } of halves) {
    const step = side / refinement;
    for (let i = 1, last = design.anchor; i <= cells * refinement; i++) {
      const guess = last + step / density(clusters, last + step / density(clusters, last) / 2);
      last = locate(clusters, origin + i * step, guess, side < 0 ? -Infinity : last, side < 0 ? last : Infinity);
      nodes[middle + side * i] = last;
    }
  }
  return nodes;
}

/** The cell that holds x: the last node at or below it, but never the last of all. */
export function cellOf(nodes: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = nodes.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (nodes[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}
