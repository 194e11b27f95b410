import { Refusal } from '../../refusal';
import type { Work } from '../../work';
import type { Dynamics } from '../search/parameters';
import type { Quote } from '../types';
import { europeanPrices, premiumsOf } from './quote-prices';

/** How far the fitted market's prices, as the cell functions give them, lie from quotes whose weights average 1. */
export function* priceErrors(
  quotes: readonly Quote[],
  dynamics: Dynamics,
): Work<{ errors: number[]; rmse: number; maxError: number; caveats: string[] }> {
  const europeans = yield* europeanPrices(quotes)(dynamics);
  const { values, refusal } = yield* premiumsOf(quotes, dynamics, 'model');
  const errors = quotes.map(({ price }, i) => europeans[i] + values[i] - price);
  const squares = errors.reduce((sum, error, i) => sum + quotes[i].weight * error ** 2, 0);
  if (!Number.isFinite(squares))
    throw new Refusal('The prices are too large to fit. Use a larger unit for prices, S and K.');
  return {
    errors,
    rmse: Math.sqrt(squares / quotes.length),
    maxError: errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
    caveats: refusal ? [`The errors are approximate, as the fitted market is hard to price. ${refusal.message}`] : [],
  };
}
