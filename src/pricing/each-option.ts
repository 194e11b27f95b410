import type { Contract } from './model/contract';
import { Refusal } from './refusal';
import type { Work } from './work';

/** A figure of the contracts in one market, which differ only in spot and strike. One that needs no solve comes at once. */
export type Figure<T> = (contract: Contract) => T | Work<T>;

/** A few milliseconds' work, once the solves are there. */
const OPTIONS_PER_PAUSE = 512;

const isWork = <T>(figure: T | Work<T>): figure is Work<T> =>
  typeof figure === 'object' && figure !== null && 'next' in figure;

export function* settled<T>(figure: T | Work<T>): Work<T> {
  return isWork(figure) ? yield* figure : figure;
}

/** `figure` of the contract at each pair of a spot and a strike, with a refusal in its own place. */
export function* forEachOption<T>(
  contract: Contract,
  spots: ArrayLike<number>,
  strikes: ArrayLike<number>,
  figure: (own: Contract, index: number) => T | Work<T>,
  perPause = OPTIONS_PER_PAUSE,
): Work<(T | Refusal)[]> {
  const figures: (T | Refusal)[] = [];
  for (let i = 0; i < spots.length; i++) {
    try {
      const found = figure({ ...contract, spot: spots[i], strike: strikes[i] }, i);
      figures.push(isWork(found) ? yield* found : found);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      figures.push(error);
    }
    if (figures.length % perPause === 0) yield;
  }
  return figures;
}
