import { intrinsicValue } from '../../model/contract';
import { priceContract, type PriceProblem } from '../../price';
import type { Valuation } from '../../valuation';
import type { Work } from '../../work';

/** Quotes in the last minutes before expiry have volatilities of thousands of percent. */
export const HIGHEST_VOLATILITY = 100;

/** The price at one sigma. */
export interface Trial {
  readonly at: number;
  /** Its excess over the price to match. */
  readonly value: number;
  /** How far that may be off. */
  readonly noise: number;
}

const ROUNDING = 1e-14;
/** A solver's estimate of its error is a bound, and about ten times the usual error. */
const USUAL_SHARE = 0.1;
/** Far out of the money, a solver errs in proportion to the price. */
const SMALL_PRICE_SHARE = 1e-3;

function noiseOf({ price, method, errorEstimate = 0 }: Valuation): number {
  const isSolved = method === 'rollback' || method === 'pide' || method === 'integral';
  return isSolved ? Math.min(USUAL_SHARE * errorEstimate, SMALL_PRICE_SHARE * price) : ROUNDING * price;
}

/** A price to match, and the prices that have been tried for it. */
export class Target {
  readonly trials: Trial[] = [];

  constructor(
    readonly problem: PriceProblem,
    readonly price: number,
  ) {}

  *priceAt(volatility: number): Work<number> {
    const { contract, lattice } = this.problem;
    const valuation = yield* priceContract({ contract: { ...contract, volatility }, lattice });
    const noise = valuation.price === intrinsicValue(contract) ? 0 : noiseOf(valuation);
    this.trials.push({ at: volatility, value: valuation.price - this.price, noise });
    return valuation.price;
  }

  *trialAt(volatility: number): Work<Trial> {
    yield* this.priceAt(volatility);
    return this.trials[this.trials.length - 1];
  }

  *excessAt(volatility: number): Work<number> {
    return (yield* this.priceAt(volatility)) - this.price;
  }
}
