import { BLOCK_ROWS, StepRecord } from '../../kernels/assembly/layouts';
import { logDrift } from '../../model/contract';
import { largestCarry, type PutMarket } from '../put-market';
import { STENCIL, writeDifferences } from './differences';
import type { Discretisation } from './discretisation';

/** Where in the heap a time step keeps its arrays, each with an entry for every node. */
export interface StepArrays {
  /** The `StepRecord`. */
  readonly record: number;
  readonly nodes: number;
  readonly spots: number;
  readonly obstacle: number;
  readonly source: number;
  /** The premium after the last step, and after the one before. They swap at each step. */
  newer: number;
  older: number;
  /** The values that the jumps act on, and then the downward sweep. */
  readonly spare: number;
  /** The jump integral at its samples. */
  readonly sampled: number;
  readonly zeros: number;
}

/** Entries of the heap for each node: those nine arrays, the sweep's three factors, and a stencil. */
const [ARRAYS, FACTORS] = [9, 3];
/** Keeps the spots at the highest nodes from overflowing. */
const GREATEST_LOG_SPOT = 300;

/** The kernels work in blocks, and read one entry past an end. */
const paddedLength = (nodes: Float64Array): number => BLOCK_ROWS * (Math.ceil(nodes.length / BLOCK_ROWS) + 1);

export const stepHeapSize = (nodes: Float64Array): number =>
  (ARRAYS + FACTORS + STENCIL) * paddedLength(nodes) + StepRecord.Size;

/** Takes `stepHeapSize` entries of the heap from `start` on, which must be 0, and writes all that no step changes. */
export function writeStepArrays(
  heap: Float64Array,
  start: number,
  nodes: Float64Array,
  market: PutMarket,
  { speed, upwinding }: Discretisation,
): StepArrays {
  const length = paddedLength(nodes);
  const take = (entries = 1) => (start += entries * length) - entries * length;
  const factors = take(FACTORS);
  const differences = take(STENCIL);
  const at = {
    nodes: take(),
    spots: take(),
    obstacle: take(),
    source: take(),
    newer: take(),
    older: take(),
    spare: take(),
    sampled: take(),
    zeros: take(),
    record: start,
  };
  heap[at.record + StepRecord.NodeCount] = nodes.length;
  heap[at.record + StepRecord.Nodes] = at.nodes;
  heap[at.record + StepRecord.Differences] = differences;
  heap[at.record + StepRecord.Source] = at.source;
  heap[at.record + StepRecord.Obstacle] = at.obstacle;
  heap[at.record + StepRecord.Carry] = largestCarry(market);
  heap[at.record + StepRecord.Factors] = factors;
  heap.set(nodes, at.nodes);
  for (let i = 0; i < nodes.length; i++) heap[at.spots + i] = Math.exp(Math.min(nodes[i], GREATEST_LOG_SPOT));
  writeDifferences(heap, differences, nodes, market.volatility ** 2 / 2, logDrift(market) - speed, upwinding);
  return at;
}
