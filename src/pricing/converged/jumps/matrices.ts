import type { Workspace } from '../../kernels/workspace';
import { normalDistribution } from '../../model/normal';
import type { Work } from '../../work';
import {
  cubicStart,
  jumpDeviation,
  packedSize,
  packedWidth,
  type JumpLayout,
  type SampleRow,
  type Span,
} from './layout';
import type { PutMarket } from '../put-market';

/** Where the two matrices of a layout lie in the heap, packed for `multiplyBanded`. */
export interface JumpMatrices {
  readonly sample: number;
  readonly samples: number;
  readonly spread: number;
}

const ROWS_PER_PAUSE = 500;
/** Scratch for each node: itself, and the bases of its cell. */
const SCRATCH = 17;

export function jumpHeapSize({ samples, spread }: JumpLayout): number {
  return packedSize(samples) + packedSize(spread) + SCRATCH * spread.length;
}

/** Writes a row's header at `at`, and returns the place where its column 0 would be. */
function openRow(heap: Float64Array, at: number, row: Span): number {
  heap[at] = row.first;
  heap[at + 1] = packedWidth(row);
  return at + 2 - row.first;
}

/** As `integrateCubics` takes them. */
function writeCubicBases(heap: Float64Array, bases: number, nodes: Float64Array, unit: number): void {
  for (let cell = 0; cell < nodes.length - 1; cell++) {
    const first = cubicStart(cell, nodes.length);
    const middle = (nodes[cell] + nodes[cell + 1]) / 2;
    for (let k = 0, at = bases + 16 * cell; k < 4; k++, at++) {
      const own = nodes[first + k] - middle;
      const a = nodes[first + ((k + 1) & 3)] - middle;
      const b = nodes[first + ((k + 2) & 3)] - middle;
      const c = nodes[first + ((k + 3) & 3)] - middle;
      const scale = 1 / ((own - a) * (own - b) * (own - c));
      heap[at] = -a * b * c * scale;
      heap[at + 4] = (a * b + b * c + c * a) * scale * unit;
      heap[at + 8] = -(a + b + c) * scale * unit * unit;
      heap[at + 12] = scale * unit * unit * unit;
    }
  }
}

/** Integrates the piecewise cubic through the nodes exactly. Beyond the mesh, f keeps its value at the end. */
function writeSampleRow(
  { heap, kernels }: Workspace,
  market: PutMarket,
  scratch: number,
  count: number,
  row: SampleRow,
  at: number,
): void {
  const origin = openRow(heap, at, row);
  const mean = row.point + market.meanLogJump;
  const deviation = jumpDeviation(market);
  const last = count - 1;
  if (row.from === 0) heap[origin] = normalDistribution((heap[scratch] - mean) / deviation);
  if (row.to === last - 1) heap[origin + last] = normalDistribution((mean - heap[scratch + last]) / deviation);
  kernels.integrateCubics(origin, scratch, count, scratch + count, row.from, row.to, mean, deviation);
  // Any weight lost would act as a rate of interest, multiplied by λ.
  let total = 0;
  for (let i = origin + row.first; i < origin + row.end; i++) total += heap[i];
  const scale = 1 / total;
  for (let i = origin + row.first; i < origin + row.end; i++) heap[i] *= scale;
}

/** Lagrange's interpolation from the samples to the nodes. */
function writeSpreadRows(
  heap: Float64Array,
  start: number,
  nodes: Float64Array,
  { samples, spread }: JumpLayout,
): void {
  const points = Float64Array.from(samples, ({ point }) => point);
  for (let i = 0, at = start; i < nodes.length; at += 2 + packedWidth(spread[i++])) {
    const { first, end } = spread[i];
    const origin = openRow(heap, at, spread[i]);
    for (let k = first; k < end; k++) {
      let numerator = 1;
      let denominator = 1;
      for (let other = first; other < end; other++) {
        if (other === k) continue;
        numerator *= nodes[i] - points[other];
        denominator *= points[k] - points[other];
      }
      heap[origin + k] = numerator / denominator;
    }
  }
}

/** Fills the first `jumpHeapSize` entries of the heap, which must be 0. Null if there are no jumps. */
export function* writeJumpMatrices(
  workspace: Workspace,
  market: PutMarket,
  nodes: Float64Array,
  layout: JumpLayout,
): Work<JumpMatrices | null> {
  const { heap } = workspace;
  const { samples } = layout;
  if (samples.length === 0) return null;
  const spread = packedSize(samples);
  const scratch = spread + packedSize(layout.spread);
  heap.set(nodes, scratch);
  writeCubicBases(heap, scratch + nodes.length, nodes, jumpDeviation(market));
  for (let i = 0, at = 0; i < samples.length; at += 2 + packedWidth(samples[i++])) {
    writeSampleRow(workspace, market, scratch, nodes.length, samples[i], at);
    if ((i + 1) % ROWS_PER_PAUSE === 0) yield;
  }
  writeSpreadRows(heap, spread, nodes, layout);
  return { sample: 0, samples: samples.length, spread };
}
