import type { Contract, OptionType } from '../../../model/contract';
import { forwardPrice } from '../../../model/schedule-forward';
import { withSchedule } from '../../../model/schedule-contract';
import { blackVolatility } from '../../../risk/implied-volatility/black';
import type { Work } from '../../../work';
import type { FitProblem, FittedMarket } from '../../fit-types';
import { europeanPart } from '../../premiums';
import type { Carry } from '../forwards/forwards';
import { outOfTheMoneyType, type Expiry, type Smile } from '../quotes/expiries';
import { fittedSchedule } from './schedule';
import type { SmileFit } from './smile-fit';
import { termStructure, type TermStructure } from './term-structure';

const QUOTES_PER_PAUSE = 200;

/** The contract that JDPRICE makes of an option at the money and the fitted schedule. */
export function contractOf(
  { style, rate }: FitProblem,
  market: FittedMarket,
  { time }: Pick<Expiry, 'time'>,
  type: OptionType,
): Contract {
  const { schedule, ...rest } = market;
  const terms = { type, style, strike: market.spot, expiry: time, rate, dividendYield: 0, volatility: 0 };
  return withSchedule({ ...terms, ...rest }, schedule);
}

/** The model's European volatility by strike, as a share of the forward. NaN where its price has too few digits. */
export function smileOf(problem: FitProblem, market: FittedMarket, expiry: Expiry): (moneyness: number) => number {
  const [put, call] = (['put', 'call'] as const).map((type) => contractOf(problem, market, expiry, type));
  const pricers = { put: europeanPart(put), call: europeanPart(call) };
  const forward = forwardPrice(put, expiry.time);
  return (moneyness) => {
    // Deep in the money the time value is lost in rounding.
    const type = outOfTheMoneyType(1, moneyness);
    const price = pricers[type](market.spot, moneyness * forward) / (expiry.discount * forward);
    return blackVolatility(type, 1, moneyness, price) / Math.sqrt(expiry.time);
  };
}

/** One round's forwards and smiles, as a market. */
export class FittedModel {
  readonly term: TermStructure;
  readonly market: FittedMarket;

  constructor(
    readonly problem: FitProblem,
    readonly carry: Carry,
    readonly fit: SmileFit,
    /** Whether the quotes' premiums had stopped moving. */
    readonly settled: boolean,
  ) {
    const expiries = fit.smiles.map(({ expiry }) => expiry);
    this.term = termStructure(problem, expiries, fit.variances, fit.floors);
    this.market = { spot: carry.spot, ...fit.jumps, schedule: fittedSchedule(problem, carry, fit, this.term) };
  }

  /** The model's volatility less the market's for each option. */
  *volErrors({ expiry, options }: Smile): Work<number[]> {
    const volAt = smileOf(this.problem, this.market, expiry);
    const errors: number[] = [];
    for (const { strike, vol } of options) {
      if (errors.push((volAt(strike / expiry.forward) || 0) - vol) % QUOTES_PER_PAUSE === 0) yield;
    }
    return errors;
  }
}
