import { modelPrice } from '../converged/model-price';
import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import type { Work } from '../work';
import { americanGreek } from './american-greeks';
import { europeanGreek } from './european-greeks';
import type { GreekName } from './greek-names';

/** A Greek of the model's own price. `convention` says how the `gamma` argument is read, for jumpmean and jumpvol. */
export function* modelGreek(name: GreekName, contract: Contract, convention: MeanConvention): Work<number> {
  if (name === 'price') return (yield* modelPrice(contract)).price;
  if (contract.style === 'european') return europeanGreek(name, contract, convention);
  if (contract.expiry > 0) return yield* americanGreek(name, contract, convention);
  // In the last instant, an American option that would lose by waiting is exercised.
  const european = europeanGreek(name, contract, convention);
  return name === 'theta' ? Math.min(european, 0) : european;
}
