import { forEachOption, settled, type Figure } from './each-option';
import { europeanPricer } from './european/merton';
import { arbitrageBounds, intrinsicValue, type Contract } from './model/contract';
import { totalRate, totalYield } from './model/curves';
import { heldToday } from './model/schedule-contract';
import { integralShare, isIntegralAlone, nearestWithoutJumps } from './no-jumps/domain';
import { noJumpPricer } from './no-jumps/pricer';
import { orRefusal, Refusal } from './refusal';
import { isClosedForm, isExpiring, rollbackPricer, roughPricer } from './rollback/price';
import type { Estimate, ModelPrice } from './valuation';
import type { Work } from './work';

export { clearProblems as clearSolves, problemKey as solveKey } from './rollback/refinement/solves';

type Pricer = Figure<ModelPrice>;

function closedFormPricer(contract: Contract): Pricer {
  const { price: priceAt, error, method } = europeanPricer(contract);
  const { style, expiry, schedule } = contract;
  const named = expiry === 0 ? 'intrinsic' : style === 'american' && !schedule ? 'pide' : method;
  const expiring = isExpiring(contract);
  const carry = expiring ? Math.abs(totalRate(contract, expiry)) + Math.abs(totalYield(contract, expiry)) : 0;
  return (own) => {
    const price = Math.max(priceAt(own.spot, own.strike), expiring ? intrinsicValue(own) : 0);
    return { price, errorEstimate: error * Math.max(own.strike, price) + carry * own.strike, method: named };
  };
}

function* priceBy(pricer: Pricer, contract: Contract): Work<ModelPrice> {
  return yield* settled(pricer(contract));
}

/**
 * Next to the integral equation's domain, the rollback's error is known at the nearest contract with no jumps, whose
 * price is `known`. A share of it is taken off, so that the price has no step where one method gives way to the other.
 */
function* blended(contract: Contract, own: Pricer, control: Pricer, known: Estimate): Work<ModelPrice> {
  const rolled = yield* priceBy(own, contract);
  const controlled = yield* orRefusal(priceBy(control, nearestWithoutJumps(contract)));
  if (controlled instanceof Refusal) return rolled;
  const correction = integralShare(contract) * (known.price - controlled.price);
  const floor = Math.max(intrinsicValue(contract), europeanPricer(contract).price(contract.spot, contract.strike));
  return {
    price: Math.max(Math.min(rolled.price + correction, arbitrageBounds(contract).upper), floor),
    errorEstimate: Math.max(rolled.errorEstimate, known.errorEstimate, Math.abs(correction)),
    method: rolled.method,
  };
}

/** For a Bermudan option that may be exercised today. */
function* betterOfPayoff(contract: Contract, held: Pricer): Work<ModelPrice> {
  const priced = yield* priceBy(held, heldToday(contract));
  return { ...priced, price: Math.max(priced.price, intrinsicValue(contract)) };
}

function modelPricer(contract: Contract, rollback: (contract: Contract) => Pricer): Pricer {
  if (contract.schedule?.exerciseToday) {
    const held = modelPricer(heldToday(contract), rollback);
    return (own) => betterOfPayoff(own, held);
  }
  if (isIntegralAlone(contract)) {
    const knownAt = noJumpPricer(contract);
    return (own) => {
      const known = knownAt(own);
      return known
        ? { price: known.price, errorEstimate: known.errorEstimate, method: 'integral' }
        : rollback(own)(own);
    };
  }
  if (isClosedForm(contract)) return closedFormPricer(contract);
  const rolled = rollback(contract);
  if (integralShare(contract) === 0) return rolled;
  const nearest = nearestWithoutJumps(contract);
  const [knownAt, control] = [noJumpPricer(nearest), rollback(nearest)];
  return (own) => {
    const known = knownAt(own);
    return known ? blended(own, rolled, control, known) : rolled(own);
  };
}

/** The model's own price, within 1e-5 of the strike or refused. */
export function* modelPrice(contract: Contract): Work<ModelPrice> {
  return yield* priceBy(modelPricer(contract, rollbackPricer), contract);
}

function* pricesBy(
  rollback: (contract: Contract) => Pricer,
  contract: Contract,
  spots: Float64Array,
  strikes: Float64Array,
) {
  const prices = yield* forEachOption(contract, spots, strikes, modelPricer(contract, rollback));
  return prices.map((priced) => (priced instanceof Refusal ? priced : priced.price));
}

/** The prices of `contract` at each pair of a spot and a strike. Each is exactly what `modelPrice` gives alone. */
export function modelPrices(
  contract: Contract,
  spots: Float64Array,
  strikes: Float64Array,
): Work<(number | Refusal)[]> {
  return pricesBy(rollbackPricer, contract, spots, strikes);
}

/** For searches, which pass through hard markets: near the model's prices in ordinary ones, but always quick. */
export function* searchPrices(contract: Contract, spots: Float64Array, strikes: Float64Array): Work<number[]> {
  return (yield* pricesBy(roughPricer, contract, spots, strikes)).map((price) => {
    if (price instanceof Refusal) throw price;
    return price;
  });
}
