import { arbitrageBounds, intrinsicValue, putLogSpot, putUnit, type Contract } from '../model/contract';
import { mertonPrice, seriesError } from '../model/merton';
import type { Work } from '../work';
import { errorAt } from './refinement/error-envelope';
import { smearingError } from './mesh/kinks';
import { FIRST_LEVEL, solveLevel, type RefinementLevel } from './refinement/levels';
import { boundaryCorrection, extrapolate, isExercised, type Profile } from './refinement/profile';
import { putMarket } from './put-market';
import { smoothStep } from '../numerics/smooth-step';
import { solvableMarket, unresolved } from './unresolved';

export interface ModelPrice {
  readonly price: number;
  /** Of the price, in the same unit. */
  readonly errorEstimate: number;
}

/** As a share of the strike. A price whose estimated error is larger is refused. */
const PROMISED_ERROR = 1e-5;
/** Errors that every level shares, from the tails of the series and of the jumps, stay below this share of the strike. */
const LEAST_ERROR = 1e-7;
/** Up to this level a solve is cheap, so all the spots of a market are refined together. */
const LAST_SHARED_LEVEL = 3;

/** The price that one refinement level gives. `european` is the contract's European price. */
function readPrice(contract: Contract, european: number, solved: RefinementLevel): ModelPrice & { smearing: number } {
  const x = putLogSpot(contract);
  const unit = putUnit(contract);
  const intrinsic = intrinsicValue(contract);
  const priceBy = (profile: Profile) => {
    const premium = isExercised(profile, x) ? null : extrapolate(profile, 'premium', x).value;
    if (premium === null) return Math.max(intrinsic, european);
    return Math.max(european + unit * (premium - boundaryCorrection(profile, x)), intrinsic, european);
  };
  const price = priceBy(solved.profile);
  const nearby = contract.strike * errorAt(solved.errors, contract.type === 'put' ? 'perStrike' : 'perSpot', x);
  // Small differences between levels can cancel by chance, so the market's largest sets a floor under them.
  const least = contract.strike * Math.min(Math.max(solved.errors.largest, LEAST_ERROR), 10 * LEAST_ERROR);
  const errorEstimate = Math.max(nearby, Math.abs(price - priceBy(solved.before)), least);
  const smearing = isExercised(solved.profile, x) ? 0 : unit * smearingError(putMarket(contract), x);
  return { price, errorEstimate, smearing };
}

/**
 * Refines until the error estimate is small, or up to `lastLevel`. One level hands over to the next gradually as the
 * estimate grows, so the price has no jump where the level changes.
 */
function* refinedPrice(contract: Contract, lastLevel: number): Work<ModelPrice> {
  const { strike } = contract;
  const market = solvableMarket(contract);
  const european = mertonPrice(contract);
  const floor = Math.max(european, intrinsicValue(contract));
  let excess = 0;
  let errorEstimate = 0;
  for (let level = FIRST_LEVEL, share = 1, lastError = 0; share > 0; level++) {
    const solved = yield* solveLevel(market, level);
    if (!solved) return { price: floor, errorEstimate: seriesError(contract, european) };
    const reading = readPrice(contract, european, solved);
    const error = Math.max(reading.errorEstimate / strike, level <= LAST_SHARED_LEVEL ? solved.errors.largest : 0);
    const final = solved.last || level === lastLevel || reading.smearing > PROMISED_ERROR * strike;
    const kept = final ? share : share * (1 - smoothStep(error, 0.4 * PROMISED_ERROR, 0.8 * PROMISED_ERROR));
    // The estimate is really the error of the level before. Where there is no going on, and it was just seen to fall
    // steeply, some of that fall is counted on.
    const trust = solved.last ? smoothStep(lastError / reading.errorEstimate, 4, 7) : 0;
    lastError = reading.errorEstimate;
    if (kept === 0) continue;
    excess += kept * (reading.price - floor);
    errorEstimate += kept * Math.max(reading.errorEstimate / (1 + 2 * trust), reading.smearing);
    share -= kept;
  }
  return { price: Math.max(Math.min(floor + excess, arbitrageBounds(contract).upper), floor), errorEstimate };
}

/** The American price to the promised accuracy, or a refusal. `expiry` is above 0. */
export function* americanPrice(contract: Contract): Work<ModelPrice> {
  const result = yield* refinedPrice(contract, Infinity);
  const allowed = Math.max(PROMISED_ERROR * contract.strike, seriesError(contract, result.price));
  if (result.errorEstimate <= allowed) return result;
  throw unresolved(contract, `price cannot be found to within ${PROMISED_ERROR} of K`);
}

/** For searches, which pass through hard markets: the same price in ordinary ones, but always quick and never refused. */
export function* sharedLevelPrice(contract: Contract): Work<number> {
  return (yield* refinedPrice(contract, LAST_SHARED_LEVEL)).price;
}
