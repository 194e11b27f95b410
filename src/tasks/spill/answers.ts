import { overflow, type Refusal } from '../../pricing/refusal';
import type { BlockAnswer } from './types';

export type Result = number | Refusal;

/** Gathers results into a block's answer. */
export class Answers implements BlockAnswer {
  readonly values: Float64Array;
  readonly refusals: [index: number, message: string][] = [];
  first?: BlockAnswer['first'];

  constructor(cells: number) {
    this.values = new Float64Array(cells);
  }

  set(index: number, result: Result): void {
    if (typeof result !== 'number') this.refusals.push([index, result.message]);
    else if (Number.isFinite(result)) this.values[index] = result;
    else this.set(index, overflow());
  }
}
