import { arbitrageBounds, intrinsicValue, type Contract } from '../model/contract';
import { orRefusal, Refusal, show } from '../refusal';
import { priceContract, type PriceProblem } from '../price';
import type { Work } from '../work';
import { findRoot, type Sample } from '../numerics/find-root';

type Target = PriceProblem & { readonly price: number };

/** How closely sigma is found: to rounding for Merton's series, and well within the engine's own error otherwise. */
const [SERIES_TOLERANCE, GRID_TOLERANCE] = [1e-13, 1e-9];
const USUAL_VOLATILITY = 0.25;
/** Quotes in the last minutes before expiry have volatilities of thousands of percent. */
const HIGHEST_VOLATILITY = 100;

function checkBounds(contract: Contract, price: number): void {
  if (contract.expiry === 0) {
    throw new Refusal('T is 0: at expiry the price does not depend on sigma. Give a T above 0.');
  }
  const { lower, upper } = arbitrageBounds(contract);
  const floor =
    lower > 0 && lower === intrinsicValue(contract) ? 'the intrinsic value' : 'the no-arbitrage lower bound';
  const rounding = 1e-14 * (lower > 0 ? Math.max(contract.spot, contract.strike) : 0);
  if (price < lower - rounding) {
    throw new Refusal(`price is ${show(price)}, below ${floor} of ${show(lower)}. No sigma gives it.`);
  }
  if (price <= lower + rounding) {
    throw new Refusal(
      `price is ${show(price)}, which is ${floor}, so it does not single out a sigma. Give a higher one.`,
    );
  }
  if (price >= upper) {
    throw new Refusal(
      `price is ${show(price)}, not below the no-arbitrage upper bound of ${show(upper)}. No sigma gives it.`,
    );
  }
}

/** The first of `candidates` that can be priced. A lattice is valid only for a range of volatilities. */
function* firstSample(excess: (volatility: number) => Work<number>, candidates: number[]): Work<Sample> {
  let refusal: Refusal | undefined;
  for (const at of candidates) {
    const result = yield* orRefusal(excess(at));
    if (typeof result === 'number') return { at, value: result };
    refusal ??= result;
  }
  throw refusal as Refusal;
}

/** The refusal of a price beyond `nearest`, the sample at the end of the volatilities that can be priced. */
function outOfReach({ price, lattice }: Target, nearest: Sample, obstacle: Refusal | undefined): Refusal {
  const side = nearest.value > 0 ? 'below' : 'above';
  const reached = `price is ${show(price)}, ${side} ${show(price + nearest.value, 8)}, the price at sigma = ${show(nearest.at, 4)}`;
  if (!obstacle && side === 'below')
    return new Refusal(`${reached}, which is the least that any sigma gives with these jumps.`);
  if (!obstacle)
    return new Refusal(`${reached} (10,000%), where the search ends. Check the price, and that T is in years.`);
  const remedy = lattice ? 'Use more steps, or leave n out.' : obstacle.message;
  return new Refusal(`${reached}, beyond which it cannot be priced. ${remedy}`);
}

/** Walks from `guess` towards the price in growing strides, then closes in on it. The price rises with sigma. */
function* search(target: Target, guess: number, tolerance: number): Work<number> {
  function* excess(volatility: number): Work<number> {
    return (yield* priceContract({ ...target, contract: { ...target.contract, volatility } })).price - target.price;
  }
  let near = yield* firstSample(excess, [guess, USUAL_VOLATILITY, 0.5, 1, 0.1, 2]);
  const direction = near.value > 0 ? -1 : 1;
  let end = direction > 0 ? HIGHEST_VOLATILITY : 0;
  let obstacle: Refusal | undefined;
  for (let stride = 0.04 * near.at + 0.002; near.value !== 0; stride *= 3) {
    const left = Math.abs(end - near.at);
    if (left <= (obstacle ? 1e-6 : 0)) throw outOfReach(target, near, obstacle);
    const at = obstacle ? (near.at + end) / 2 : stride < left ? near.at + direction * stride : end;
    const result = yield* orRefusal(excess(at));
    if (result instanceof Refusal) [end, obstacle] = [at, result];
    else if (result * direction > 0) return (yield* findRoot(excess, near, { at, value: result }, tolerance)).at;
    else near = { at, value: result };
  }
  return near.at;
}

/** The diffusion volatility at which the contract is worth `price`. */
export function* impliedVolatility(target: Target): Work<number> {
  const { contract, lattice, price } = target;
  checkBounds(contract, price);
  const european: Target = { contract: { ...contract, style: 'european' }, lattice: null, price };
  const bySeries = search(european, USUAL_VOLATILITY, SERIES_TOLERANCE);
  if (!lattice && contract.style === 'european') return yield* bySeries;
  const guess = yield* orRefusal(bySeries);
  return yield* search(target, guess instanceof Refusal ? USUAL_VOLATILITY : guess, GRID_TOLERANCE);
}
