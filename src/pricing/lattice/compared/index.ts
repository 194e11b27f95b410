import type { Contract } from '../../model/contract';
import { Refusal } from '../../refusal';
import type { Work } from '../../work';
import type { LatticeResult } from '../lattice';
import type { LatticeSettings } from '../settings';
import { unitPut } from '../unit-put';
import { aminChain } from './amin';
import { logGrowth, mirrorChain } from './chain';
import { chainRollback } from './chain-rollback';
import { chainSum } from './chain-sum';
import { daiChain } from './dai';
import { markovChain } from './markov';

const CHAINS = { dai: daiChain, amin: aminChain, markov: markovChain };

/** The price by one of the methods that the paper compares its own with. */
export function* comparedMethod(
  method: keyof typeof CHAINS,
  contract: Contract,
  settings: LatticeSettings,
  smoothing: number,
): Work<LatticeResult> {
  if (contract.volatility === 0) {
    throw new Refusal(`sigma is 0, but method=${method} spaces its grid by sigma. Leave n out for the model price.`);
  }
  const { steps } = settings;
  const chain = CHAINS[method](contract, settings);
  const put = unitPut(contract, smoothing);
  const discount = Math.exp((-contract.rate * contract.expiry) / steps);
  const putChain = contract.type === 'put' ? chain : mirrorChain(chain);
  const { value, nodes } = yield* (put.american ? chainRollback : chainSum)(putChain, put, steps, discount);
  const { upProbability, jumpSpacing, warnings } = chain;
  return {
    valuation: { price: put.scale * value, method, steps, upProbability, jumpSpacing, nodes, warnings },
    logForwardGrowth: steps * logGrowth(chain),
  };
}
