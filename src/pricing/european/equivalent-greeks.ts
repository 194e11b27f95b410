import { periodsOf } from '../model/periods';
import type { Contract } from '../model/contract';
import { accumulated } from '../model/curves';
import type { MeanConvention } from '../model/mean-convention';
import { europeanEquivalent } from '../model/schedule-contract';
import { europeanGreek } from './greeks';
import type { GreekName } from '../risk/greek-names';

/** A Greek of a contract whose schedule leaves it a closed form: the chain rule, through its European equivalent. */
export function equivalentGreek(name: GreekName, contract: Contract, convention: MeanConvention): number {
  const equivalent = europeanEquivalent(contract);
  const { expiry, volatility } = equivalent;
  const greek = (own: GreekName) => europeanGreek(own, equivalent, convention);
  const kept = equivalent.spot / contract.spot;
  /** The derivative by the total variance. */
  const byVariance = () => (volatility > 0 ? greek('vega') / (2 * volatility * expiry) : 0);

  if (name === 'delta') return kept * greek(name);
  if (name === 'gamma') return kept * kept * greek(name);
  if (name === 'vega' && volatility > 0) {
    return (
      byVariance() * accumulated(contract.schedule?.volatility, expiry, (quote) => 2 * (quote + contract.volatility))
    );
  }
  if (name !== 'theta') return greek(name);
  // The equivalent loses time at the average rates, and the contract at today's.
  const [{ duration, interest, payout, variance }] = periodsOf(contract);
  return (
    greek(name) +
    ((equivalent.rate - interest / duration) * greek('rho')) / expiry +
    ((equivalent.dividendYield - payout / duration) * greek('divrho')) / expiry +
    (volatility ** 2 - variance / duration) * byVariance()
  );
}
