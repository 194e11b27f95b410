import type { Contract } from './model/contract';
import { orRefusal, type Refusal } from './refusal';
import type { Work } from './work';

/** A few milliseconds' work, once the solves are there. */
const OPTIONS_PER_PAUSE = 256;

/** `figure` of the contract at each pair of a spot and a strike, with a refusal in its own place. */
export function* forEachOption<T>(
  contract: Contract,
  spots: ArrayLike<number>,
  strikes: ArrayLike<number>,
  figure: (own: Contract, index: number) => Work<T>,
  perPause = OPTIONS_PER_PAUSE,
): Work<(T | Refusal)[]> {
  const figures: (T | Refusal)[] = [];
  for (let i = 0; i < spots.length; i++) {
    figures.push(yield* orRefusal(figure({ ...contract, spot: spots[i], strike: strikes[i] }, i)));
    if (figures.length % perPause === 0) yield;
  }
  return figures;
}
