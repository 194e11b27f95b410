import { checkOperations } from '../../limits';
import type { Work } from '../../work';
import { convolutionPower } from '../convolution-power';
import { sum } from '../random-walk';
import { exerciseValue, kinkCorrection, type UnitPut } from '../unit-put';
import { keptStates, type Chain, type ChainValue } from './chain';

/** The European unit put on a chain: what its rollback would give, from the distribution at expiry alone. */
export function* chainSum(chain: Chain, put: UnitPut, steps: number, discount: number): Work<ChainValue> {
  const states = keptStates(chain, steps, discount);
  checkOperations(4 * (states.last(steps) - states.first(steps)) ** 2, steps);
  const total = sum(chain.weights);
  const shares = chain.weights.map((weight) => weight / total);
  const { lowest, weights } = yield* convolutionPower(shares, steps);
  const payoff = weights.reduce((mean, weight, i) => {
    const logSpot = put.logSpot + steps * chain.lowestMove + (lowest + i) * chain.spacing;
    return mean + weight * (exerciseValue(logSpot) + kinkCorrection(put, logSpot));
  }, 0);
  return { value: payoff * (discount * total) ** steps, nodes: weights.length };
}
