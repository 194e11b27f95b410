import { cellOf } from '../mesh/nodes';
import type { PutMarket } from '../put-market';

/** The jump's normal distribution is cut this many deviations from its mean. */
export const JUMP_DEVIATIONS = 6;
/** Samples that each interpolated node is read from. */
const SPREAD_POINTS = 8;

/** A row's weights run from column `first` up to, but not including, `end`. */
export interface Span {
  readonly first: number;
  readonly end: number;
}

/** A row that integrates over the cells `from` to `to` inclusive, for a jump from `point`. */
export interface SampleRow extends Span {
  readonly point: number;
  readonly from: number;
  readonly to: number;
}

/**
 * The shape of E[f(x + jump)] at every node, as the product of two banded matrices. The result is smooth on the scale
 * of δ, so where nodes lie closer than that, `samples` computes it at only some of them and `spread` interpolates.
 * Each node then costs a few dozen operations whatever δ is, 0 included.
 */
export interface JumpLayout {
  readonly samples: readonly SampleRow[];
  readonly spread: readonly Span[];
}

/** The first of the four nodes whose cubic stands for f in a cell. */
export const cubicStart = (cell: number, count: number): number => Math.min(Math.max(cell - 1, 0), count - 4);

/** The weights that `multiplyBanded` stores for a row: always an even number. */
export const packedWidth = ({ first, end }: Span): number => (end - first + 1) & ~1;

export function packedSize(rows: readonly Span[]): number {
  return rows.reduce((size, row) => size + 2 + packedWidth(row), 0);
}

/** Samples lie at most `spacing` apart, or at every node where nodes are sparser. */
export function jumpLayout(market: PutMarket, nodes: Float64Array, spacing: number): JumpLayout {
  const samples: SampleRow[] = [];
  const spread: Span[] = [];
  if (market.jumpIntensity === 0) return { samples, spread };
  const window = JUMP_DEVIATIONS * jumpDeviation(market);
  const count = nodes.length;
  for (let i = 0; i < count; i++) {
    if (i > 0 && i < count - 1 && nodes[i + 1] - samples[samples.length - 1].point <= spacing) continue;
    const from = cellOf(nodes, nodes[i] + market.meanLogJump - window);
    const to = cellOf(nodes, nodes[i] + market.meanLogJump + window);
    samples.push({ first: cubicStart(from, count), end: cubicStart(to, count) + 4, point: nodes[i], from, to });
  }
  const width = Math.min(SPREAD_POINTS, samples.length);
  for (let i = 0, below = 0; i < count; i++) {
    if (samples[below + 1].point === nodes[i]) below++;
    const first = Math.min(Math.max(below + 1 - SPREAD_POINTS / 2, 0), samples.length - width);
    spread.push(samples[below].point === nodes[i] ? { first: below, end: below + 1 } : { first, end: first + width });
  }
  return { samples, spread };
}

/** δ, kept above 0 so that a fixed jump needs no case of its own. */
export const jumpDeviation = ({ jumpVolatility }: PutMarket): number => Math.max(jumpVolatility, 1e-13);
