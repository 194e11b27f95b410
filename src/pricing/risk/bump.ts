import type { Contract } from '../model/contract';
import { fromMeanLogJump, toMeanLogJump, type MeanConvention } from '../model/mean-convention';
import type { GreekName } from './greek-names';

const INPUTS = {
  delta: 'spot',
  gamma: 'spot',
  theta: 'expiry',
  vega: 'volatility',
  rho: 'rate',
  divrho: 'dividendYield',
  jumprate: 'jumpIntensity',
} as const;

/**
 * The contract with `amount` added to the cell argument behind a Greek: S for delta and gamma, T for theta (so theta
 * is minus the slope), `gamma` as `convention` reads it for jumpmean, and δ with that argument fixed for jumpvol.
 * Nothing moves for the price. The caller keeps the argument in its range.
 */
export function bumped(contract: Contract, name: GreekName, amount: number, convention: MeanConvention): Contract {
  if (name === 'price') return contract;
  if (name !== 'jumpmean' && name !== 'jumpvol')
    return { ...contract, [INPUTS[name]]: contract[INPUTS[name]] + amount };
  const gamma = fromMeanLogJump(convention, contract.meanLogJump, contract.jumpVolatility);
  const jumpVolatility = contract.jumpVolatility + (name === 'jumpvol' ? amount : 0);
  const meanLogJump = toMeanLogJump(convention, gamma + (name === 'jumpmean' ? amount : 0), jumpVolatility);
  return { ...contract, jumpVolatility, meanLogJump };
}
