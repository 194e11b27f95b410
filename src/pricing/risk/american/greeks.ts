import { noJumpPremiumGreek } from '../../no-jumps/premium-greeks';
import { hasJumps, type Contract } from '../../model/contract';
import type { MeanConvention } from '../../model/mean-convention';
import { Refusal } from '../../refusal';
import type { Work } from '../../work';
import { GreekReader } from './greek-reader';
import { europeanGreekSeries } from '../../european/greeks';
import type { Derivative } from '../greek-names';

/** A millisecond or two of work. */
const GREEKS_PER_PAUSE = 1024;

/** From the integral equation where that prices the contract, and otherwise from the PIDE. */
function readerFor(name: Derivative, contract: Contract, convention: MeanConvention): Pick<GreekReader, 'read'> {
  const european = europeanGreekSeries(name, contract, convention);
  const premiumAt = noJumpPremiumGreek(name, contract);
  if (!premiumAt) return new GreekReader(name, contract, convention, european);
  return {
    read({ spot, strike }) {
      const premium = premiumAt(spot, strike);
      return premium === null ? null : european(spot, strike) + premium;
    },
  };
}

const payoffGreek = (name: Derivative, { type }: Contract): number => (name !== 'delta' ? 0 : type === 'put' ? -1 : 1);

/** Keeps the last digits' noise within what convexity, and the right to wait longer, imply. */
function bounded(name: Derivative, contract: Contract, value: number): number {
  if (name === 'gamma' || name === 'vega') return Math.max(value, 0);
  if (name === 'theta') return Math.min(value, 0);
  if (name !== 'delta') return value;
  const { type, rate, dividendYield, expiry } = contract;
  const steepest = type === 'put' && rate >= 0 ? 1 : Math.max(Math.exp(-dividendYield * expiry), 1);
  return type === 'put' ? Math.min(Math.max(value, -steepest), 0) : Math.min(Math.max(value, 0), steepest);
}

/**
 * A Greek of the American option at each pair of a spot and a strike, in place of the contract's own: the European
 * Greek, which is exact, plus the premium's. In the exercise region it is the payoff's. All share the same solves, and
 * a market that cannot be solved at all throws its refusal. `expiry` is above 0.
 */
export function* americanGreeks(
  name: Derivative,
  contract: Contract,
  convention: MeanConvention,
  spots: ArrayLike<number>,
  strikes: ArrayLike<number>,
): Work<(number | Refusal)[]> {
  const reader = readerFor(name, contract, convention);
  if ((name === 'jumpmean' || name === 'jumpvol') && !hasJumps(contract)) return Array.from(spots, () => 0);
  const own = { ...contract };
  const values: (number | Refusal)[] = [];
  for (let i = 0; i < spots.length; i++) {
    own.spot = spots[i];
    own.strike = strikes[i];
    try {
      let value = reader.read(own);
      for (; value !== null && typeof value !== 'number'; value = reader.read(own)) yield* value;
      values.push(value === null ? payoffGreek(name, own) : bounded(name, own, value));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      values.push(error);
    }
    if (values.length % GREEKS_PER_PAUSE === 0) yield;
  }
  return values;
}

/** One Greek of the American option. `expiry` is above 0. */
export function* americanGreek(name: Derivative, contract: Contract, convention: MeanConvention): Work<number> {
  const [value] = yield* americanGreeks(name, contract, convention, [contract.spot], [contract.strike]);
  if (value instanceof Refusal) throw value;
  return value;
}
