import { europeanPricer } from '../european/merton';
import { intrinsicValue, type Contract } from '../model/contract';
import { PAYOFFS, putLogSpot } from '../payoff';
import { PROMISED_ERROR, type Estimate } from '../valuation';
import { putMarket, type PutMarket } from './put-market';
import { fineShare, hasPremium, isIntegralAlone } from './domain';
import { ExercisePremium } from './exercise-premium';
import { fineScheme, quickScheme } from './schemes';

type Premium = Pick<ExercisePremium, 'boundary' | 'error' | 'at'>;

const NO_PREMIUM: Premium = { boundary: -Infinity, error: 0, at: () => 0 };
/** In standard deviations. This far inside the exercise region, no error in the boundary can matter. */
const SURELY_EXERCISED = 0.01;

/** By the quick scheme, the fine one, or a mixture. Null if the boundary cannot be found. */
function solvePremium(market: PutMarket): Premium | null {
  if (!hasPremium(market)) return NO_PREMIUM;
  const share = fineShare(market);
  if (share === 0) return ExercisePremium.solve(market, quickScheme());
  const fine = ExercisePremium.solve(market, fineScheme());
  if (share === 1) return fine;
  const quick = ExercisePremium.solve(market, quickScheme());
  if (!quick || !fine) return null;
  const mix = (ofQuick: number, ofFine: number) => ofQuick + share * (ofFine - ofQuick);
  return {
    boundary: mix(quick.boundary, fine.boundary),
    error: mix(quick.error, fine.error),
    at: (x) => mix(quick.at(x), fine.at(x)),
  };
}

/**
 * Solves the boundary of an American option once, and returns its price at any spot and strike. That is null where it
 * cannot be found to the promised accuracy. The contract has no jumps, one boundary at most, and an `integralShare` above 0.
 */
export function noJumpPricer(contract: Contract): (own: Contract) => Estimate | null {
  const premium = solvePremium(putMarket(contract));
  if (!premium) return () => null;
  const formula = europeanPricer(contract);
  const sure = premium.boundary - SURELY_EXERCISED * contract.volatility * Math.sqrt(contract.expiry);
  return (own) => {
    const { type, spot, strike } = own;
    const x = putLogSpot(own);
    const unit = PAYOFFS[type].unit(spot, strike);
    const error = x > sure ? unit * premium.error : 0;
    if (error > PROMISED_ERROR * strike) return null;
    const european = formula.price(spot, strike);
    const price = Math.max(x > premium.boundary ? european + unit * premium.at(x) : 0, intrinsicValue(own), european);
    return { price, errorEstimate: error + formula.error * Math.max(strike, price) };
  };
}

/** The put's log spot at which the price meets the payoff. Null where the integral equation alone does not give one. */
export function noJumpBoundary(contract: Contract): number | null {
  const market = putMarket(contract);
  return isIntegralAlone(contract) && hasPremium(market) ? (solvePremium(market)?.boundary ?? null) : null;
}
