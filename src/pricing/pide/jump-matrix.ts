import { normalDistribution } from '../model/normal';
import type { Work } from '../work';
import { cellOf } from './mesh';
import { writeNormalMoments } from './normal-moments';
import type { PutMarket } from './put-market';

/** The jump's normal distribution is cut this many deviations from its mean. */
export const JUMP_DEVIATIONS = 6.5;
/** Samples that each interpolated node is read from. */
const SPREAD_POINTS = 8;
const WEIGHTS_PER_PAUSE = 30_000;

/**
 * E[f(x + jump)] at every node, as the product of two banded matrices, packed for `multiplyBanded`. The result is
 * smooth on the scale of δ, so where nodes lie closer than that, `sample` computes it at only some of them and `spread`
 * interpolates. Each node then costs a few dozen operations whatever δ is, 0 included.
 */
export interface JumpMatrix {
  readonly sample: Float64Array;
  readonly samples: number;
  readonly spread: Float64Array;
}

/** A row's weights run from column `first` up to, but not including, `end`. */
interface Span {
  readonly first: number;
  readonly end: number;
}

/** A packed matrix of zeros, and for each row the place where its column 0 would be. */
function layOut(spans: readonly Span[]): { matrix: Float64Array; origins: number[] } {
  const width = ({ first, end }: Span) => (end - first + 1) & ~1;
  const matrix = new Float64Array(spans.reduce((size, span) => size + 2 + width(span), 0));
  let at = 0;
  const origins = spans.map((span) => {
    const origin = at + 2 - span.first;
    matrix[at] = span.first;
    matrix[at + 1] = width(span);
    at += 2 + width(span);
    return origin;
  });
  return { matrix, origins };
}

/** The first of the four nodes whose cubic stands for f in a cell. */
const cubicStart = (cell: number, count: number) => Math.min(Math.max(cell - 1, 0), count - 4);

/** For each cell, the Lagrange cubics of its four nodes, in powers of the distance from its middle over `unit`. */
function cubicBases(nodes: Float64Array, unit: number): Float64Array {
  const bases = new Float64Array(16 * nodes.length);
  for (let cell = 0, at = 0; cell < nodes.length - 1; cell++) {
    const first = cubicStart(cell, nodes.length);
    const middle = (nodes[cell] + nodes[cell + 1]) / 2;
    for (let k = 0; k < 4; k++) {
      const own = nodes[first + k] - middle;
      const a = nodes[first + ((k + 1) & 3)] - middle;
      const b = nodes[first + ((k + 2) & 3)] - middle;
      const c = nodes[first + ((k + 3) & 3)] - middle;
      const scale = 1 / ((own - a) * (own - b) * (own - c));
      bases[at++] = -a * b * c * scale;
      bases[at++] = (a * b + b * c + c * a) * scale * unit;
      bases[at++] = -(a + b + c) * scale * unit * unit;
      bases[at++] = scale * unit * unit * unit;
    }
  }
  return bases;
}

/** Integrates the piecewise cubic through the nodes exactly. Beyond the mesh, f keeps its value at the end. */
function* sampleRows(market: PutMarket, nodes: Float64Array, points: number[]): Work<Float64Array> {
  const deviation = Math.max(market.jumpVolatility, 1e-13);
  const bases = cubicBases(nodes, deviation);
  const moments = new Float64Array(4);
  const last = nodes.length - 1;
  const rows = points.map((point) => {
    const mean = point + market.meanLogJump;
    const from = cellOf(nodes, mean - JUMP_DEVIATIONS * deviation);
    const to = cellOf(nodes, mean + JUMP_DEVIATIONS * deviation);
    return { mean, from, to, first: cubicStart(from, nodes.length), end: cubicStart(to, nodes.length) + 4 };
  });
  const { matrix, origins } = layOut(rows);

  function fillRow({ mean, from, to, first, end }: (typeof rows)[number], origin: number): void {
    if (from === 0) matrix[origin] = normalDistribution((nodes[0] - mean) / deviation);
    if (to === last - 1) matrix[origin + last] = normalDistribution((mean - nodes[last]) / deviation);
    for (let cell = from, start = (nodes[from] - mean) / deviation; cell <= to; cell++) {
      const finish = (nodes[cell + 1] - mean) / deviation;
      writeNormalMoments(moments, (start + finish) / 2, (finish - start) / 2);
      start = finish;
      const column = origin + cubicStart(cell, nodes.length);
      for (let k = 0, at = 16 * cell; k < 4; k++, at += 4) {
        matrix[column + k] +=
          bases[at] * moments[0] + bases[at + 1] * moments[1] + bases[at + 2] * moments[2] + bases[at + 3] * moments[3];
      }
    }
    // Any weight lost would act as a rate of interest, multiplied by λ.
    let total = 0;
    for (let column = first; column < end; column++) total += matrix[origin + column];
    for (let column = first; column < end; column++) matrix[origin + column] /= total;
  }
  for (let row = 0, paused = 0; row < rows.length; row++) {
    fillRow(rows[row], origins[row]);
    if (origins[row] - paused < WEIGHTS_PER_PAUSE) continue;
    paused = origins[row];
    yield;
  }
  return matrix;
}

/** Lagrange's interpolation from the points to the nodes. */
function spreadRows(nodes: Float64Array, points: number[]): Float64Array {
  const count = Math.min(SPREAD_POINTS, points.length);
  const rows: Span[] = [];
  for (let i = 0, below = 0; i < nodes.length; i++) {
    if (points[below + 1] === nodes[i]) below++;
    const first = Math.min(Math.max(below + 1 - SPREAD_POINTS / 2, 0), points.length - count);
    rows.push(points[below] === nodes[i] ? { first: below, end: below + 1 } : { first, end: first + count });
  }
  const { matrix, origins } = layOut(rows);
  for (let i = 0; i < nodes.length; i++) {
    const { first, end } = rows[i];
    for (let k = first; k < end; k++) {
      let numerator = 1;
      let denominator = 1;
      for (let other = first; other < end; other++) {
        if (other === k) continue;
        numerator *= nodes[i] - points[other];
        denominator *= points[k] - points[other];
      }
      matrix[origins[i] + k] = numerator / denominator;
    }
  }
  return matrix;
}

/** Samples lie at most `spacing` apart, or at every node where nodes are sparser. */
export function* jumpMatrix(market: PutMarket, nodes: Float64Array, spacing: number): Work<JumpMatrix> {
  if (market.jumpIntensity === 0) return { sample: new Float64Array(), samples: 0, spread: new Float64Array() };
  const points = [nodes[0]];
  for (let i = 1; i < nodes.length; i++) {
    if (i === nodes.length - 1 || nodes[i + 1] - points[points.length - 1] > spacing) points.push(nodes[i]);
  }
  return {
    sample: yield* sampleRows(market, nodes, points),
    samples: points.length,
    spread: spreadRows(nodes, points),
  };
}
