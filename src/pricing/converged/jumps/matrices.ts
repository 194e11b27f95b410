import { BLOCK_ROWS, JumpRecord } from '../../kernels/assembly/layouts';
import type { Workspace } from '../../kernels/workspace';
import type { Work } from '../../work';
import type { PutMarket } from '../put-market';
import { cubicStart, jumpDeviation, packedSize, packedWidth, type Block, type JumpLayout } from './layout';

/** Where the two matrices of a layout lie in the heap. Their product is λ·E[f(x + jump)]. */
export interface JumpMatrices {
  readonly integrals: number;
  readonly samples: number;
  readonly interpolation: number;
}

const BLOCKS_PER_PAUSE = 250;
/** Scratch for each node: itself, and the bases of its cell. */
const SCRATCH = 17;

const matrixSize = (blocks: readonly Block[]): number => blocks.reduce((size, block) => size + packedSize(block), 0);

/** An even number, so that what follows is aligned for the kernels. */
export function jumpHeapSize({ integrals, interpolation, stencils }: JumpLayout): number {
  return (matrixSize(integrals) + matrixSize(interpolation) + JumpRecord.Size + SCRATCH * stencils.length + 1) & ~1;
}

/** Writes a block's header at `at`, and returns the place where its column 0 would be. */
function openBlock(heap: Float64Array, at: number, block: Block): number {
  heap[at] = block.first;
  heap[at + 1] = packedWidth(block);
  return at + 2 - BLOCK_ROWS * block.first;
}

/** As `JumpRecord.Bases` describes them. */
function writeCubicBases(heap: Float64Array, at: number, nodes: Float64Array, deviation: number): void {
  for (let cell = 0; cell < nodes.length - 1; cell++) {
    const first = cubicStart(cell, nodes.length);
    const middle = (nodes[cell] + nodes[cell + 1]) / 2;
    for (let k = 0; k < 4; k++) {
      const own = nodes[first + k] - middle;
      const a = nodes[first + ((k + 1) & 3)] - middle;
      const b = nodes[first + ((k + 2) & 3)] - middle;
      const c = nodes[first + ((k + 3) & 3)] - middle;
      const scale = 1 / ((own - a) * (own - b) * (own - c));
      heap[at++] = -a * b * c * scale;
      heap[at++] = (a * b + b * c + c * a) * scale * deviation;
      heap[at++] = -(a + b + c) * scale * deviation * deviation;
      heap[at++] = scale * deviation * deviation * deviation;
    }
  }
}

/** Lagrange's interpolation from the samples to the nodes, times `factor`. */
function writeInterpolation(
  heap: Float64Array,
  at: number,
  nodes: Float64Array,
  layout: JumpLayout,
  factor: number,
): void {
  const { samples, stencils, points, interpolation } = layout;
  // The barycentric weights of the stencil that starts at `weighed`.
  const weights = new Array<number>(points).fill(0.5);
  for (let i = 0, origin = 0, below = 0, weighed = -1; i < nodes.length; i++) {
    const row = i % BLOCK_ROWS;
    if (row === 0) {
      origin = openBlock(heap, at, interpolation[i / BLOCK_ROWS]);
      at += packedSize(interpolation[i / BLOCK_ROWS]);
    }
    const x = nodes[i];
    if (samples[below] === x) {
      heap[origin + BLOCK_ROWS * below++ + row] = factor;
      continue;
    }
    const first = stencils[i];
    for (let k = 0; k < points && weighed !== first; k++) {
      let product = 1;
      for (let j = 0; j < points; j++) if (j !== k) product *= samples[first + k] - samples[first + j];
      weights[k] = factor / product;
    }
    weighed = first;
    let product = 1;
    for (let k = 0; k < points; k++) product *= x - samples[first + k];
    for (let k = 0; k < points; k++) {
      heap[origin + BLOCK_ROWS * (first + k) + row] = (weights[k] * product) / (x - samples[first + k]);
    }
  }
}

/** Fills the first `jumpHeapSize` entries of the heap, which must be 0. */
export function* writeJumpMatrices(
  { heap, kernels }: Workspace,
  market: PutMarket,
  nodes: Float64Array,
  layout: JumpLayout,
): Work<JumpMatrices> {
  const { samples, integrals } = layout;
  const interpolation = matrixSize(integrals);
  const record = interpolation + matrixSize(layout.interpolation);
  const nodesAt = record + JumpRecord.Size;
  heap[record + JumpRecord.NodeCount] = nodes.length;
  heap[record + JumpRecord.Nodes] = nodesAt;
  heap[record + JumpRecord.Bases] = nodesAt + nodes.length;
  heap[record + JumpRecord.Deviation] = jumpDeviation(market);
  heap.set(nodes, nodesAt);
  writeCubicBases(heap, nodesAt + nodes.length, nodes, jumpDeviation(market));
  for (let i = 0, at = 0; i < integrals.length; at += packedSize(integrals[i++])) {
    for (let row = 0; row < BLOCK_ROWS; row++) {
      const sample = samples[Math.min(BLOCK_ROWS * i + row, samples.length - 1)];
      heap[record + JumpRecord.Means + row] = sample + market.meanLogJump;
    }
    kernels.integrateCubics(record, openBlock(heap, at, integrals[i]), integrals[i].from, integrals[i].to);
    if ((i + 1) % BLOCKS_PER_PAUSE === 0) yield;
  }
  writeInterpolation(heap, interpolation, nodes, layout, market.jumpIntensity);
  return { integrals: 0, samples: samples.length, interpolation };
}
