import { modelPrice, searchPrice } from '../model-price';
import type { Contract } from '../model/contract';
import { orRefusal, Refusal } from '../refusal';
import type { Work } from '../work';
import { contractOf, seriesPrice } from './european-prices';
import type { Dynamics } from './parameters';
import { needsSolve } from './premiums';
import type { Quote } from './types';

/** The price that the cell functions give. Once one is refused, the reason joins `caveats` and rougher prices serve. */
function* solvedPrice(contract: Contract, caveats: string[]): Work<number> {
  if (caveats.length === 0) {
    const model = yield* orRefusal(modelPrice(contract));
    if (!(model instanceof Refusal)) return model.price;
    caveats.push(`The errors are approximate, as the fitted market is hard to price. ${model.message}`);
  }
  return yield* searchPrice(contract);
}

/** How far the fitted market's prices lie from quotes whose weights average 1. */
export function* priceErrors(
  quotes: readonly Quote[],
  dynamics: Dynamics,
): Work<{ errors: number[]; rmse: number; maxError: number; caveats: string[] }> {
  const caveats: string[] = [];
  const errors: number[] = [];
  let squares = 0;
  let maxError = 0;
  for (const quote of quotes) {
    const contract = contractOf(quote, dynamics);
    const price = needsSolve(quote) ? yield* solvedPrice(contract, caveats) : seriesPrice(contract);
    errors.push(price - quote.price);
    squares += quote.weight * (price - quote.price) ** 2;
    maxError = Math.max(maxError, Math.abs(price - quote.price));
    yield;
  }
  if (Number.isFinite(squares)) return { errors, rmse: Math.sqrt(squares / quotes.length), maxError, caveats };
  throw new Refusal('The prices are too large to fit. Use a larger unit for prices, S and K.');
}
