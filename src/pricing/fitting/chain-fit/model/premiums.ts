/** The search fits European prices to the quotes less their premiums, which hardly move with the parameters. */
import { OPTION_TYPES } from '../../../model/contract';
import { hasClosedForm } from '../../../model/schedule-contract';
import type { Work } from '../../../work';
import type { QuoteStatus } from '../../fit-types';
import { splitPrices } from '../../premiums';
import { nearestPairs } from '../forwards/parity';
import { typeOf, type Expiry, type ListedOption } from '../quotes/expiries';
import { contractOf, type FittedModel } from './fitted-model';

/** Quotes with these statuses are on the smile, and may be used in the next round. */
const ON_SMILE: readonly QuoteStatus[] = ['used', 'wide', 'outlier', 'calendar arbitrage'];

/** Sets the premiums of the quotes that the fit relies on, or has done. */
export function* setPremiums({ problem, market }: FittedModel, expiry: Expiry): Work<void> {
  const { style } = problem;
  const paired = new Set<ListedOption>(nearestPairs(expiry, style).flatMap(({ put, call }) => [put, call]));
  for (const option of expiry.options) option.needed ||= ON_SMILE.includes(option.status) || paired.has(option);
  // The volatility quoted for an American option is already without early exercise.
  const priced = expiry.options.filter(({ needed, price }) => needed && (price !== undefined || style === 'european'));
  for (const type of OPTION_TYPES) {
    const options = priced.filter((option) => typeOf(expiry, option) === type);
    const contract = contractOf(problem, market, expiry, type);
    if (options.length === 0 || hasClosedForm(contract)) continue;
    const terms = options.map(({ strike }) => ({ spot: market.spot, strike }));
    const prices = yield* splitPrices(contract, terms, 'search');
    prices.forEach(({ price, european }, i) => (options[i].premium = (price as number) - european));
  }
}
