import { forEachOption } from './each-option';
import type { Contract } from './model/contract';
import { Refusal } from './refusal';
import type { Work } from './work';
import type { ModelPrice } from './converged/american';
import { constantMethod, constantPrice, constantPrices, constantSearchPrice } from './converged/constant-price';
import { marketKey, putMarket } from './converged/put-market';
import { clearSolves as clearLevels } from './converged/refinement/levels';
import { isClosedForm, roughPrice, scheduledPricer } from './rollback/price';
import { clearProblems, problemKey } from './rollback/solves';

export type { ModelPrice };

/** The model's own price, within 1e-5 of the strike or refused. */
export function modelPrice(contract: Contract): Work<ModelPrice> {
  return contract.schedule ? scheduledPricer(contract)(contract) : constantPrice(contract);
}

/** The prices of `contract` at each pair of a spot and a strike. Each is exactly what `modelPrice` gives alone. */
export function* modelPrices(
  contract: Contract,
  spots: Float64Array,
  strikes: Float64Array,
): Work<(number | Refusal)[]> {
  if (!contract.schedule) return yield* constantPrices(contract, spots, strikes);
  const prices = yield* forEachOption(contract, spots, strikes, scheduledPricer(contract));
  return prices.map((priced) => (priced instanceof Refusal ? priced : priced.price));
}

/** For searches, which pass through hard markets: near the model's price in ordinary ones, but always quick. */
export function searchPrice(contract: Contract): Work<number> {
  return contract.schedule ? roughPrice(contract) : constantSearchPrice(contract);
}

/** How `modelPrice` prices the contract. */
export function modelMethod(contract: Contract): 'intrinsic' | 'rollback' | ReturnType<typeof constantMethod> {
  if (contract.expiry === 0) return 'intrinsic';
  if (!contract.schedule) return constantMethod(contract);
  return isClosedForm(contract) ? 'series' : 'rollback';
}

/** Equal for contracts that share a solve: those that differ only in spot, and in strike unless a dividend is cash. */
export function solveKey(contract: Contract): string {
  return contract.schedule ? problemKey(contract) : marketKey(putMarket(contract));
}

/** Forgets every solve on this thread. No price depends on what is remembered. */
export function clearSolves(): void {
  clearLevels();
  clearProblems();
}
