import type { Contract } from '../model/contract';
import { mertonPrice, seriesError } from '../model/merton';
import { americanPrice, type ModelPrice } from './american';
import { marketKey, putMarket } from './put-market';
import type { Work } from '../work';

export { clearSolves } from './refinement/levels';
export type { ModelPrice };

/** The model's own price: Merton's series for a European option, and the converged engine for an American one. */
export function* modelPrice(contract: Contract): Work<ModelPrice> {
  if (contract.style === 'american' && contract.expiry > 0) return yield* americanPrice(contract);
  const price = mertonPrice(contract);
  return { price, errorEstimate: seriesError(contract, price) };
}

/** Equal for contracts that share one American solve: those that differ only in spot and strike. */
export function solveKey(contract: Contract): string {
  return marketKey(putMarket(contract));
}
