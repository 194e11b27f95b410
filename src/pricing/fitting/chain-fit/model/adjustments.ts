/** The search fits European prices to the quotes less their premiums, which hardly move with the parameters. */
import { OPTION_TYPES } from '../../../model/contract';
import type { Work } from '../../../work';
import { splitPrices } from '../../premiums';
import { nearestPairs } from '../forwards/parity';
import { typeOf, type Expiry, type ListedOption } from '../quotes/expiries';
import type { FittedModel } from './fitted-model';

/** Sets the adjustments of an expiry's quotes from the model. */
export function* adjust(model: FittedModel, expiry: Expiry): Work<void> {
  const { style } = model.problem;
  const paired = new Set<ListedOption>(nearestPairs(expiry, style).flatMap(({ put, call }) => [put, call]));
  for (const option of expiry.options)
    option.needed ||= option.status === 'used' || option.status === 'outlier' || paired.has(option);
  // The volatility quoted for an American option is already without early exercise.
  const priced = expiry.options.filter(({ needed, price }) => needed && (price !== undefined || style === 'european'));
  for (const type of OPTION_TYPES) {
    const options = priced.filter((option) => typeOf(expiry, option) === type);
    if (options.length === 0) continue;
    const terms = options.map(({ strike }) => ({ spot: model.carry.spot, strike }));
    const prices = yield* splitPrices(model.contract(expiry, options[0]), terms, 'search');
    prices.forEach(({ price, european }, i) => (options[i].adjustment = (price as number) - european));
  }
}
