import { BLOCK_ROWS } from '../../kernels/assembly/layouts';
import type { PutMarket } from '../put-market';

/** The jump's normal distribution is cut this many deviations from its mean, which leaves out 2e-9 of it. */
export const JUMP_DEVIATIONS = 6;
/** Samples that each interpolated node is read from. */
const INTERPOLATION_POINTS = 8;
/** δ is kept above this, so that a fixed jump needs no case of its own. */
const LEAST_DEVIATION = 1e-13;

/** The weights of a block of rows run from column `first` up to, but not including, `end`. */
export interface Block {
  readonly first: number;
  readonly end: number;
}

/** A block whose rows integrate over the cells `from` to `to` inclusive. */
export interface IntegralBlock extends Block {
  readonly from: number;
  readonly to: number;
}

/**
 * The shape of E[f(x + jump)] at every node, as the product of two banded matrices. The result is smooth on the scale
 * of δ, so where nodes lie closer than that, `integrals` computes it at only some of them, the samples, and
 * `interpolation` gives the rest. Each node then costs a few dozen operations whatever δ is, 0 included.
 */
export interface JumpLayout {
  /** The x of each sample. */
  readonly samples: readonly number[];
  readonly integrals: readonly IntegralBlock[];
  /** For each node, the first of the `points` samples that it is read from. */
  readonly stencils: readonly number[];
  readonly points: number;
  readonly interpolation: readonly Block[];
}

/** The first of the four nodes whose cubic stands for f in a cell. */
export const cubicStart = (cell: number, count: number): number => Math.min(Math.max(cell - 1, 0), count - 4);

export const jumpDeviation = ({ jumpVolatility }: PutMarket): number => Math.max(jumpVolatility, LEAST_DEVIATION);

/** The columns that `multiplyBanded` stores for a block: always an even number. */
export const packedWidth = ({ first, end }: Block): number => (end - first + 1) & ~1;

export const packedSize = (block: Block): number => 2 + BLOCK_ROWS * packedWidth(block);

/** The last row of the block that starts at `row`. */
const lastOfBlock = (rows: readonly number[], row: number): number => rows[Math.min(row + BLOCK_ROWS, rows.length) - 1];

function integralBlocks(market: PutMarket, nodes: Float64Array, samples: readonly number[]): IntegralBlock[] {
  const window = JUMP_DEVIATIONS * jumpDeviation(market);
  const count = nodes.length;
  const blocks: IntegralBlock[] = [];
  for (let row = 0, from = 0, to = 0; row < samples.length; row += BLOCK_ROWS) {
    const lowest = samples[row] + market.meanLogJump - window;
    const highest = lastOfBlock(samples, row) + market.meanLogJump + window;
    while (from < count - 2 && nodes[from + 1] <= lowest) from++;
    while (to < count - 2 && nodes[to + 1] <= highest) to++;
    blocks.push({ first: cubicStart(from, count), end: cubicStart(to, count) + 4, from, to });
  }
  return blocks;
}

/** Samples lie at most `spacing` apart, or at every node where nodes are sparser. Null if there are no jumps. */
export function jumpLayout(market: PutMarket, nodes: Float64Array, spacing: number): JumpLayout | null {
  if (market.jumpIntensity === 0) return null;
  const count = nodes.length;
  const samples = [nodes[0]];
  const stencils = [0];
  for (let i = 1; i < count; i++) {
    if (i === count - 1 || nodes[i + 1] - samples[samples.length - 1] > spacing) samples.push(nodes[i]);
    stencils.push(samples.length - INTERPOLATION_POINTS / 2);
  }
  const points = Math.min(INTERPOLATION_POINTS, samples.length);
  for (let i = 0; i < count; i++) stencils[i] = Math.min(Math.max(stencils[i], 0), samples.length - points);
  const interpolation: Block[] = [];
  for (let row = 0; row < count; row += BLOCK_ROWS) {
    interpolation.push({ first: stencils[row], end: lastOfBlock(stencils, row) + points });
  }
  return { samples, integrals: integralBlocks(market, nodes, samples), stencils, points, interpolation };
}
