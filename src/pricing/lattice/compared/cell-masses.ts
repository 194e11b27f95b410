import { normalDistribution } from '../../model/normal';
import { DEVIATIONS } from './chain';

/** A normal distribution, measured in grid cells. Cell k runs from k − ½ to k + ½. */
export interface Normal {
  readonly mean: number;
  readonly deviation: number;
}

export const firstCell = ({ mean, deviation }: Normal): number => Math.round(mean - DEVIATIONS * deviation);
export const lastCell = ({ mean, deviation }: Normal): number => Math.round(mean + DEVIATIONS * deviation);

/** Calls `take` with each cell and its probability. The end cells take the tails, so that they sum to 1. */
export function forEachCell(normal: Normal, take: (cell: number, probability: number) => void): void {
  const last = lastCell(normal);
  for (let cell = firstCell(normal), below = 0; cell <= last; cell++) {
    const upTo = cell === last ? 1 : normalDistribution((cell + 0.5 - normal.mean) / normal.deviation);
    take(cell, upTo - below);
    below = upTo;
  }
}
