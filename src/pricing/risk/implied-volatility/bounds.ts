import { arbitrageBounds, intrinsicValue, type Contract } from '../../model/contract';
import { Refusal, show } from '../../refusal';

/** Refuses a price that no volatility gives in any model, or that many give. */
export function checkBounds(contract: Contract, price: number): void {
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
