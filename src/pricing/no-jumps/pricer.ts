import type { Contract, OptionType } from '../model/contract';
import { logMoneyness, mertonSeries, seriesError } from '../european/merton';
import type { ModelPrice } from '../converged/american';
import { putMarket, type PutMarket } from '../converged/put-market';
import { fineShare, hasPremium, isIntegralAlone } from './domain';
import { ExercisePremium } from './exercise-premium';
import { fineScheme, quickScheme } from './schemes';

export type Pricer = (spot: number, strike: number) => ModelPrice;

type Premium = Pick<ExercisePremium, 'boundary' | 'error' | 'at'>;

const NO_PREMIUM: Premium = { boundary: -Infinity, error: 0, at: () => 0 };
/** In standard deviations. This far inside the exercise region, no error in the boundary can matter. */
const SURELY_EXERCISED = 0.01;

export const putLogSpotOf = (type: OptionType, spot: number, strike: number): number =>
  type === 'put' ? logMoneyness(spot, strike) : logMoneyness(strike, spot);

function pricerBy(contract: Contract, premium: Premium): Pricer {
  const put = contract.type === 'put';
  const europeanAt = mertonSeries(contract);
  const sure = premium.boundary - SURELY_EXERCISED * contract.volatility * Math.sqrt(contract.expiry);
  return (spot, strike) => {
    const x = putLogSpotOf(contract.type, spot, strike);
    const unit = put ? strike : spot;
    const intrinsic = put ? strike - spot : spot - strike;
    const european = europeanAt(spot, strike);
    const held = x > premium.boundary ? european + unit * premium.at(x) : 0;
    const price = Math.max(held, intrinsic, european);
    const errorEstimate =
      seriesError({ strike, expiry: contract.expiry }, price) + (x > sure ? unit * premium.error : 0);
    return { price, errorEstimate };
  };
}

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
 * Solves the boundary of an American option once, and returns its price at any spot and strike, or null if the boundary
 * cannot be found. The contract has no jumps, one boundary at most, and an `integralShare` above 0.
 */
export function noJumpPricer(contract: Contract): Pricer | null {
  const premium = solvePremium(putMarket(contract));
  return premium && pricerBy(contract, premium);
}

/** The put's log spot at which the price meets the payoff. Null where the integral equation alone does not give one. */
export function noJumpBoundary(contract: Contract): number | null {
  const market = putMarket(contract);
  return isIntegralAlone(contract) && hasPremium(market) ? (solvePremium(market)?.boundary ?? null) : null;
}
