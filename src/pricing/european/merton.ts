/** The European price in Merton's model, with any schedule that has no cash dividend. */
import { intrinsicValue, type Contract } from '../model/contract';
import { Refusal, show } from '../refusal';
import { resolved, splitOf, type Split } from './distribution/split';
import { Legs, moveToExpiry, type EuropeanTerms, type Figure } from './legs';

export interface EuropeanPricer {
  readonly price: Figure;
  /** Merton's series serves one kind of jump. Several take a Fourier integral. */
  readonly method: 'series' | 'fourier';
  /** A bound on the error, as a share of the strike or of the price, whichever is greater. */
  readonly error: number;
}

/** The series is summed until its terms vanish, which leaves only rounding. */
const [SERIES_ERROR, FOURIER_ERROR, BLURRED_ERROR] = [1e-12, 1e-9, 3e-6];

function priceOf(terms: EuropeanTerms, split: Split): Figure {
  const legs = new Legs(terms, split);
  const [asset, cash] = [legs.asset(), legs.cash()];
  return (spot, strike) => {
    const price = asset(spot, strike) - cash(spot, strike);
    if (Number.isFinite(price)) return Math.max(price, 0);
    throw new Refusal(
      `S is ${show(spot)} and K is ${show(strike)}, so the price overflows. Use a larger unit for both.`,
    );
  };
}

/** The European price of one market, prepared once for any spot and strike. */
export function europeanPricer(terms: EuropeanTerms): EuropeanPricer {
  if (terms.expiry === 0) {
    const price: Figure = (spot, strike) => intrinsicValue({ type: terms.type, spot, strike });
    return { price, method: 'series', error: 0 };
  }
  const split = splitOf(moveToExpiry(terms));
  const { summed, rest } = split;
  return {
    price: resolved<Parameters<Figure>>(
      split,
      'the price',
      (own) => priceOf(terms, own),
      (_price, _spot, strike) => BLURRED_ERROR * strike,
    ),
    method: rest ? 'fourier' : 'series',
    error: rest?.blur ? BLURRED_ERROR : rest || summed.length > 1 ? FOURIER_ERROR : SERIES_ERROR,
  };
}

/** The European price, whatever the contract's style. */
export function mertonPrice(contract: Contract): number {
  return europeanPricer(contract).price(contract.spot, contract.strike);
}
