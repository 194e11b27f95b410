import { modelPrice } from '../../model-price';
import type { Contract } from '../../model/contract';
import { mertonPrice } from '../../model/merton';
import { sharedLevelPrice } from '../../pide/american';
import { orRefusal, Refusal } from '../../refusal';
import type { Work } from '../../work';
import { contractOf } from './european-prices';
import type { Dynamics } from './parameters';
import { needsSolve } from './premiums';
import type { Quote } from './types';

/** The price that the cell functions give. Once one is refused, the reason joins `doubts` and rougher prices serve. */
function* americanPriceOf(contract: Contract, doubts: string[]): Work<number> {
  if (doubts.length === 0) {
    const model = yield* orRefusal(modelPrice(contract));
    if (!(model instanceof Refusal)) return model.price;
    doubts.push(`The errors are approximate, as the fitted market is hard to price. ${model.message}`);
  }
  return yield* sharedLevelPrice(contract);
}

/** How far the fitted market's prices lie from quotes whose weights average 1. */
export function* priceErrors(
  quotes: readonly Quote[],
  dynamics: Dynamics,
): Work<{ rmse: number; maxError: number; doubts: string[] }> {
  const doubts: string[] = [];
  let squares = 0;
  let maxError = 0;
  for (const quote of quotes) {
    const contract = contractOf(quote, dynamics);
    const price = needsSolve(quote) ? yield* americanPriceOf(contract, doubts) : mertonPrice(contract);
    squares += quote.weight * (price - quote.price) ** 2;
    maxError = Math.max(maxError, Math.abs(price - quote.price));
    yield;
  }
  if (Number.isFinite(squares)) return { rmse: Math.sqrt(squares / quotes.length), maxError, doubts };
  throw new Refusal('The prices are too large to fit. Use a larger unit for prices, S and K.');
}
