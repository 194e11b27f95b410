import { modelPrice } from './model-price';
import { latticePrice } from './lattice/lattice-price';
import type { LatticeSettings } from './lattice/settings';
import type { Contract } from './model/contract';
import type { Valuation } from './valuation';
import type { Work } from './work';

/** A contract, and which engine prices it. */
export interface PriceProblem {
  readonly contract: Contract;
  /** Null asks for the model's converged price. */
  readonly lattice: LatticeSettings | null;
}

/** The lattice price if there are steps, and the model's otherwise. */
export function* priceContract({ contract, lattice }: PriceProblem): Work<Valuation> {
  if (lattice) return yield* latticePrice(contract, lattice);
  const { price, errorEstimate, method } = yield* modelPrice(contract);
  return { price, method, modelPrice: price, errorEstimate, warnings: [] };
}
