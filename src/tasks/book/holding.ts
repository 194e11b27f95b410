import { intrinsicValue, type Contract } from '../../pricing/model/contract';
import { afterTime } from '../../pricing/model/schedule-contract';
import { Refusal } from '../../pricing/refusal';
import { greeksAt } from '../../pricing/risk/greek';
import type { Greek } from '../../pricing/risk/greek-names';
import type { Work } from '../../pricing/work';
import type { Result } from '../spill/answers';
import { rowOf } from '../validation/check';
import { eventsWithin, exDividend } from './scenarios';
import type { Holding } from './types';

/** The time that passes in a scenario. */
export interface Passage {
  readonly years: number;
  readonly paysDividends: boolean;
}

/** The engines take a logarithm, so this share of the strike stands for a spot that a dividend has taken whole. */
const LEAST_SPOT = 1e-12;

/** Shares receive what the spot drops by, so a dividend leaves their value as it is. */
function stockGreek(greek: Greek, spot: number): number {
  return greek === 'price' ? spot : Number(greek === 'delta');
}

/** An option that has expired is worth its payoff, which depends on nothing but the spot. */
function expiredGreek(greek: Greek, contract: Contract): number {
  if (greek === 'price') return intrinsicValue(contract);
  if (greek !== 'delta') return 0;
  return (Math.sign(contract.spot - contract.strike) + (contract.type === 'call' ? 1 : -1)) / 2;
}

/** A holding's value or Greek once time has passed, at each of `spots`, which are before any dividend is paid. */
export function* holdingResults(
  greek: Greek,
  { row, units, pricing }: Holding,
  spots: Float64Array,
  { years, paysDividends }: Passage,
): Work<Result[]> {
  if (!pricing) return Array.from(spots, (spot) => units * stockGreek(greek, spot));
  const contract = afterTime(pricing.contract, years);
  const paid = paysDividends ? eventsWithin(pricing.contract, years) : [];
  const dropped = spots.map((spot) => exDividend(spot, paid) || LEAST_SPOT * contract.strike);
  if (contract.expiry === 0) return Array.from(dropped, (spot) => units * expiredGreek(greek, { ...contract, spot }));
  const strikes = new Float64Array(spots.length).fill(contract.strike);
  const results = yield* greeksAt(greek, { ...pricing, contract }, dropped, strikes);
  return results.map((result) =>
    typeof result === 'number' ? units * result : new Refusal(`${rowOf('positions', row)}: ${result.message}`),
  );
}
