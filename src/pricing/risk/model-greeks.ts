import { forEachOption, settled, type Figure } from '../each-option';
import { europeanGreeks } from '../european/greeks';
import { europeanPricer } from '../european/merton';
import { modelPrice, modelPrices } from '../model-price';
import { intrinsicValue, type Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { hasCashDividend } from '../model/schedule';
import { heldToday } from '../model/schedule-contract';
import { PAYOFFS } from '../payoff';
import type { Refusal } from '../refusal';
import { isClosedForm, isExpiring } from '../rollback/price';
import type { Work } from '../work';
import { hasNoEffect } from './bump';
import type { Derivative, DirectGreek } from './greek-names';
import { noJumpGreeks } from './no-jump-greeks';
import { rollbackGreeks } from './rollback-greeks';

const payoffGreek = (name: Derivative, { type }: Contract): number => (name === 'delta' ? PAYOFFS[type].side : 0);

/** The range that convexity, the payoff's slope and the right to wait longer leave for a Greek. */
function limitsOf(name: Derivative, contract: Contract): [least: number, most: number] {
  const { type, style, rate, dividendYield, expiry, schedule } = contract;
  const { side } = PAYOFFS[type];
  if (name === 'delta') {
    const constant = side < 0 && rate >= 0 && style === 'american' ? 1 : Math.max(Math.exp(-dividendYield * expiry), 1);
    const steepest = schedule && (dividendYield < 0 || schedule.dividendYield) ? Infinity : constant;
    return side < 0 ? [-steepest, 0] : [0, steepest];
  }
  // A put is truly concave where a dividend may take the whole spot.
  if (name === 'gamma' || name === 'vega') return [side < 0 && hasCashDividend(schedule) ? -Infinity : 0, Infinity];
  return [-Infinity, name === 'theta' && !schedule ? 0 : Infinity];
}

/** Keeps the last digits' noise within the Greek's limits. Where the option is exercised, the Greek is the payoff's. */
function* bounded(name: Derivative, contract: Contract, solved: Figure<number | null>): Work<number> {
  const value = yield* settled(solved(contract));
  if (value === null) return payoffGreek(name, contract);
  const [least, most] = limitsOf(name, contract);
  // Adding 0 turns −0 into 0.
  return Math.min(Math.max(value, least), most) + 0;
}

/** For a Bermudan option that may be exercised today. */
function* unlessExercised(name: Derivative, contract: Contract, greekOfHeld: Figure<number>): Work<number> {
  const held = heldToday(contract);
  const exercised = intrinsicValue(contract) > (yield* modelPrice(held)).price;
  return exercised ? payoffGreek(name, contract) : yield* settled(greekOfHeld(held));
}

/** One Greek of one market, prepared for any spot and strike. */
function greekFinder(name: Derivative, contract: Contract, convention: MeanConvention): Figure<number> {
  if (contract.schedule?.exerciseToday) {
    const greekOfHeld = greekFinder(name, heldToday(contract), convention);
    return (own) => unlessExercised(name, own, greekOfHeld);
  }
  const byIntegral = noJumpGreeks(name, contract, convention);
  if (byIntegral) return (own) => bounded(name, own, byIntegral);
  if (isClosedForm(contract)) {
    const greekAt = europeanGreeks(name, contract, convention);
    if (!isExpiring(contract)) return ({ spot, strike }) => greekAt(spot, strike);
    const priceAt = europeanPricer(contract).price;
    // In the last instant, an option that would lose by waiting is exercised.
    return (own) => {
      if (intrinsicValue(own) > priceAt(own.spot, own.strike) && own.expiry > 0) return payoffGreek(name, own);
      return Math.min(greekAt(own.spot, own.strike), name === 'theta' ? 0 : Infinity);
    };
  }
  if (hasNoEffect(name, contract)) return () => 0;
  const solved = rollbackGreeks(name, contract, convention);
  return (own) => bounded(name, own, solved);
}

/** A Greek of the model's own price. `convention` says how the `gamma` argument is read, for jumpmean and jumpvol. */
export function* modelGreek(name: DirectGreek, contract: Contract, convention: MeanConvention): Work<number> {
  if (name === 'price') return (yield* modelPrice(contract)).price;
  return yield* settled(greekFinder(name, contract, convention)(contract));
}

/** A Greek of `contract` at each pair of a spot and a strike. Each is exactly what `modelGreek` gives alone. */
export function* modelGreeks(
  name: DirectGreek,
  contract: Contract,
  convention: MeanConvention,
  spots: Float64Array,
  strikes: Float64Array,
): Work<(number | Refusal)[]> {
  if (name === 'price') return yield* modelPrices(contract, spots, strikes);
  return yield* forEachOption(contract, spots, strikes, greekFinder(name, contract, convention));
}
