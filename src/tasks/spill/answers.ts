import { forEachOption } from '../../pricing/each-option';
import { modelGreeks } from '../../pricing/risk/model-greeks';
import { orRefusal, overflow, Refusal } from '../../pricing/refusal';
import type { GreekName } from '../../pricing/risk/greek-names';
import { latticeGreek } from '../../pricing/risk/lattice-greeks';
import type { Contract } from '../../pricing/model/contract';
import type { Work } from '../../pricing/work';
import type { Pricing } from '../task';
import type { BlockAnswer } from './types';

export type Result = number | Refusal;

/** A cell that is computed by itself can be too quick ever to pause, so a run of them pauses after this many. */
const CELLS_PER_PAUSE = 8;

/** Computes one cell after another, for the contract at each spot and strike. */
export function eachCell(
  contract: Contract,
  spots: Float64Array,
  strikes: Float64Array,
  compute: (contract: Contract, index: number) => Work<number>,
): Work<Result[]> {
  return forEachOption(contract, spots, strikes, compute, CELLS_PER_PAUSE);
}

/** The price or a Greek at many spots and strikes of one market. Each is what it would be alone. */
export function* greeksAt(
  greek: GreekName,
  { contract, lattice, convention }: Pricing,
  spots: Float64Array,
  strikes: Float64Array,
): Work<Result[]> {
  if (lattice) return yield* eachCell(contract, spots, strikes, (own) => latticeGreek(greek, own, lattice, convention));
  const results = yield* orRefusal(modelGreeks(greek, contract, convention, spots, strikes));
  return results instanceof Refusal ? new Array<Result>(spots.length).fill(results) : results;
}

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
