/** Merton's series. Given the number of jumps of each kind, a move is normal, so its law is a mixture of normal ones. */
import type { Jumps } from '../../model/jumps';
import { normalDensity, normalDistribution } from '../../model/normal';
import { visitPoisson } from '../../model/poisson';
import type { Move, Range } from './move';

/** One part of a mixture. With no variance it is an atom. */
export interface Normal {
  readonly weight: number;
  readonly mean: number;
  readonly variance: number;
}

export type Side = 'below' | 'above';

/** A count of jumps that is less likely than this, beside the likeliest, changes no digit of a probability. */
const NEGLIGIBLE_COUNT = 1e-18;
/** Mixtures multiply, so theirs are cut sooner. */
const NEGLIGIBLE_PRODUCT = 1e-14;
/** A normal law has 1e-13 of its weight beyond this many deviations, and as little of its detail at their frequency. */
export const DEVIATIONS = 7.5;

/** The law of a normal move and the sum of one kind's jumps. */
function countsOf({ count, meanLogJump, jumpVolatility }: Jumps, drift: number, variance: number): Normal[] {
  const normals: { weight: number; mean: number; variance: number }[] = [];
  const total = visitPoisson(count, NEGLIGIBLE_COUNT, (jumps, weight) => {
    normals.push({ weight, mean: drift + jumps * meanLogJump, variance: variance + jumps * jumpVolatility ** 2 });
  });
  for (const normal of normals) normal.weight /= total;
  return normals;
}

/** The law of the sum of two independent mixtures. It stops short once it has more than `most` parts. */
export function sumOf(ones: readonly Normal[], others: readonly Normal[], most = Infinity): Normal[] {
  const sum: Normal[] = [];
  for (const one of ones) {
    for (const { weight, mean, variance } of others) {
      if (one.weight * weight < NEGLIGIBLE_PRODUCT) continue;
      sum.push({ weight: one.weight * weight, mean: one.mean + mean, variance: one.variance + variance });
    }
    if (sum.length > most) break;
  }
  return sum;
}

/** The move's law. It stops short once it has more than `most` parts. */
export function seriesOf({ drift, variance, jumps }: Move, most = Infinity): Normal[] {
  let series = jumps.length > 0 ? countsOf(jumps[0], drift, variance) : [{ weight: 1, mean: drift, variance }];
  for (let i = 1; i < jumps.length && series.length <= most; i++)
    series = sumOf(series, countsOf(jumps[i], 0, 0), most);
  return series;
}

export const weightOf = (normals: readonly Normal[]): number => normals.reduce((sum, { weight }) => sum + weight, 0);

export function mixtureRange(normals: readonly Normal[], deviations = DEVIATIONS): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const { mean, variance } of normals) {
    low = Math.min(low, mean - deviations * Math.sqrt(variance));
    high = Math.max(high, mean + deviations * Math.sqrt(variance));
  }
  return { low, high };
}

/** Three numbers for each part, which is quickest to read: its weight, its mean, and `sign` over its deviation. */
function rowsOf(normals: readonly Normal[], sign: number): number[] {
  const rows: number[] = [];
  for (const { weight, mean, variance } of normals) rows.push(weight, mean, sign / Math.sqrt(variance));
  return rows;
}

/** The weight on one side of a point. An atom exactly there counts as half. */
export function mixtureTail(normals: readonly Normal[], side: Side): (point: number) => number {
  const rows = rowsOf(normals, side === 'below' ? 1 : -1);
  return (point) => {
    let sum = 0;
    for (let row = 0; row < rows.length; row += 3) {
      const distance = point - rows[row + 1];
      sum += rows[row] * normalDistribution(distance === 0 ? 0 : distance * rows[row + 2]);
    }
    return sum;
  };
}

/** It is infinite on an atom. */
export function mixtureDensity(normals: readonly Normal[]): (point: number) => number {
  const rows = rowsOf(normals, 1);
  return (point) => {
    let sum = 0;
    for (let row = 0; row < rows.length; row += 3) {
      const distance = point - rows[row + 1];
      const height = normalDensity(distance === 0 ? 0 : distance * rows[row + 2]);
      if (height > 0) sum += rows[row] * height * rows[row + 2];
    }
    return sum;
  };
}

/** The weight exactly at a point. */
export function atomAt(normals: readonly Normal[], point: number): number {
  return normals.reduce(
    (sum, { weight, mean, variance }) => (variance === 0 && mean === point ? sum + weight : sum),
    0,
  );
}
