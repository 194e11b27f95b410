import type { OptionType } from '../../model/contract';
import { smoothStep } from '../../numerics/smooth-step';
import type { Work } from '../../work';
import { smearingError } from '../mesh/kinks';
import type { PutMarket } from '../put-market';
import { errorAt } from './error-envelope';
import { FIRST_LEVEL, solveLevel, type RefinementLevel } from './levels';
import { premiumAt } from './profile';

/** As a share of the strike. A price whose estimated error is larger is refused. */
export const PROMISED_ERROR = 1e-5;
/** Between these estimates, one level hands over to the next gradually, so the price has no jump where they change. */
const [HANDOVER_START, HANDOVER_END] = [0.4 * PROMISED_ERROR, 0.8 * PROMISED_ERROR];
/** Errors that every level shares, from the tails of the series and of the jumps, stay below this share of the strike. */
const LEAST_ERROR = 1e-7;
/** Small differences between levels can cancel by chance, so the market's largest, up to this, is a floor under them. */
const GREATEST_ERROR_FLOOR = 1e-6;
/** Up to this level a solve is cheap, so all the spots of a market are refined together. */
const LAST_SHARED_LEVEL = 3;

/**
 * An estimate is really the error of the level before. Where there is no finer level, and the estimate has just fallen
 * four- to sevenfold, as it does once the method converges, up to a threefold further fall is counted on.
 */
const expectedFall = (observedFall: number): number => 1 + 2 * smoothStep(observedFall, 4, 7);

/**
 * Reads American prices from the refinement levels of one market, each from the first levels whose error estimate is
 * small. A result is left in the reader's fields, so that reading allocates nothing.
 */
export class PriceReader {
  price = 0;
  /** 0 where early exercise never pays, so that the price is the European one. */
  errorEstimate = 0;

  /** From `FIRST_LEVEL` up. Null if early exercise never pays. */
  private levels: RefinementLevel[] | null = [];
  private readonly smearingAt: (x: number) => number;
  /** The most that the put with strike 1 can be worth. */
  private readonly upperBound: number;

  /** `depth` says whether to stop at the last shared level, or to go on to the finest that is affordable. */
  constructor(
    private readonly type: OptionType,
    private readonly market: PutMarket,
    private readonly depth: 'shared' | 'finest',
  ) {
    this.smearingAt = smearingError(market);
    this.upperBound = Math.max(Math.exp(-market.rate), 1);
  }

  /** Solves the next level. */
  *refine(): Work<void> {
    const levels = this.levels!;
    const solved = yield* solveLevel(this.market, FIRST_LEVEL + levels.length);
    this.levels = solved && [...levels, solved];
  }

  /** Sets `price` and `errorEstimate`, or returns false if that takes a level which `refine` has not yet solved. */
  read(spot: number, strike: number, european: number): boolean {
    const { levels } = this;
    const put = this.type === 'put';
    const unit = put ? strike : spot;
    const x = (put ? 1 : -1) * (Math.log(spot) - Math.log(strike));
    const floor = Math.max(european, put ? strike - spot : spot - strike);
    let excess = 0;
    let errorEstimate = 0;
    for (let i = 0, share = 1, lastEstimate = 0; levels && share > 0; i++) {
      if (i === levels.length) return false;
      const { profile, before, errors, last } = levels[i];
      const level = FIRST_LEVEL + i;
      const premium = premiumAt(profile, x);
      const price = Math.max(european + unit * premium, floor);
      const estimate = Math.max(
        strike * errorAt(errors, put ? errors.perStrike : errors.perSpot, x),
        Math.abs(price - Math.max(european + unit * premiumAt(before, x), floor)),
        strike * Math.min(Math.max(errors.largest, LEAST_ERROR), GREATEST_ERROR_FLOOR),
      );
      const smearing = premium === -Infinity ? 0 : unit * this.smearingAt(x);
      const error = Math.max(estimate / strike, level <= LAST_SHARED_LEVEL ? errors.largest : 0);
      const final =
        last || (level === LAST_SHARED_LEVEL && this.depth === 'shared') || smearing > PROMISED_ERROR * strike;
      const kept = final ? share : share * (1 - smoothStep(error, HANDOVER_START, HANDOVER_END));
      const fall = last ? expectedFall(lastEstimate / estimate) : 1;
      lastEstimate = estimate;
      if (kept === 0) continue;
      excess += kept * (price - floor);
      errorEstimate += kept * Math.max(estimate / fall, smearing);
      share -= kept;
    }
    this.price = Math.max(Math.min(floor + excess, unit * this.upperBound), floor);
    this.errorEstimate = errorEstimate;
    return true;
  }
}
