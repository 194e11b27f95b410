import { intrinsicValue, type Contract } from '../model/contract';
import { mertonPrice, seriesError } from '../model/merton';
import type { Work } from '../work';
import { errorAt } from './error-envelope';
import { smearingError } from './kinks';
import { FIRST_LEVEL, solveRung, type Rung } from './ladder';
import { boundaryCorrection, extrapolate, isExercised, type Profile } from './profile';
import { putLogSpot, putMarket, putUnit } from './put-market';
import { smoothStep } from './smooth-step';
import { unresolved } from './unresolved';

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

/** The price that one rung gives. `european` is the contract's European price. */
export function readPrice(contract: Contract, european: number, rung: Rung): ModelPrice & { smearing: number } {
  const x = putLogSpot(contract);
  const unit = putUnit(contract);
  const intrinsic = intrinsicValue(contract);
  const priceBy = (profile: Profile) => {
    const premium = isExercised(profile, x) ? null : extrapolate(profile, 'premium', x).value;
    if (premium === null) return Math.max(intrinsic, european);
    return Math.max(european + unit * (premium - boundaryCorrection(profile, x)), intrinsic, european);
  };
  const price = priceBy(rung.profile);
  const nearby = contract.strike * errorAt(rung.errors, contract.type === 'put' ? 'perStrike' : 'perSpot', x);
  const errorEstimate = Math.max(nearby, Math.abs(price - priceBy(rung.before)), LEAST_ERROR * contract.strike);
  const smearing = isExercised(rung.profile, x) ? 0 : unit * smearingError(putMarket(contract), x);
  return { price, errorEstimate, smearing };
}

/** From 0 to 1: how much of the answer a rung leaves to the next, when its reading has `error` as a share of the strike. */
function passedOn(rung: Rung, level: number, error: number): number {
  if (rung.last) return 0;
  const worst = level <= LAST_SHARED_LEVEL ? Math.max(rung.errors.largest, error) : error;
  return smoothStep(worst, 0.4 * PROMISED_ERROR, 0.8 * PROMISED_ERROR);
}

/**
 * The American price, refined until its error estimate is small. One level hands over to the next gradually as the
 * estimate grows, so the price has no jump where the level changes. `expiry` is above 0.
 */
export function* americanPrice(contract: Contract): Work<ModelPrice> {
  const { strike } = contract;
  const market = putMarket(contract);
  const european = mertonPrice(contract);
  const refusal = () => unresolved(contract, `price cannot be found to within ${PROMISED_ERROR} of K`);
  let price = 0;
  let errorEstimate = 0;
  for (let level = FIRST_LEVEL, share = 1; share > 0; level++) {
    const rung = yield* solveRung(market, level);
    if (!rung)
      return { price: Math.max(european, intrinsicValue(contract)), errorEstimate: seriesError(contract, european) };
    const reading = readPrice(contract, european, rung);
    if (reading.smearing > PROMISED_ERROR * strike) throw refusal();
    const kept = share * (1 - passedOn(rung, level, reading.errorEstimate / strike));
    if (kept === 0) continue;
    price += kept * reading.price;
    errorEstimate += kept * Math.max(reading.errorEstimate, reading.smearing);
    share -= kept;
  }
  if (!(errorEstimate <= PROMISED_ERROR * strike)) throw refusal();
  // The blend's rounding must not take the price below either floor.
  return { price: Math.max(price, european, intrinsicValue(contract)), errorEstimate };
}
