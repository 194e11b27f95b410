import type { Contract } from '../model/contract';
import type { GreekName } from '../risk/greek-names';
import { largestCarry, putMarket, type PutMarket } from '../converged/put-market';
import { ExercisePremium } from './exercise-premium';
import { noJumpBoundary, putLogSpotOf } from './pricer';
import { fineScheme } from './schemes';

/** The premium's part of a Greek at a spot and a strike. Null where the option is exercised. */
export type PremiumGreek = (spot: number, strike: number) => number | null;

/** For the put with strike 1, at its log spot. */
type Reading = (x: number) => number;

/** As a share of the input's size. The premium is smooth to about 1e-11, so a small step loses nothing. */
const BUMP = 1e-4;

/** ∂/∂input, by a difference that is central except where that would take the rate below 0. */
function byInput(market: PutMarket, input: 'volatility' | 'rate' | 'dividendYield'): Reading | null {
  const step =
    BUMP * (input === 'volatility' ? market[input] : Math.max(Math.abs(market[input]), largestCarry(market)));
  const low = input === 'rate' ? Math.max(market[input] - step, 0) : market[input] - step;
  const high = market[input] + step;
  const [below, above] = [low, high].map((value) => ExercisePremium.solve({ ...market, [input]: value }, fineScheme()));
  return below && above && ((x) => (above.at(x) - below.at(x)) / (high - low));
}

function bySpot(name: 'delta' | 'gamma' | 'theta', market: PutMarket, put: boolean): Reading | null {
  const premium = ExercisePremium.solve(market, fineScheme());
  if (!premium) return null;
  const { rate, dividendYield, volatility } = market;
  return (x) => {
    const { slope, curvature } = premium.slopesAt(x);
    if (name === 'gamma') return curvature;
    if (name === 'delta') return put ? slope : premium.at(x) - slope;
    // While it is held, the option and so its premium satisfy the Black-Scholes equation.
    return rate * premium.at(x) - (rate - dividendYield) * slope - (volatility ** 2 / 2) * curvature;
  };
}

/** The reading, and what turns it into the Greek: it is multiplied by `factor`, and divided by S to `spotPower`. */
function readingOf(name: GreekName, contract: Contract): [read: Reading | null, factor: number, spotPower: number] {
  const market = putMarket(contract);
  const { type, expiry } = contract;
  const put = type === 'put';
  if (name === 'delta' || name === 'gamma') return [bySpot(name, market, put), 1, name === 'delta' ? 1 : 2];
  if (name === 'theta') return [bySpot(name, market, put), 1 / expiry, 0];
  if (name === 'vega') return [byInput(market, 'volatility'), Math.sqrt(expiry), 0];
  // A call is a put with r and q swapped.
  if (name === 'rho' || name === 'divrho')
    return [byInput(market, put === (name === 'rho') ? 'rate' : 'dividendYield'), expiry, 0];
  return [null, 0, 0];
}

/**
 * What early exercise adds to a Greek of an American option with no jumps, from the same boundary as its price. Null
 * for a Greek of the jumps, and wherever the integral equation alone does not give a boundary.
 */
export function noJumpPremiumGreek(name: GreekName, contract: Contract): PremiumGreek | null {
  const boundary = noJumpBoundary(contract);
  if (boundary === null) return null;
  const [read, factor, spotPower] = readingOf(name, contract);
  if (!read) return null;
  const { type } = contract;
  return (spot, strike) => {
    const x = putLogSpotOf(type, spot, strike);
    if (x <= boundary) return null;
    let value = factor * (type === 'put' ? strike : spot) * read(x);
    for (let power = 0; power < spotPower; power++) value /= spot;
    return value;
  };
}
