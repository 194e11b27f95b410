import { modelPrice } from '../converged/model-price';
import { orRefusal, Refusal, show } from '../refusal';
import { priceContract, type PriceProblem } from '../price';
import type { Valuation } from '../valuation';
import { timed, type Work } from '../work';

/** A lattice error is worth a warning above this share of the strike, or of the price. */
const [STRIKE_SHARE, PRICE_SHARE] = [1e-4, 0.005];

/** The price, and for a lattice price how far it is from the model's. */
export function* priceAgainstModel(pricing: PriceProblem): Work<Valuation> {
  const { result, milliseconds } = yield* timed(priceContract(pricing));
  const valuation = { ...result, milliseconds };
  if (!pricing.lattice) return valuation;
  const warnings = [...valuation.warnings];
  const model = yield* orRefusal(modelPrice(pricing.contract));
  if (model instanceof Refusal) {
    return { ...valuation, warnings: [...warnings, `There is no model price to compare with. ${model.message}`] };
  }
  const { price, errorEstimate } = model;
  const latticeError = valuation.price - price;
  const noticeable = Math.min(STRIKE_SHARE * pricing.contract.strike, PRICE_SHARE * price);
  if (Math.abs(latticeError) > Math.max(noticeable, errorEstimate)) {
    warnings.push(
      `The lattice price is ${show(Math.abs(latticeError), 3)} ${latticeError > 0 ? 'above' : 'below'} the model ` +
        `price of ${show(price, 6)}. Leave n out to get the model price.`,
    );
  }
  return { ...valuation, modelPrice: price, latticeError, errorEstimate, warnings };
}
