import { modelPrice } from '../model-price';
import { orRefusal, Refusal, show } from '../refusal';
import { priceContract, type PriceProblem } from '../price';
import type { Valuation } from '../valuation';
import { timed, type Work } from '../work';

/** A lattice error is worth a warning above this share of the strike, or of the price. */
const [STRIKE_SHARE, PRICE_SHARE] = [1e-4, 0.005];

/** What to tell the user of a lattice price's distance from the model's, if it is large enough to matter. */
export function latticeErrorWarning(valuation: Valuation, strike: number): string | undefined {
  const { latticeError = 0, modelPrice = 0, errorEstimate = 0 } = valuation;
  const noticeable = Math.min(STRIKE_SHARE * strike, PRICE_SHARE * modelPrice);
  if (Math.abs(latticeError) <= Math.max(noticeable, errorEstimate)) return undefined;
  return (
    `The lattice price is ${show(Math.abs(latticeError), 3)} ${latticeError > 0 ? 'above' : 'below'} the model ` +
    `price of ${show(modelPrice, 6)}. Leave n out to get the model price.`
  );
}

/** The price, and for a lattice price how far it is from the model's. */
export function* priceAgainstModel(pricing: PriceProblem): Work<Valuation> {
  const { result, milliseconds } = yield* timed(priceContract(pricing));
  const valuation = { ...result, milliseconds };
  if (!pricing.lattice) return valuation;
  const { warnings } = valuation;
  const model = yield* orRefusal(modelPrice(pricing.contract));
  if (model instanceof Refusal) {
    return { ...valuation, warnings: [...warnings, `There is no model price to compare with. ${model.message}`] };
  }
  const { price, errorEstimate } = model;
  const compared = { ...valuation, modelPrice: price, latticeError: valuation.price - price, errorEstimate };
  const warning = latticeErrorWarning(compared, pricing.contract.strike);
  return warning ? { ...compared, warnings: [...warnings, warning] } : compared;
}
