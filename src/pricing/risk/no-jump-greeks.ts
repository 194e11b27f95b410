import { europeanGreeks } from '../european/greeks';
import type { Contract } from '../model/contract';
import type { MeanConvention } from '../model/mean-convention';
import { hasPremium, untilEscape } from '../no-jumps/domain';
import { ExercisePremium } from '../no-jumps/exercise-premium';
import { noJumpBoundary } from '../no-jumps/pricer';
import { putMarket } from '../no-jumps/put-market';
import { fineScheme } from '../no-jumps/schemes';
import { PAYOFFS, putLogSpot } from '../payoff';
import { bumped, CENTRAL, FROM_ABOVE, FROM_BELOW, inputSize } from './bump';
import type { Derivative } from './greek-names';

/** The premium's part of a Greek, for a contract whose put has the log spot x. */
type PremiumGreek = (contract: Contract, x: number) => number;

/** As a share of the input's size. The premium is smooth to about 1e-11, so a small bump loses nothing. */
const BUMP = 1e-4;

/** By a difference that is central, except where that would leave the markets with one exercise boundary. */
function byInput(name: 'vega' | 'rho' | 'divrho', contract: Contract): PremiumGreek | null {
  const size = BUMP * inputSize(name, contract);
  const marketAt = (bumps: number) => putMarket(bumped(contract, name, bumps * size, 'log'));
  const difference = [CENTRAL, FROM_ABOVE, FROM_BELOW].find((terms) =>
    terms.every(([bumps]) => marketAt(bumps).rate >= 0 && hasPremium(marketAt(bumps))),
  );
  const premiums = difference?.map(([bumps]) => ExercisePremium.solve(marketAt(bumps), fineScheme()));
  if (!difference || !premiums?.every((premium) => premium !== null)) return null;
  return ({ type, spot, strike }, x) =>
    (PAYOFFS[type].unit(spot, strike) *
      premiums.reduce((sum, premium, i) => sum + difference[i][1] * premium.at(x), 0)) /
    size;
}

function bySpot(name: 'delta' | 'gamma' | 'theta', contract: Contract): PremiumGreek | null {
  const market = putMarket(contract);
  const premium = ExercisePremium.solve(market, fineScheme());
  if (!premium) return null;
  const { rate, dividendYield, volatility } = market;
  return ({ type, spot, strike, expiry }, x) => {
    const { slope, curvature } = premium.slopesAt(x);
    const unit = PAYOFFS[type].unit(spot, strike);
    if (name === 'gamma') return (unit * curvature) / spot / spot;
    const value = premium.at(x);
    if (name === 'delta')
      return PAYOFFS[type].delta({ value, slope: slope && slope * Math.exp(-x), curvature }, Math.exp(x));
    // While it is held, the option and so its premium satisfy the Black-Scholes equation.
    return (unit * (rate * value - (rate - dividendYield) * slope - (volatility ** 2 / 2) * curvature)) / expiry;
  };
}

/**
 * A Greek of an American option with no jumps, from the same boundary as its price: the European Greek plus the
 * premium's, or null where it is exercised. There is none for the jumps' Greeks, or outside the integral equation's domain.
 */
export function noJumpGreeks(name: Derivative, given: Contract, convention: MeanConvention) {
  if (name === 'jumprate' || name === 'jumpmean' || name === 'jumpvol') return null;
  const contract = untilEscape(given);
  const boundary = noJumpBoundary(contract);
  if (boundary === null) return null;
  const ofPremium =
    name === 'delta' || name === 'gamma' || name === 'theta' ? bySpot(name, contract) : byInput(name, contract);
  if (!ofPremium) return null;
  const european = europeanGreeks(name, contract, convention);
  return (own: Contract): number | null => {
    const x = putLogSpot(own);
    return x <= boundary ? null : european(own.spot, own.strike) + ofPremium(own, x);
  };
}
